package dev.ell1.activeset.internal.pivot;

import dev.ell1.activeset.internal.task.Candidates;
import dev.ell1.activeset.internal.task.Method;
import dev.ell1.activeset.internal.task.Outcome;
import dev.ell1.activeset.internal.task.Point;
import dev.ell1.activeset.internal.task.Task;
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
public final class Pivoting implements Method {
  /** The level falls by this factor a round, and faster while nothing changes. */
  private static final double FALL = 0.2;

  private static final double FASTEST_FALL = 1e-4;

  /** How far descent solves a round that is not the last. */
  private static final double ROUGH = 0.05;

  /** Below this share of ‖r‖‖aⱼ‖, a level is rounding, and r is the least-squares residual. */
  private static final double NEGLIGIBLE = 1e-13;

  private static final int MOST_IDLE_ROUNDS = 3;
  private static final int MOST_ROUNDS = 1000;

  private final Task task;
  private final double[] x;
  private final double[] y;
  private final WorkingSet set;
  private final SmallLasso lasso;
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
  public static boolean suits(Task task) {
    return task.canFetch()
        && task.problem.operator().domain() == Field.REAL
        && task.problem.fidelity() instanceof L2Fidelity;
  }

  /** Starts at a point, and takes over the working set and factor of an earlier solve. */
  public Pivoting(Task task, Point start, @Nullable Pivoting earlier) {
    Problem problem = task.problem;
    this.task = task;
    this.x = start.x();
    this.y = start.y();
    boolean isLasso =
        problem.penalty() instanceof L1Norm
            && problem.fidelity().isSmooth()
            && (problem.epsilon() == 0 || problem.lambda() == 0);
    this.target = isLasso ? problem.lambda() : Double.NaN;
    if (earlier != null && earlier.sharesAtomsWith(task)) {
      this.set = earlier.set;
      set.refreshResidual(task);
      this.pricing = earlier.pricing;
      this.priced = Arrays.equals(earlier.task.data, task.data);
    } else {
      // No solution needs more entries than there are rows; a denser start says little.
      if (Candidates.count(x) > Math.min(2L * y.length, task.columnLimit() / 2)) {
        Arrays.fill(x, 0);
      }
      this.set = new WorkingSet(task, x);
      this.pricing = task.adjointOfData().clone();
      this.priced = set.lasso.atoms.isEmpty();
      if (!priced && start.hasY() && task.wasLastCertified(y)) {
        // Near an optimum r is a multiple of y, so the certificate's product prices well enough.
        Vectors.scale(Vectors.norm(set.lasso.residual) / Vectors.norm(y), task.adjoint, pricing);
        this.priced = true;
      }
    }
    this.lasso = set.lasso;
    this.search = new LevelSearch(task, lasso);
    this.warm = !lasso.atoms.isEmpty();
  }

  private boolean sharesAtomsWith(Task next) {
    return task.problem.norm().equals(next.problem.norm())
        && task.problem.penalty().freeCount() == next.problem.penalty().freeCount();
  }

  @Override
  public Outcome step() {
    if (idleRounds > 0) {
      set.refreshResidual(task);
    }
    if (!priced) {
      task.products.adjoint(lasso.residual, pricing);
      priced = true;
    }
    long admitted = lasso.face.admitted();
    int order = lasso.face.members().size();
    boolean freeOnly = rounds++ == 0 && !warm && task.problem.penalty().freeCount() > 0;
    boolean solved = freeOnly ? fitUnpenalised() : solveRound();
    publish();
    if (!solved) {
      return Outcome.GAVE_UP;
    }
    boolean changed =
        lasso.face.admitted() > admitted || order == 0 || order != lasso.face.members().size();
    fall = changed ? FALL : Math.max(FASTEST_FALL, fall * fall);
    if (atModel) {
      return certify(changed);
    }
    task.products.adjoint(lasso.residual, pricing);
    if (Double.isNaN(target) && !freeOnly && isLevelNegligible()) {
      if (task.context.provesInfeasibility(lasso.residual)) {
        Vectors.copy(lasso.residual, y);
        return Outcome.INFEASIBLE;
      }
      return certify(changed);
    }
    return rounds < MOST_ROUNDS ? Outcome.WORKING : Outcome.GAVE_UP;
  }

