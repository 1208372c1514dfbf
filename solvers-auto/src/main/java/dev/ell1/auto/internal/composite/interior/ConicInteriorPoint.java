package dev.ell1.auto.internal.composite.interior;

import dev.ell1.auto.internal.composite.algebra.FactoredSystem;
import dev.ell1.auto.internal.composite.algebra.Hessian;
import dev.ell1.auto.internal.composite.algebra.PenaltyCurvature;
import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.composite.subproblem.PiecewiseQuadratic;
import dev.ell1.auto.internal.composite.subproblem.Submatrix;
import dev.ell1.auto.internal.composite.subproblem.Subproblem;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual interior point method with the predictor and corrector of Mehrotra ("On the
 * implementation of a primal-dual interior point method", SIAM Journal on Optimization 2, 1992).
 * Its steps hardly depend on the conditioning, and each takes one factorisation. It finds the
 * saddle point of ⟨y, b − Ax⟩ − Σ eᵢyᵢ²/2 + penalty(x), within the bounds on x and on y.
 */
public final class ConicInteriorPoint {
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
  private final ConeBarrier norms;
  private final BoundBarrier xBounds;
  private final BoundBarrier yBounds;
  private final List<Barrier> barriers;
  private @Nullable Hessian hessian;

  /** Prepares for a piecewise quadratic loss and a finite {@link #cost}. It starts afresh. */
  public ConicInteriorPoint(Subproblem problem) {
    this.problem = problem;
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
    norms = new ConeBarrier(blocks, x, product);
    xBounds = new BoundBarrier(lower, upper, x, z, product);
    yBounds = new BoundBarrier(loss.lower(), loss.upper(), y, r, product);
    barriers = List.of(norms, xBounds, yBounds);
  }

  /** Returns the work of a typical solve, or +∞ if the matrix cannot be factored. */
  public static double cost(Submatrix matrix) {
    return TYPICAL_STEPS * FactoredSystem.cost(matrix, false);
  }

  /**
   * Solves to a relative gap. The subproblem takes the answer only if its estimated relative gap is
   * below the given one. Returns true if it meets the tolerance.
   */
  public boolean solve(double tolerance, double gapToBeat) {
    double least = Double.POSITIVE_INFINITY;
    double leastAbsolute = Double.POSITIVE_INFINITY;
    for (int step = 0, idle = 0; step < MOST_STEPS && idle < PATIENCE; step++) {
      residual(x, r);
      problem.matrix.adjoint(y, z);
      double objective = loss.value(r) + blocks.value(x);
      double gap = gap(x, r, objective);
      boolean improved = gap < leastAbsolute;
      idle = improved || complementarity(0) > EARLY * objective ? 0 : idle + 1;
      leastAbsolute = Math.min(leastAbsolute, gap);
      if (gap <= least * objective || improved) {
        least = gap == 0 ? 0 : gap / objective;
        if (least < gapToBeat && offer(tolerance * objective) && least <= MARGIN * tolerance) {
          break;
        }
      }
      if (!step()) {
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
    xBounds.round(problem.x);
    norms.round(problem.x);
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

  private boolean step() {
    PenaltyCurvature theta = norms.rescale();
    double[] boundCurvature = new double[x.length];
    xBounds.addCurvature(boundCurvature);
    for (int b = 0; b < blocks.count(); b++) {
      theta.add(b, blocks.ridge(b) + boundCurvature[blocks.start(b)]);
    }
    double[] weights = new double[y.length];
    yBounds.addCurvature(weights);
    for (int i = 0; i < y.length; i++) {
      weights[i] = loss.lower()[i] == loss.upper()[i] ? 0 : 1 / (weights[i] + loss.smoothing(i));
    }
    if (!Vectors.isFinite(theta.across) || !Vectors.isFinite(weights)) {
      return false;
    }
    Hessian scaled = Hessian.of(problem.matrix, weights, 1, hessian);
    hessian = scaled;
    Equations equations =
        new Equations(scaled, theta, FactoredSystem.factor(scaled, theta, problem.work), weights);
    double before = complementarity(0);
    int degree = barriers.stream().mapToInt(Barrier::degree).sum();
    direct(equations, 0, false);
    double centring = Math.pow(complementarity(Math.min(1, longestStep())) / before, 3);
    direct(equations, degree == 0 ? 0 : Math.min(1, centring) * before / degree, true);
    double length = Math.min(1, SHARE_TO_BOUNDARY * longestStep());
    if (!(length > 0) || !Vectors.isFinite(dx) || !Vectors.isFinite(dy)) {
      return false;
    }
    Vectors.axpy(length, dx, x);
    Vectors.axpy(length, dy, y);
    barriers.forEach(barrier -> barrier.advance(length));
    return true;
  }

  /** Computes the direction that aims every product of slack and multiplier at the target. */
  private void direct(Equations equations, double target, boolean corrected) {
    double[] xForce = z.clone();
    for (int b = 0; b < blocks.count(); b++) {
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        xForce[v] -= blocks.ridge(b) * x[v];
      }
    }
    norms.aim(target, corrected, xForce);
    xBounds.aim(target, corrected, xForce);
    double[] yForce = new double[y.length];
    Arrays.setAll(yForce, i -> r[i] - loss.smoothing(i) * y[i]);
    yBounds.aim(target, corrected, yForce);
    equations.solve(xForce, yForce, corrected ? REFINEMENTS : 0, dx, dy);
    norms.follow(dx);
    xBounds.follow(dx);
    yBounds.follow(dy);
  }

  private double complementarity(double length) {
    return barriers.stream().mapToDouble(barrier -> barrier.complementarity(length)).sum();
  }

  private double longestStep() {
    return barriers.stream().mapToDouble(Barrier::longestStep).min().orElseThrow();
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
