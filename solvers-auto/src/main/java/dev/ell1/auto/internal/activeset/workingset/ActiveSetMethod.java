package dev.ell1.auto.internal.activeset.workingset;

import dev.ell1.auto.internal.activeset.pricing.Candidates;
import dev.ell1.auto.internal.activeset.state.Method;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.auto.internal.activeset.workingset.RestrictedLasso.Accuracy;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.spi.Signal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves the models with real x and a Euclidean loss, each of which is the lasso at some λ = μ. A
 * round lowers μ, renews the working set, solves the lasso on it, and prices all columns by one
 * pass over A. Once μ is final, that pass is the certificate's own.
 *
 * <p>The working set follows M. Massias, A. Gramfort and J. Salmon, "Celer: a fast solver for the
 * Lasso with dual extrapolation", ICML, 2018.
 */
public final class ActiveSetMethod extends Method {
  /** μ falls by this factor a round, so that few columns join at once. */
  private static final double FALL = 0.2;

  /** While the support does not change, the factor is squared down to this. */
  private static final double FASTEST_FALL = 1e-4;

  /** A value of μ within this factor of λ is not worth a round of its own. */
  private static final double SMALLEST_FALL = 1.5;

  /** The violation, relative to μ, at which a round above the final μ ends. */
  private static final double ROUGH = 0.05;

  /** Below this share of ‖r‖‖aⱼ‖, a value of μ is rounding, and r is the least-squares residual. */
  private static final double NEGLIGIBLE = 1e-13;

  /** Rounds at the final μ that change neither the support nor the error. */
  private static final int MOST_IDLE_ROUNDS = 3;

  /**
   * The support may double in a round, so the work ahead is taken as this multiple of that done.
   */
  private static final int WORK_AHEAD = 4;

  /** Only cycling takes this many rounds. */
  private static final int MOST_ROUNDS = 1000;

  /** What the next round does. */
  private enum Phase {
    /** Fits the unpenalised entries, after which Aᴴr tells where μ should start. */
    FIT_UNPENALISED,
    /** Starts at the μ that suits a warm start. */
    RESUME,
    /** Lowers μ. */
    LOWER,
    /** Adds the columns that still violate at the final μ. */
    FINISH
  }

  private final WorkingSet set;
  private final RestrictedLasso lasso;
  private final ParetoSearch search;

  /** Aᴴr, for the current residual. */
  private final double[] pricing;

  /** The work that earlier solves of a series did on the working set. */
  private final double workBefore;

  private Phase phase;
  private double mu = Double.POSITIVE_INFINITY;
  private double fall = FALL;
  private double bestError = Double.POSITIVE_INFINITY;
  private long admittedBefore;
  private long pivotsUntilFit;
  private int idleRounds;
  private int rounds;

  /** Returns true for real x and a Euclidean fidelity, if columns can be had. */
  public static boolean suits(SolveState state) {
    return state.matrix.canFetch()
        && state.problem.operator().domain() == Field.REAL
        && state.structure.isEuclidean();
  }

  /** Starts at a point, and takes over the working set and factor of an earlier solve. */
  public ActiveSetMethod(SolveState state, Point start, @Nullable Method before) {
    super(state, start);
    if (before instanceof ActiveSetMethod earlier && earlier.state.hasColumnsOf(state)) {
      this.set = earlier.set;
      this.pricing = earlier.pricing;
      Arrays.fill(x, 0);
      set.refreshResidual(state);
      if (!Arrays.equals(earlier.state.data, state.data)) {
        state.products.adjoint(set.lasso.residual, pricing);
      }
    } else {
      // No solution needs more entries than there are rows, so a much denser start is no help.
      if (Candidates.count(x) > Math.min(2L * y.length, state.matrix.columnLimit() / 2)) {
        Arrays.fill(x, 0);
      }
      this.set = new WorkingSet(state, x);
      this.pricing = state.adjointOfData().clone();
      if (start.hasX() && start.hasY() && state.certified == y) {
        // Near an optimum r is a multiple of y, so the certificate's product prices well enough.
        Vectors.scale(Vectors.norm(set.lasso.residual) / Vectors.norm(y), state.adjoint, pricing);
      } else if (start.hasX()) {
        state.products.adjoint(set.lasso.residual, pricing);
      }
    }
    this.lasso = set.lasso;
    this.workBefore = lasso.work();
    this.search = new ParetoSearch(state, lasso);
    Phase cold = state.problem.penalty().freeCount() > 0 ? Phase.FIT_UNPENALISED : Phase.LOWER;
    this.phase = lasso.variables.isEmpty() ? cold : Phase.RESUME;
  }

