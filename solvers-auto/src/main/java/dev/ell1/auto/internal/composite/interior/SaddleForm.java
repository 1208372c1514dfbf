package dev.ell1.auto.internal.composite.interior;

import dev.ell1.auto.internal.composite.algebra.FactoredSystem;
import dev.ell1.auto.internal.composite.algebra.Hessian;
import dev.ell1.auto.internal.composite.algebra.PenaltyCurvature;
import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.composite.subproblem.Submatrix;
import dev.ell1.auto.internal.composite.subproblem.Subproblem;
import dev.ell1.auto.internal.interior.Cone;
import dev.ell1.auto.internal.interior.LinearCone;
import dev.ell1.auto.internal.interior.PiecewiseQuadratic;
import dev.ell1.auto.internal.interior.PredictorCorrector;
import dev.ell1.auto.internal.interior.SecondOrderCones;
import dev.ell1.auto.internal.interior.StepLengths;
import dev.ell1.internal.sparse.SparsePattern;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The interior-point method for the saddle point of ⟨y, b − Ax⟩ − Σ eᵢyᵢ²/2 + penalty(x), within
 * the bounds on x and on y. Its steps hardly depend on the conditioning.
 */
public final class SaddleForm extends PredictorCorrector {
  private static final int TYPICAL_STEPS = 20;
  private static final int MOST_STEPS = 100;

  /** The method ends after this many steps in a row that do not lower the error. */
  private static final int PATIENCE = 6;

  /** Above this relative complementarity the error need not fall, and no step counts as idle. */
  private static final double EARLY = 1e-4;

  private static final double SHARE_TO_BOUNDARY = 0.99;
  private static final int REFINEMENTS = 2;

  /** The gap is driven this far below the tolerance, to leave room for rounding x. */
  private static final double MARGIN = 1e-3;

  private final Subproblem problem;
  private final Blocks blocks;
  private final PiecewiseQuadratic loss;
  private final double[] data;
  private final double[] x;
  private final double[] y;
  private final double[] r;
  private final double[] z;
  private final double[] dx;
  private final double[] dy;
  private final double[] squaredNorms;

  /** The blocks that have a norm, and the subgradient of the norms. */
  private final int[] penalised;

  private final double[] subgradient;
  private final double[] subgradientMove;
  private final SecondOrderCones norms;
  private final LinearCone xBounds;
  private final LinearCone yBounds;
  private final @Nullable SparsePattern pattern;
  private @Nullable Hessian hessian;
  private @Nullable Equations equations;

  /** Prepares for a piecewise quadratic loss. It starts afresh. */
  public SaddleForm(Subproblem problem) {
    this.problem = problem;
    pattern = FactoredSystem.sparsePattern(problem);
    blocks = problem.blocks;
    loss = (PiecewiseQuadratic) problem.loss;
    data = new double[problem.r.length];
    problem.matrix.apply(problem.x, data);
    Vectors.axpy(1, problem.r, data);
    x = new double[problem.x.length];
    z = new double[x.length];
    dx = new double[x.length];
    y = new double[data.length];
    r = new double[data.length];
    dy = new double[data.length];
    squaredNorms = problem.matrix.squaredNorms();
    double[] lower = new double[x.length];
    double[] upper = new double[x.length];
    placeInsideBounds(lower, upper);
    residual(x, r);
    double product = loss.value(r) / r.length + Double.MIN_NORMAL;
    penalised = IntStream.range(0, blocks.count()).filter(b -> blocks.threshold(b) > 0).toArray();
    subgradient = new double[x.length];
    subgradientMove = new double[x.length];
    List<int[]> groups =
        Arrays.stream(penalised)
            .mapToObj(b -> IntStream.range(blocks.start(b), blocks.end(b)).toArray())
            .toList();
    norms = new SecondOrderCones(groups, g -> blocks.threshold(penalised[g]), x, product, 1);
    xBounds = LinearCone.inside(lower, upper, x, z, product);
    yBounds = LinearCone.inside(loss.lower(), loss.upper(), y, r, product);
  }

  /** Returns the work of a typical solve, or +∞ if the matrix has no dense factor. */
  public static double cost(Submatrix matrix) {
    return TYPICAL_STEPS * FactoredSystem.cost(matrix, false);
  }

  /**
   * Solves to a relative gap. The subproblem takes the answer only if its estimated relative gap is
   * below the given one. Returns true if it meets the tolerance.
   */
  public boolean solve(double tolerance, double gapToBeat) {
    if (pattern == null && cost(problem.matrix) == Double.POSITIVE_INFINITY) {
      return false;
    }
    double least = Double.POSITIVE_INFINITY;
    double leastAbsolute = Double.POSITIVE_INFINITY;
    for (int step = 0, idle = 0; step < MOST_STEPS && idle < PATIENCE; step++) {
      residual(x, r);
      problem.matrix.adjoint(y, z);
      double objective = loss.value(r) + blocks.value(x);
      double gap = gap(x, r, objective);
      boolean improved = gap < leastAbsolute;
      idle = improved || complementarity() > EARLY * objective ? 0 : idle + 1;
      leastAbsolute = Math.min(leastAbsolute, gap);
      if (gap <= least * objective || improved) {
        least = gap == 0 ? 0 : gap / objective;
        if (least < gapToBeat && offer(tolerance * objective) && least <= MARGIN * tolerance) {
          break;
        }
      }
      if (!step(SHARE_TO_BOUNDARY)) {
        break;
      }
    }
    if (!loss.isSmooth()) {
      FlatIntervals.centre(problem, loss);
    }
    return least <= tolerance;
  }

