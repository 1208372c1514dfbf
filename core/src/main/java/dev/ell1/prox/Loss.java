package dev.ell1.prox;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The fidelity Σ vᵢ·loss(bᵢ, ηᵢ) of a regression, with row weights v and the linear predictor η =
 * Ax + offsets. A loss extends {@link SeparableLoss} or {@link SmoothLoss}.
 *
 * <p>Like every fidelity, a loss is a function of a residual. That is r = {@link #data} − Ax, on
 * the scale of η: b − η for the squared loss, log b − η for Poisson's, and −η for the logistic. So
 * no digit of η is lost beside a large count. {@code Problem.composite} gives a loss its b.
 */
public abstract class Loss implements Fidelity, Serializable, Cloneable {
  private static final long serialVersionUID = 1;

  /** A dual value may leave its domain by this share, which is the rounding of a scaled y. */
  static final double ROUNDING = 1e-13;

  /** Up to this relative change of a curvature, {@link #gapOfSmallStep} is within 3%. */
  static final double SMALL_STEP = 1.0 / 16;

  private double @Nullable [] rowWeights;
  private double @Nullable [] offsets;
  private double @Nullable [] response;
  private int rowLength = 1;

  /** True if some row weight is not 1. */
  boolean weighted;

  Loss() {}

  @Override
  public final Loss withRowWeights(double[] weights) {
    Loss copy = copy();
    copy.rowWeights =
        Parameters.checkedCopy(
            weights,
            v -> v >= 0 && v < Double.POSITIVE_INFINITY,
            "Row weight %s (counting from 0) is %s; row weights must be finite, and 0 or more.");
    copy.weighted = !Arrays.equals(weights, Vectors.filled(weights.length, 1));
    return copy.checkedSizes();
  }

  /** Returns this loss with a known term in η. The offsets are laid out like b. */
  public final Loss withOffsets(double[] offsets) {
    Loss copy = copy();
    copy.offsets =
        Parameters.checkedCopy(
            offsets,
            Double::isFinite,
            "Offset %s (counting from 0) is %s; offsets must be finite.");
    return copy.checkedSizes();
  }

  /**
   * Returns this loss for the given b, whose values fill the given number of rows, one row after
   * another. It refuses a value that the loss does not take.
   */
  public final Loss withResponse(double[] b, int rows) {
    check(rows > 0 && b.length % rows == 0, "%s values do not fill %s rows.", b.length, rows);
    Loss copy = copy();
    copy.response = b.clone();
    copy.rowLength = b.length / rows;
    copy.checkResponse(b, b.length / rows);
    return copy.checkedSizes();
  }

  @Override
  public final Loss forData(double[] b, Field field, int rows) {
    check(
        field == Field.REAL || takesComplexData(),
        "The %s takes real data, but A or b is complex.",
        this);
    return withResponse(b, rows);
  }

  @Override
  public final double[] residualAtZero(double[] b) {
    return data();
  }

  @Override
  public final int rowCount() {
    return response == null ? 0 : response.length / rowLength;
  }

  /** Returns a new array with the residual at x = 0. */
  public final double[] data() {
    if (response == null) {
      throw new IllegalStateException("The " + this + " has no b yet: call withResponse.");
    }
    return Vectors.of(
        response.length, i -> origin(response(i)) - (offsets == null ? 0 : offsets[i]));
  }

  @Override
  public final double weight(int index) {
    return !weighted || rowWeights == null
        ? 1
        : rowWeights[rowLength == 1 ? index : index / rowLength];
  }

  @Override
  public final boolean hasCurvature() {
    return true;
  }

  @Override
  public abstract void curvature(double[] r, double[] out);

  /** Returns true if the loss takes complex data, as the sum over real and imaginary parts. */
  public boolean takesComplexData() {
    return false;
  }

  @Override
  public final boolean isConstraint() {
    return false;
  }

  @Override
  public boolean isSmooth() {
    return true;
  }

  /** Returns the η at which r is 0 for a value of b. By default that is b. */
  protected double origin(double b) {
    return b;
  }

  /**
   * Refuses a b that this loss does not take, with the value and its place. By default it takes
   * any.
   */
  protected void checkResponse(double[] b, int rowLength) {}

  /** Returns one value of b, which is 0 until {@link #withResponse} is called. */
  protected final double response(int index) {
    return response == null ? 0 : response[index];
  }

  /**
   * Bounds the Fenchel-Young gap of a y that is d away from the slope, where the curvature is c. If
   * |ℓ‴| ≤ Mℓ″, the conjugate's curvature on the way is at most 1/(c − M|d|). With t = M|d|/c,
   * integrating that twice gives d²/c times 1/2 + t/6 + t²/12 + t³/20 + ….
   */
  static double gapOfSmallStep(double d, double c, double rate) {
    double step = d / c;
    double t = rate * Math.abs(step);
    return d * step * (0.5 + t * (1 + t) * (1 / 6.0));
  }

  /** Returns b, to be read only. */
  final double[] responses() {
    return Objects.requireNonNull(response, "The loss has no b yet: call withResponse.");
  }

  /** Multiplies a range of values by their row weights. A weight of 0 gives 0, also beside +∞. */
  final void weigh(double[] values, int from, int to) {
    for (int i = from; weighted && i < to; i++) {
      values[i] = weight(i) == 0 ? 0 : weight(i) * values[i];
    }
  }

  private Loss checkedSizes() {
    if (response != null) {
      int rows = response.length / rowLength;
      int weightCount = rowWeights == null ? rows : rowWeights.length;
      int offsetCount = offsets == null ? response.length : offsets.length;
      check(weightCount == rows, "There are %s row weights, but A has %s rows.", weightCount, rows);
      check(
          offsetCount == response.length,
          "There are %s offsets, but b has %s values.",
          offsetCount,
          response.length);
    }
    return this;
  }

  private Loss copy() {
    try {
      return (Loss) clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
