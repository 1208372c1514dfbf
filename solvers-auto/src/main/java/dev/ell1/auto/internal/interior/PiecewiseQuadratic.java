package dev.ell1.auto.internal.interior;

import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The loss Σ max(yᵢrᵢ − eᵢyᵢ²/2) over lowerᵢ ≤ yᵢ ≤ upperᵢ. It is the squared loss without bounds,
 * Huber's with them, the quantile loss for e = 0, and the constraint r = 0 with neither.
 *
 * @param lower the lower bounds of y, to be read only
 * @param upper the upper bounds of y, to be read only
 */
@SuppressWarnings("ArrayRecordComponent") // Losses are never compared.
public record PiecewiseQuadratic(double[] lower, double[] upper, double[] smoothing)
    implements RowLoss {

  /** Returns the loss with |y| ≤ bound and the same e on every row. */
  public static PiecewiseQuadratic uniform(int length, double bound, double smoothing) {
    return new PiecewiseQuadratic(
        Vectors.filled(length, -bound),
        Vectors.filled(length, bound),
        Vectors.filled(length, smoothing));
  }

  /** Returns a loss that {@link Fidelity#isPiecewiseQuadratic} in this form. */
  public static PiecewiseQuadratic of(Fidelity loss, int length) {
    PiecewiseQuadratic form = uniform(length, 0, 0);
    double[] curvature = new double[length];
    if (loss.isSmooth()) {
      loss.curvature(curvature, curvature);
    }
    for (int i = 0; i < length; i++) {
      form.lower[i] = loss.lowerDual(i);
      form.upper[i] = loss.upperDual(i);
      form.smoothing[i] = curvature[i] > 0 ? 1 / curvature[i] : 0;
    }
    return form;
  }

  /** Returns Σ cᵢrᵢ²/2. */
  public static PiecewiseQuadratic weightedSquares(double[] weights) {
    PiecewiseQuadratic form = uniform(weights.length, 0, 0);
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] >= Double.MIN_NORMAL) {
        form.lower[i] = Double.NEGATIVE_INFINITY;
        form.upper[i] = Double.POSITIVE_INFINITY;
        form.smoothing[i] = 1 / weights[i];
      }
    }
    return form;
  }

  /** Returns the loss with these bounds and another e. */
  public PiecewiseQuadratic withSmoothing(double[] other) {
    return new PiecewiseQuadratic(lower, upper, other);
  }

  /** Returns e on one row. */
  public double smoothing(int row) {
    return smoothing[row];
  }

  @Override
  public boolean isPiecewiseQuadratic() {
    return true;
  }

  @Override
  public boolean isQuadratic() {
    return Arrays.stream(upper).allMatch(bound -> bound == 0 || bound == Double.POSITIVE_INFINITY);
  }

  @Override
  public boolean isSmooth() {
    return IntStream.range(0, lower.length).allMatch(i -> smoothing[i] > 0 || lower[i] == upper[i]);
  }

  @Override
  public double value(double[] r) {
    double sum = 0;
    for (int i = 0; i < r.length; i++) {
      double y = slope(r, i);
      sum += y * (r[i] - smoothing[i] * y / 2);
    }
    return sum;
  }

  @Override
  public void gradient(double[] r, double[] out) {
    for (int i = 0; i < r.length; i++) {
      out[i] = slope(r, i);
    }
  }

  @Override
  public void curvature(double[] r, double[] out) {
    for (int i = 0; i < r.length; i++) {
      double y = slope(r, i);
      out[i] = y > lower[i] && y < upper[i] ? 1 / smoothing[i] : 0;
    }
  }

  private double slope(double[] r, int i) {
    double y = r[i] == 0 ? 0 : r[i] / smoothing[i];
    return y < lower[i] ? lower[i] : y > upper[i] ? upper[i] : y;
  }
}
