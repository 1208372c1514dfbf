package dev.ell1.auto.internal.composite.newton;

import dev.ell1.auto.internal.composite.algebra.Hessian;
import dev.ell1.auto.internal.composite.interior.SaddleForm;
import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.composite.subproblem.Subproblem;
import dev.ell1.auto.internal.interior.PiecewiseQuadratic;
import dev.ell1.auto.internal.interior.RowLoss;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The inexact proximal Newton method (Lee, Sun and Saunders, "Proximal Newton-type methods for
 * minimizing composite functions", SIAM Journal on Optimization 24, 2014). Each step minimises the
 * penalty plus a quadratic model of the loss, and then searches along the line.
 */
public final class ProximalNewton {
  private static final int MOST_STEPS = 50;

  /** The method ends after this many steps that lower neither the gap nor the objective. */
  private static final int PATIENCE = 3;

  private static final double LOOSEST_FORCING = 0.3;
  private static final double SUFFICIENT_DECREASE = 1e-2;

  /** A change of the objective below this share of it is judged by slopes, not by values. */
  private static final double VISIBLE_CHANGE = 1e-11;

  /** The Hessian, with its factor, is kept while the curvature is this near to its own. */
  private static final double TOLERABLE_DRIFT = 0.02;

  /** The interior point solves a model to this relative gap, and is not used below it. */
  private static final double INTERIOR_GAP = 1e-6;

  /** A radial step pays only on the way to a relative gap below this. */
  private static final double RADIAL_BELOW = 1e-4;

  private static final double LEAST_DAMPING = 1e-10;

  /** A full step gains half of the first-order change on a parabola, and 0.63 on an exponential. */
  private static final double FAR_SHORT = 0.6;

  private static final double LONGEST_STEP = 1024;

  private final Subproblem problem;
  private final Blocks blocks;
  private final int coupledTasks;
  private final boolean quadratic;
  private final boolean stronglyConvex;
  private final ModelSolver solver;
  private final double[] z;
  private final double[] curvature;

  /** The curvature from which the Hessian was made. */
  private final double[] modelled;

  private final double[] image;
  private final double[] trial;
  private double lossValue;

  /** Where the loss is linear, the model has this share of the secant's curvature y/r. */
  private double damping = 1;

  /** Prepares for a subproblem with a smooth loss, whose b has the given number of columns. */
  public ProximalNewton(Subproblem problem, int tasks) {
    this.problem = problem;
    this.blocks = problem.blocks;
    this.coupledTasks = problem.loss.couplesTasks() ? tasks : 1;
    this.quadratic = problem.loss.isQuadratic();
    this.stronglyConvex = IntStream.range(0, blocks.count()).allMatch(b -> blocks.ridge(b) > 0);
    this.solver = new ModelSolver(problem.work);
    this.z = new double[problem.x.length];
    this.curvature = new double[problem.r.length];
    this.modelled = new double[problem.r.length];
    this.image = new double[problem.r.length];
    this.trial = new double[problem.r.length];
  }

  /**
   * Steps towards a goal, within an allowance of work. Returns 0 if it gets there, and otherwise
   * the estimated relative gap.
   */
  public double solve(Goal aim, double allowance) {
    double workLimit = problem.work.spent() + allowance;
    double interiorFrom = problem.work.spent() + workBeforeInterior();
    lossValue = problem.loss.value(problem.r);
    updateCurvature();
    Hessian hessian = hessian(null);
    double firstGap = 0;
    double leastGap = Double.POSITIVE_INFINITY;
    double lastObjective = Double.POSITIVE_INFINITY;
    for (int step = 0, idle = 0; ; step++) {
      problem.loss.gradient(problem.r, problem.y);
      problem.matrix.adjoint(problem.y, z);
      double objective = lossValue + blocks.value(problem.x);
      double gap = blocks.gapEstimate(problem.x, z, hessian.diagonal(), objective);
      firstGap = step == 0 ? gap : firstGap;
      double goal = aim.gap(firstGap, objective);
      if (gap <= goal) {
        return 0;
      }
      boolean advanced = gap < 0.9 * leastGap || objective < (1 - VISIBLE_CHANGE) * lastObjective;
      idle = advanced ? 0 : idle + 1;
      leastGap = Math.min(leastGap, gap);
      lastObjective = objective;
      if (idle == PATIENCE || step == MOST_STEPS || problem.work.spent() > workLimit) {
        return gap / objective;
      }
      boolean radial =
          goal < RADIAL_BELOW * objective && RadialNewton.suits(blocks, problem.matrix);
      double forcing = forcing(goal / objective, gap / objective, radial, step);
      if (step > 0 && !quadratic) {
        double drift = updateCurvature();
        if (drift > TOLERABLE_DRIFT || idle > 0) {
          hessian = hessian(hessian);
        } else {
          forcing = Math.max(forcing, drift / 4);
        }
      }
      QuadraticModel model = new QuadraticModel(blocks, hessian, problem.work, problem.x, z);
      if (problem.work.spent() > interiorFrom && gap > INTERIOR_GAP * objective) {
        model.tryMove(interiorStep());
      }
      solver.solve(model, forcing, workLimit);
      if (radial) {
        RadialNewton.step(model);
      }
      if (!search(model.d, objective)) {
        return gap / objective;
      }
    }
  }

  /**
   * Returns by how much a model's gradient should fall: as far as the goal needs, but no further
   * than the model is accurate. With a ridge, or after a radial step, the gap is of second order in
   * the gradient.
   */
  private double forcing(double goal, double gap, boolean radial, int step) {
    double error = stronglyConvex || (radial && step == 1) ? Math.sqrt(gap) : gap;
    double enough = 0.5 * (stronglyConvex || (radial && step < 2) ? Math.sqrt(goal) : goal) / error;
    double accurate = quadratic ? 1e-7 : Math.sqrt(error);
    return Math.min(LOOSEST_FORCING, Math.max(enough, accurate));
  }

  /**
   * Returns the work after which the interior point starts each model. A piecewise quadratic loss
   * needs no models for that, so it is left to the caller.
   */
  private double workBeforeInterior() {
    return coupledTasks > 1 || problem.loss.isPiecewiseQuadratic()
        ? Double.POSITIVE_INFINITY
        : 3 * SaddleForm.cost(problem.matrix);
  }

  /** Minimises the model as a weighted least-squares problem, and returns the move. */
  private double[] interiorStep() {
    double[] target = new double[modelled.length];
    Arrays.setAll(target, i -> modelled[i] > 0 ? problem.y[i] / modelled[i] : 0);
    double[] point = problem.x.clone();
    RowLoss squares = PiecewiseQuadratic.weightedSquares(modelled);
    new SaddleForm(new Subproblem(problem.matrix, blocks, squares, problem.work, point, target))
        .solve(INTERIOR_GAP, Double.POSITIVE_INFINITY);
    Vectors.subtract(point, problem.x, point);
    return point;
  }

  private Hessian hessian(@Nullable Hessian spare) {
    Vectors.copy(curvature, modelled);
    return Hessian.of(problem.matrix, curvature, coupledTasks, spare);
  }

  /** Computes the curvature at r, and returns its mean relative distance from the model's. */
  private double updateCurvature() {
    double[] r = problem.r;
    problem.loss.curvature(r, curvature);
    boolean hasSlopes = false;
    for (int i = 0; i < r.length && coupledTasks == 1; i++) {
      if (curvature[i] == 0 && r[i] != 0) {
        if (!hasSlopes) {
          problem.loss.gradient(r, trial);
          hasSlopes = true;
        }
        curvature[i] = damping * Math.abs(trial[i] / r[i]);
      }
    }
    double total = Vectors.norm1(modelled, Field.REAL);
    Vectors.subtract(curvature, modelled, trial);
    return total > 0 ? Vectors.norm1(trial, Field.REAL) / total : 1;
  }

  /**
   * Doubles a full step while the objective still falls beyond it. On an exponential tail, as in a
   * row with a far value, Newton's step adds only 1 to η.
   */
  private double extend(double[] d) {
    double length = 1;
    for (double[] point = new double[d.length]; length < LONGEST_STEP; length *= 2) {
      Vectors.combine(1, problem.x, 2 * length, d, point);
      Vectors.combine(1, problem.r, -2 * length, image, trial);
      problem.loss.gradient(trial, curvature);
      double rise = blocks.change(problem.x, 2 * length, d) - blocks.change(problem.x, length, d);
      if (!blocks.allows(point) || !(rise / length < Vectors.dot(curvature, image))) {
        break;
      }
    }
    return length;
  }

  /** Moves x and r along d by backtracking. Returns false if no step lowers the objective. */
  private boolean search(double[] d, double objective) {
    double[] x = problem.x;
    if (!Vectors.isFinite(d)) {
      return false;
    }
    double slope = -Vectors.dot(z, d);
    double predicted = slope + blocks.change(x, 1, d);
    problem.matrix.apply(d, image);
    for (double length = 1; predicted < 0 && length > Double.MIN_NORMAL; length /= 2) {
      Vectors.combine(1, problem.r, -length, image, trial);
      double value = problem.loss.value(trial);
      double change = value - lossValue;
      if (Math.abs(change) < VISIBLE_CHANGE * objective) {
        problem.loss.gradient(trial, curvature);
        change = length * (slope - Vectors.dot(curvature, image)) / 2;
      }
      if (change + blocks.change(x, length, d) <= SUFFICIENT_DECREASE * length * predicted) {
        if (length == 1 && !quadratic && change + blocks.change(x, 1, d) < FAR_SHORT * predicted) {
          length = extend(d);
          Vectors.combine(1, problem.r, -length, image, trial);
          value = problem.loss.value(trial);
        }
        for (int b = 0; b < blocks.count(); b++) {
          for (int v = blocks.start(b); v < blocks.end(b); v++) {
            x[v] = blocks.clamp(b, x[v] + length * d[v]);
          }
        }
        Vectors.copy(trial, problem.r);
        lossValue = value;
        damping =
            length >= 1 ? Math.max(LEAST_DAMPING, damping / 8) : Math.min(1, damping / length);
        return true;
      } else if (-length * predicted < Math.ulp(objective) * Math.ulp(1.0)) {
        break;
      }
    }
    return false;
  }
}
