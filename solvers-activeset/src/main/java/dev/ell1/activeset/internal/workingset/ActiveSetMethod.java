package dev.ell1.activeset.internal.workingset;

import dev.ell1.activeset.internal.pricing.Candidates;
import dev.ell1.activeset.internal.state.Method;
import dev.ell1.activeset.internal.state.Outcome;
import dev.ell1.activeset.internal.state.Point;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.L1Ball;
import dev.ell1.prox.L1Norm;
import dev.ell1.prox.L2Fidelity;
import dev.ell1.prox.WeightedNorm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One round lowers the level, renews the working set, solves on it, and prices all columns with one
 * pass over A. Once the level is the model's own, that pass is the certificate's.
 */
public final class ActiveSetMethod implements Method {
  /** The level falls by this factor a round, and faster while nothing changes. */
  private static final double FALL = 0.2;

  private static final double FASTEST_FALL = 1e-4;

  /** How far descent solves a round that is not the last. */
  private static final double ROUGH = 0.05;

  /** Below this share of ‖r‖‖aⱼ‖, a level is rounding, and r is the least-squares residual. */
  private static final double NEGLIGIBLE = 1e-13;

  private static final int MOST_IDLE_ROUNDS = 3;
  private static final int MOST_ROUNDS = 1000;

  private final SolveState state;
  private final double[] x;
  private final double[] y;
  private final WorkingSet set;
  private final RestrictedLasso lasso;
  private final LevelSearch search;

  /** Aᴴr, for the current residual. */
  private final double[] pricing;

  /** The level of the model if it is known beforehand, and otherwise NaN. */
  private final double target;

  private boolean priced;
  private boolean warm;
  private double level = Double.POSITIVE_INFINITY;
  private double fall = FALL;
  private boolean atModel;
  private double bestError = Double.POSITIVE_INFINITY;
  private int idleRounds;
  private int rounds;

  /** Returns true for real x and a Euclidean fidelity, if columns can be had. */
  public static boolean suits(SolveState state) {
    return state.canFetch()
        && state.problem.operator().domain() == Field.REAL
        && state.problem.fidelity() instanceof L2Fidelity;
  }

  /** Starts at a point, and takes over the working set and factor of an earlier solve. */
  public ActiveSetMethod(SolveState state, Point start, @Nullable ActiveSetMethod earlier) {
    Problem problem = state.problem;
    this.state = state;
    this.x = start.x();
    this.y = start.y();
    boolean isLasso =
        problem.penalty() instanceof L1Norm
            && problem.fidelity().isSmooth()
            && (problem.epsilon() == 0 || problem.lambda() == 0);
    this.target = isLasso ? problem.lambda() : Double.NaN;
    if (earlier != null && earlier.sharesVariablesWith(state)) {
      this.set = earlier.set;
      set.refreshResidual(state);
      this.pricing = earlier.pricing;
      this.priced = Arrays.equals(earlier.state.data, state.data);
    } else {
      // No solution needs more entries than there are rows; a denser start says little.
      if (Candidates.count(x) > Math.min(2L * y.length, state.columnLimit() / 2)) {
        Arrays.fill(x, 0);
      }
      this.set = new WorkingSet(state, x);
      this.pricing = state.adjointOfData().clone();
      this.priced = set.lasso.variables.isEmpty();
      if (!priced && start.hasY() && state.wasLastCertified(y)) {
        // Near an optimum r is a multiple of y, so the certificate's product prices well enough.
        Vectors.scale(Vectors.norm(set.lasso.residual) / Vectors.norm(y), state.adjoint, pricing);
        this.priced = true;
      }
    }
    this.lasso = set.lasso;
    this.search = new LevelSearch(state, lasso);
    this.warm = !lasso.variables.isEmpty();
  }

  private boolean sharesVariablesWith(SolveState next) {
    return state.problem.norm().equals(next.problem.norm())
        && state.problem.penalty().freeCount() == next.problem.penalty().freeCount();
  }

  @Override
  public Outcome step() {
    if (idleRounds > 0) {
      set.refreshResidual(state);
    }
    if (!priced) {
      state.products.adjoint(lasso.residual, pricing);
      priced = true;
    }
    long admitted = lasso.qp.admitted();
    int order = lasso.qp.members().size();
    boolean freeOnly = rounds++ == 0 && !warm && state.problem.penalty().freeCount() > 0;
    boolean solved = freeOnly ? fitUnpenalised() : solveRound();
    publish();
    if (!solved) {
      return Outcome.GAVE_UP;
    }
    boolean changed =
        lasso.qp.admitted() > admitted || order == 0 || order != lasso.qp.members().size();
    fall = changed ? FALL : Math.max(FASTEST_FALL, fall * fall);
    if (atModel) {
      return certify(changed);
    }
    state.products.adjoint(lasso.residual, pricing);
    if (Double.isNaN(target) && !freeOnly && isLevelNegligible()) {
      if (state.context.provesInfeasibility(lasso.residual)) {
        Vectors.copy(lasso.residual, y);
        return Outcome.INFEASIBLE;
      }
      return certify(changed);
    }
    return rounds < MOST_ROUNDS ? Outcome.WORKING : Outcome.GAVE_UP;
  }