  @Override
  public double expectedWork() {
    double ahead = 0;
    double explained = 1 - Math.pow(Vectors.norm(lasso.residual) / state.dataNorm, 2);
    if (state.structure.isConstrained() && explained > 0) {
      // Later entries explain less than the first did, so this doubles their extrapolated number.
      // Pivoting towards such a support does the work of its factor many times over.
      double needed = 1 - Math.pow(state.problem.epsilon() / state.dataNorm, 2);
      ahead =
          WORK_AHEAD
              * RestrictedLasso.factorWork(
                  state, Math.min(y.length, 2 * lasso.support().size() * needed / explained));
    }
    return WORK_AHEAD * Math.max(ahead, lasso.work() - workBefore);
  }

  @Override
  public Signal step() {
    if (idleRounds > 0) {
      set.refineResidual(state);
    }
    admittedBefore = lasso.qp.admitted;
    int order = lasso.support().size();
    Accuracy solved = solveRound();
    publish();
    if (state.structure != Structure.BASIS_PURSUIT || !fits()) {
      pivotsUntilFit = lasso.qp.admitted;
    }
    // On a numerically singular matrix, pivots continue long after x fits b within the tolerance.
    boolean endless = state.hasNearbyOptimum() && lasso.qp.admitted > 2 * pivotsUntilFit + y.length;
    if (solved == Accuracy.FAILED || endless || ++rounds > MOST_ROUNDS) {
      return Signal.STALLED;
    }
    boolean changed =
        lasso.qp.admitted > admittedBefore || order == 0 || order != lasso.support().size();
    fall = changed ? FALL : Math.max(FASTEST_FALL, fall * fall);
    if (phase == Phase.FINISH && solved != Accuracy.ROUGH) {
      return isCheapToCertify() || isPricedOut() ? certify(changed) : Signal.CONTINUE;
    } else if (state.structure == Structure.BASIS_PURSUIT && fits()) {
      // The certificate lets the state keep this x as a nearby optimum.
      return certify(changed);
    }
    state.products.adjoint(lasso.residual, pricing);
    if (state.structure == Structure.LASSO || !isMuNegligible()) {
      return Signal.CONTINUE;
    } else if (state.provesInfeasibility(lasso.residual)) {
      Vectors.copy(lasso.residual, y);
      return Signal.INFEASIBLE;
    }
    return certify(changed);
  }

  private boolean fits() {
    return Vectors.norm(lasso.residual) <= state.tolerance * state.dataNorm;
  }

  /** With x ≥ 0 unpenalised, certifying a y that is far from feasible takes a long projection. */
  private boolean isCheapToCertify() {
    return !state.problem.norm().isNonnegative() || state.problem.penalty().freeCount() == 0;
  }

  /**
   * Prices the columns, and returns true if no unpenalised one outside the working set violates.
   */
  private boolean isPricedOut() {
    state.products.adjoint(lasso.residual, pricing);
    for (int j = 0; j < x.length; j++) {
      if (pricing[j] > 0 && state.problem.penalty().isFree(j) && !set.contains(j)) {
        return lasso.qp.admitted == admittedBefore;
      }
    }
    return true;
  }

  /** Solves on a renewed working set and sets the next phase. */
  private Accuracy solveRound() {
    if (phase == Phase.FIT_UNPENALISED) {
      phase = Phase.LOWER;
      return set.renew(state, pricing, 0, mu, x) ? lasso.solve(state, 0, ROUGH) : Accuracy.FAILED;
    } else if (phase == Phase.FINISH) {
      set.grow();
    }
    double top = state.problem.lambda() == 0 ? 0 : state.problem.norm().dual(pricing);
    return state.structure == Structure.LASSO ? approachLambda(top) : searchMu(top);
  }