  /**
   * Estimates the gap at a point and the current y: the Fenchel-Young gap of the loss, plus that of
   * the penalty.
   */
  private double gap(double[] point, double[] residual, double objective) {
    double gap = loss.value(residual) - Vectors.dot(y, residual);
    for (int i = 0; i < y.length; i++) {
      gap += loss.smoothing(i) * y[i] * y[i] / 2;
    }
    double unit = objective / (Vectors.dot(y, y) + Double.MIN_NORMAL);
    double[] diagonal = Arrays.stream(squaredNorms).map(square -> square / unit).toArray();
    return Math.abs(gap) + Math.abs(blocks.gapEstimate(point, z, diagonal, objective));
  }

  /**
   * Gives the subproblem the current point, with exact zeros and bounds if that raises the
   * objective by little. Returns true if it does.
   */
  private boolean offer(double allowedGap) {
    Vectors.copy(y, problem.y);
    Vectors.copy(x, problem.x);
    xBounds.roundToBounds(problem.x);
    norms.roundForce(problem.x);
    clamp(problem.x);
    residual(problem.x, problem.r);
    if (problem.objective() <= loss.value(r) + blocks.value(x) + allowedGap / 4) {
      return true;
    }
    Vectors.copy(x, problem.x);
    clamp(problem.x);
    Vectors.copy(r, problem.r);
    return false;
  }

  @Override
  protected List<Cone> cones() {
    return List.of(norms, xBounds, yBounds);
  }

  @Override
  protected boolean factor(double mean) {
    PenaltyCurvature theta = new PenaltyCurvature(blocks, x.length);
    norms.axes(dx);
    for (int g = 0; g < penalised.length; g++) {
      theta.set(penalised[g], dx, 1 / norms.gainAlong(g), 1 / norms.gainAcross(g));
    }
    double[] boundCurvature = new double[x.length];
    xBounds.addGains(boundCurvature);
    for (int b = 0; b < blocks.count(); b++) {
      theta.add(b, blocks.ridge(b) + boundCurvature[blocks.start(b)]);
    }
    double[] weights = new double[y.length];
    yBounds.addGains(weights);
    for (int i = 0; i < y.length; i++) {
      weights[i] = loss.lower()[i] == loss.upper()[i] ? 0 : 1 / (weights[i] + loss.smoothing(i));
    }
    if (!Vectors.isFinite(theta.across) || !Vectors.isFinite(weights)) {
      return false;
    }
    Hessian scaled = Hessian.of(problem.matrix, weights, 1, hessian);
    hessian = scaled;
    FactoredSystem system =
        pattern == null
            ? FactoredSystem.factor(scaled, theta, problem.work)
            : FactoredSystem.factor(scaled, theta, pattern, problem.work);
    equations = new Equations(scaled, theta, system, weights);
    return true;
  }

  @Override
  protected StepLengths direct(double target, boolean corrected) {
    double[] force = new double[x.length];
    norms.aim(target, corrected, force);
    Vectors.subtract(x, force, force);
    Arrays.fill(subgradientMove, 0);
    norms.addInverseGain(force, subgradientMove);
    Vectors.combine(1, subgradient, 1, subgradientMove, force);
    xBounds.aim(target, corrected, force);
    for (int b = 0; b < blocks.count(); b++) {
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        force[v] = z[v] - force[v] - blocks.ridge(b) * x[v];
      }
    }
    double[] yForce = new double[y.length];
    yBounds.aim(target, corrected, yForce);
    Arrays.setAll(yForce, i -> r[i] - loss.smoothing(i) * y[i] - yForce[i]);
    Objects.requireNonNull(equations).solve(force, yForce, corrected ? REFINEMENTS : 0, dx, dy);
    norms.addInverseGain(dx, subgradientMove);
    Vectors.combine(1, x, 1, dx, force);
    StepLengths longest =
        norms
            .follow(subgradientMove, force)
            .min(xBounds.follow(dx, null))
            .min(yBounds.follow(dy, null));
    return Vectors.isFinite(dx) && Vectors.isFinite(dy) ? longest.together() : StepLengths.NONE;
  }

  @Override
  protected void advance(StepLengths lengths) {
    Vectors.axpy(lengths.ofSlacks(), dx, x);
    Vectors.axpy(lengths.ofSlacks(), dy, y);
    Vectors.axpy(lengths.ofSlacks(), subgradientMove, subgradient);
  }

  /** Moves x off a bound near 0, by so little that all such moves together are small beside b. */
  private void placeInsideBounds(double[] lower, double[] upper) {
    double share = (Vectors.norm(data) + Double.MIN_NORMAL) / x.length;
    for (int b = 0; b < blocks.count(); b++) {
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        lower[v] = blocks.lower(b);
        upper[v] = blocks.upper(b);
        double natural = squaredNorms[v] > 0 ? share / Math.sqrt(squaredNorms[v]) : 1;
        double inset = Math.min(natural, (upper[v] - lower[v]) / 2);
        x[v] = Math.max(lower[v] + inset, Math.min(upper[v] - inset, 0));
      }
    }
  }

  private void clamp(double[] point) {
    for (int b = 0; b < blocks.count(); b++) {
      point[blocks.start(b)] = blocks.clamp(b, point[blocks.start(b)]);
    }
  }

  private void residual(double[] point, double[] out) {
    problem.matrix.apply(point, out);
    Vectors.subtract(data, out, out);
  }
}
