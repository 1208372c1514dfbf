package dev.ell1.regression.internal.family;

import dev.ell1.prox.Loss;
import dev.ell1.prox.QuantileLoss;
import dev.ell1.regression.Family;
import dev.ell1.regression.Response;
import dev.ell1.spi.Option;

/** Regression on a quantile. */
public final class QuantileFamily extends Family {
  private static final Option<Double> QUANTILE =
      Option.real("quantile", "(0, 1)", "The quantile that is fitted.").withDefault(0.5);

  public QuantileFamily() {
    super("quantile", "A quantile, such as the median", QUANTILE);
  }

  @Override
  public Loss loss(Response rows) {
    return new QuantileLoss(valueOf(QUANTILE));
  }

  @Override
  public boolean isResidual() {
    return true;
  }

  /** The loss is that of a Laplace density, whose scale is estimated too. */
  @Override
  public double misfit(double loss, int rows) {
    return 2.0 * rows * Math.log(loss / rows);
  }
}