  private Accuracy approachLambda(double top) {
    double lambda = state.problem.lambda();
    double lower = Math.min(mu, fall * top);
    double goal;
    if (phase != Phase.LOWER) {
      mu = lambda;
      goal = finalGoal(top);
    } else if (lower < SMALLEST_FALL * lambda || lambda == 0) {
      mu = lambda;
      goal = ROUGH * FALL;
    } else {
      mu = lower;
      goal = ROUGH;
    }
    phase = mu == lambda ? Phase.FINISH : Phase.LOWER;
    return set.renew(state, pricing, top, mu, x) ? lasso.solve(state, mu, goal) : Accuracy.FAILED;
  }

  private Accuracy searchMu(double top) {
    boolean exact = state.structure == Structure.BASIS_PURSUIT;
    double floor = Math.min(mu, fall * top);
    double guess = 0;
    if (phase == Phase.RESUME) {
      mu = Math.max(top, lasso.muThatKeepsSupport());
      floor = fall * mu;
      guess = exact ? 0 : mu;
    } else if (exact
        && idleRounds == 0
        && (phase == Phase.FINISH || (fits() && !state.hasNearbyOptimum()))) {
      // μ stays until no column violates, so that y gives a bound.
      floor = mu;
    }
    if (!set.renew(state, pricing, top, phase == Phase.FINISH ? mu : floor, x)) {
      return Accuracy.FAILED;
    }
    ParetoSearch.Result result = search.search(guess, floor);
    mu = search.mu;
    phase = result == ParetoSearch.Result.FOUND ? Phase.FINISH : Phase.LOWER;
    return result == ParetoSearch.Result.FAILED ? Accuracy.FAILED : Accuracy.FINE;
  }

  /** Asks for full accuracy only once the violators are fewer than a tenth of the support. */
  private double finalGoal(double top) {
    // After a certificate that only just failed, descent must go further than before.
    double fine =
        RestrictedLasso.FINE_GOAL * state.tolerance / (bestError < 10 * state.tolerance ? 10 : 1);
    boolean few =
        Candidates.violators(state.problem.norm(), pricing, mu, x) <= lasso.support().size() / 10;
    return few || mu == 0 ? fine : Math.max(fine, (top / mu - 1) / 100);
  }

  private boolean isMuNegligible() {
    if (mu == Double.POSITIVE_INFINITY) {
      return false;
    }
    double allowed = NEGLIGIBLE * Vectors.norm(lasso.residual);
    return lasso.qp.members.stream().noneMatch(member -> mu * member.weight > allowed * member.norm)
        && (state.problem.norm().dual(pricing) <= 2 * mu || mu == 0 || fall == FASTEST_FALL);
  }

  /** Writes x and y from the working set. */
  private void publish() {
    for (WorkingVariable variable : lasso.variables) {
      x[variable.entry] = variable.value;
    }
    Vectors.scale(dualScale(), lasso.residual, y);
    if (state.structure == Structure.BALL) {
      state.problem.penalty().prox(x, 0, x);
    } else if (state.structure == Structure.BASIS_PURSUIT
        && phase == Phase.LOWER
        && mu < Double.POSITIVE_INFINITY
        && BasisPursuitLimit.reach(state, lasso, x)) {
      phase = Phase.FINISH;
    }
  }

  /** Returns the factor from the lasso's residual to the model's y. */
  private double dualScale() {
    double misfit = Vectors.norm(lasso.residual);
    if (state.structure == Structure.BALL || state.structure == Structure.LASSO) {
      return misfit <= state.problem.epsilon() ? 0 : 1 - state.problem.epsilon() / misfit;
    }
    double scale = state.problem.lambda() / mu;
    return Double.isFinite(scale) ? scale : 0;
  }

  private Signal certify(boolean changed) {
    double scale = dualScale();
    double error = state.certify(x, y);
    if (scale > 0) {
      Vectors.scale(1 / scale, state.adjoint, pricing);
    } else if (!state.isSolved()) {
      state.products.adjoint(lasso.residual, pricing);
    }
    boolean progress = error < bestError / 2 || (changed && error > 10 * NEGLIGIBLE);
    idleRounds = progress ? 0 : idleRounds + 1;
    bestError = Math.min(bestError, error);
    return idleRounds > MOST_IDLE_ROUNDS ? Signal.STALLED : Signal.CONTINUE;
  }
}
