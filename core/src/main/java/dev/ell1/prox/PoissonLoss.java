package dev.ell1.prox;

import dev.ell1.internal.algebra.Elementary;
import dev.ell1.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * The loss e^η − bη + b·log b − b of Poisson regression, which is half the deviance. The counts b ≥
 * 0 need not be whole. With r = log b − η it is b(e^−r − 1 + r), which keeps its digits for any
 * count; for b = 0 it is e^−r, with r = −η.
 */
public final class PoissonLoss extends SeparableLoss {
  private static final long serialVersionUID = 1;

  /** A loss below this share of the means has lost too many digits in the plain formula. */
  private static final double CANCELLED = 1e-4;

  /** e^η where r = 0: each count, or 1 for 0. It is written once, on the copy that gets b. */
  private double[] scales = {};

  /** Makes the loss. */
  public PoissonLoss() {}

  @Override
  protected void checkResponse(double[] b, int rowLength) {
    String refusal =
        "Entry %s of b (counting from 0) is %s; the poisson loss takes counts, 0 or more.";
    scales = Parameters.checkedCopy(b, count -> count >= 0, refusal);
    Arrays.setAll(scales, i -> b[i] == 0 ? 1 : b[i]);
  }

  @Override
  protected double origin(double b) {
    return b == 0 ? 0 : Math.log(b);
  }

  @Override
  protected double valueAt(double b, double r) {
    return b == 0 ? Elementary.exp(-r) : b * Elementary.expRemainder(-r);
  }

  @Override
  protected double slopeAt(double b, double r) {
    return b == 0 ? -Elementary.exp(-r) : -b * Elementary.expMinusOne(-r);
  }

  @Override
  protected double curvatureAt(double b, double r) {
    return (b == 0 ? 1 : b) * Elementary.exp(-r);
  }

  @Override
  protected double curvatureRate() {
    return 1;
  }

  @Override
  public double evaluate(double[] r, double[] slopes, double[] curvatures, int from, int to) {
    double[] b = responses();
    Kernels kernels = Kernels.active();
    kernels.scale(-1, r, curvatures, from, to);
    Elementary.exp(curvatures, slopes, from, to);
    for (int i = from; i < to; i++) {
      curvatures[i] *= scales[i];
      slopes[i] = b[i] * r[i] - (b[i] - curvatures[i]);
    }
    weigh(slopes, from, to);
    double sum = kernels.sumAbs(slopes, from, to);
    kernels.combine(1, b, -1, curvatures, slopes, from, to);
    weigh(slopes, from, to);
    weigh(curvatures, from, to);
    return sum > CANCELLED * kernels.sumAbs(curvatures, from, to)
        ? sum
        : super.evaluate(r, slopes, curvatures, from, to);
  }

  @Override
  protected double conjugateAt(double b, double u) {
    if (b == 0) {
      return Elementary.xLogX(-u) + u;
    } else if (Math.abs(u) > b / 2) {
      return b * Elementary.xLogX((b - u) / b) + u;
    }
    return (b - u) * Elementary.expRemainder(-Math.log1p(-u / b));
  }

  @Override
  protected double greatestSlope(double b) {
    return b;
  }

  @Override
  protected double proxAt(double b, double v, double step) {
    double logScale = Math.log(step) + origin(b);
    double r = logScale - Elementary.logOmega(logScale - v + step * b);
    // The subtraction above loses the digits of a small r, and a Newton step restores them.
    double correction = (r - v + step * slopeAt(b, r)) / (1 + step * curvatureAt(b, r));
    return Double.isFinite(correction) ? r - correction : r;
  }

  @Override
  public String toString() {
    return "poisson loss";
  }
}