  /** Fits the unpenalised entries first: only then does Aᴴr tell where the level should start. */
  private boolean fitUnpenalised() {
    return set.renew(task, pricing, 0, Double.POSITIVE_INFINITY, x) && lasso.solve(task, 0, ROUGH);
  }

  private boolean solveRound() {
    double top = task.problem.lambda() == 0 ? 0 : task.problem.norm().dual(pricing);
    double guess = 0;
    boolean resumed = warm;
    if (warm) {
      warm = false;
      level = Double.isNaN(target) ? Math.max(top, levelThatKeepsSupport()) : target;
      guess = FaceLimit.isWanted(task) ? 0 : level;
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
      return set.renew(task, pricing, top, level, x) && lasso.solve(task, level, goal);
    }
    if (atModel && idleRounds == 0 && FaceLimit.isWanted(task)) {
      floor = level;
    }
    if (!set.renew(task, pricing, top, atModel ? level : floor, x)) {
      return false;
    }
    LevelSearch.Result result = search.search(guess, floor);
    level = search.level();
    atModel = result == LevelSearch.Result.FOUND;
    return result != LevelSearch.Result.FAILED;
  }

  /** Solves finely only once few columns outside the support violate, or it would be in vain. */
  private double goalAfter(double top) {
    WeightedNorm norm = task.problem.norm();
    int support = lasso.support().size();
    int violators = 0;
    for (int j = 0; j < x.length; j++) {
      if (Math.abs(pricing[j]) > level * norm.weight(j) && x[j] == 0) {
        violators += norm.reach(pricing, j) > 0 ? 1 : 0;
      }
    }
    double fine = task.tolerance / 4;
    return violators <= support / 10 || level == 0 ? fine : Math.max(fine, (top / level - 1) / 100);
  }

  /** Returns a level low enough to leave the entries of a warm start alive. */
  private double levelThatKeepsSupport() {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (Atom atom : lasso.support()) {
      if (atom.weight > 0) {
        double lethal = Math.abs(atom.value) * atom.square / atom.weight;
        least = Math.min(least, lethal);
        most = Math.max(most, lethal);
      }
    }
    return most == 0 ? 0 : Math.max(0.1 * least, 1e-6 * most);
  }

  private boolean isLevelNegligible() {
    double allowed = NEGLIGIBLE * Vectors.norm(lasso.residual);
    for (Atom atom : lasso.face.members()) {
      if (level * atom.weight > allowed * atom.norm) {
        return false;
      }
    }
    return task.problem.norm().dual(pricing) <= 2 * level || level == 0 || fall == FASTEST_FALL;
  }

  /** Writes x and y from the working set. */
  private void publish() {
    for (Atom atom : lasso.atoms) {
      x[atom.entry] = atom.value;
    }
    Vectors.scale(dualScale(), lasso.residual, y);
    if (FaceLimit.isWanted(task) && !atModel && level < Double.POSITIVE_INFINITY) {
      atModel = FaceLimit.reach(task, lasso, x);
    } else if (task.problem.penalty() instanceof L1Ball ball) {
      ball.prox(x, 0, x);
    }
  }

  /** Returns the factor from the lasso's residual to the model's y. */
  private double dualScale() {
    double misfit = Vectors.norm(lasso.residual);
    if (task.problem.penalty() instanceof L1Ball || !Double.isNaN(target)) {
      return misfit <= task.problem.epsilon() ? 0 : 1 - task.problem.epsilon() / misfit;
    }
    return level > 0 ? task.problem.lambda() / level : 0;
  }

  private Outcome certify(boolean changed) {
    double scale = dualScale();
    double error = task.certify(x, y);

    priced = scale > 0;
    if (priced) {
      Vectors.scale(1 / scale, task.adjoint, pricing);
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