  /** Fits the unpenalised entries first: only then does Aᴴr tell where the level should start. */
  private boolean fitUnpenalised() {
    return set.renew(state, pricing, 0, Double.POSITIVE_INFINITY, x)
        && lasso.solve(state, 0, ROUGH);
  }

  private boolean solveRound() {
    double top = state.problem.lambda() == 0 ? 0 : state.problem.norm().dual(pricing);
    double guess = 0;
    boolean resumed = warm;
    if (warm) {
      warm = false;
      level = Double.isNaN(target) ? Math.max(top, levelThatKeepsSupport()) : target;
      guess = BasisPursuitLimit.isWanted(state) ? 0 : level;
    }
    double floor = Math.min(level, fall * (resumed ? level : top));
    if (atModel) {
      set.grow();
    }
    if (!Double.isNaN(target)) {
      // A last fall that is small is not worth a round of its own.
      boolean repeated = level == target;
      level = floor < 1.5 * target ? target : floor;
      atModel = level == target;
      double goal = !atModel ? ROUGH : repeated ? goalAfter(top) : ROUGH / 5;
      return set.renew(state, pricing, top, level, x) && lasso.solve(state, level, goal);
    }
    if (atModel && idleRounds == 0 && BasisPursuitLimit.isWanted(state)) {
      floor = level;
    }
    if (!set.renew(state, pricing, top, atModel ? level : floor, x)) {
      return false;
    }
    LevelSearch.Result result = search.search(guess, floor);
    level = search.level();
    atModel = result == LevelSearch.Result.FOUND;
    return result != LevelSearch.Result.FAILED;
  }

  /** Solves finely only once few columns outside the support violate, or it would be in vain. */
  private double goalAfter(double top) {
    WeightedNorm norm = state.problem.norm();
    int support = lasso.support().size();
    int violators = 0;
    for (int j = 0; j < x.length; j++) {
      if (Math.abs(pricing[j]) > level * norm.weight(j) && x[j] == 0) {
        violators += norm.reach(pricing, j) > 0 ? 1 : 0;
      }
    }
    double fine = state.tolerance / 4;
    return violators <= support / 10 || level == 0 ? fine : Math.max(fine, (top / level - 1) / 100);
  }

  /** Returns a level low enough to leave the entries of a warm start alive. */
  private double levelThatKeepsSupport() {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (Variable variable : lasso.support()) {
      if (variable.weight > 0) {
        double lethal = Math.abs(variable.value) * variable.square / variable.weight;
        least = Math.min(least, lethal);
        most = Math.max(most, lethal);
      }
    }
    return most == 0 ? 0 : Math.max(0.1 * least, 1e-6 * most);
  }

  private boolean isLevelNegligible() {
    double allowed = NEGLIGIBLE * Vectors.norm(lasso.residual);
    for (Variable variable : lasso.qp.members()) {
      if (level * variable.weight > allowed * variable.norm) {
        return false;
      }
    }
    return state.problem.norm().dual(pricing) <= 2 * level || level == 0 || fall == FASTEST_FALL;
  }

  /** Writes x and y from the working set. */
  private void publish() {
    for (Variable variable : lasso.variables) {
      x[variable.entry] = variable.value;
    }
    Vectors.scale(dualScale(), lasso.residual, y);
    if (BasisPursuitLimit.isWanted(state) && !atModel && level < Double.POSITIVE_INFINITY) {
      atModel = BasisPursuitLimit.reach(state, lasso, x);
    } else if (state.problem.penalty() instanceof L1Ball ball) {
      ball.prox(x, 0, x);
    }
  }

  /** Returns the factor from the lasso's residual to the model's y. */
  private double dualScale() {
    double misfit = Vectors.norm(lasso.residual);
    if (state.problem.penalty() instanceof L1Ball || !Double.isNaN(target)) {
      return misfit <= state.problem.epsilon() ? 0 : 1 - state.problem.epsilon() / misfit;
    }
    return level > 0 ? state.problem.lambda() / level : 0;
  }

  private Outcome certify(boolean changed) {
    double scale = dualScale();
    double error = state.certify(x, y);

    priced = scale > 0;
    if (priced) {
      Vectors.scale(1 / scale, state.adjoint, pricing);
    }
    idleRounds = error < bestError / 2 || (changed && error > 1e-12) ? 0 : idleRounds + 1;
    bestError = Math.min(bestError, error);
    return idleRounds > MOST_IDLE_ROUNDS || rounds > MOST_ROUNDS
        ? Outcome.GAVE_UP
        : Outcome.WORKING;
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[] y() {
    return y;
  }
}
