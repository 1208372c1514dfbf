package dev.ell1.regression.internal.family;

import dev.ell1.prox.HuberLoss;
import dev.ell1.prox.Loss;
import dev.ell1.regression.Family;
import dev.ell1.regression.Response;
import dev.ell1.spi.Option;

/** Robust regression by Huber's loss. */
public final class HuberFamily extends Family {
  private static final Option<Double> DELTA =
      Option.real("delta", "(0, inf)", "Where the loss turns from square to linear.");

  public HuberFamily() {
    super("huber", "Least squares that outliers pull less", DELTA);
  }

  @Override
  public Loss loss(Response rows) {
    return new HuberLoss(valueOf(DELTA));
  }

  @Override
  public boolean isResidual() {
    return true;
  }

  /** The loss is treated as a sum of squares. */
  @Override
  public double misfit(double loss, int rows) {
    return squared().misfit(loss, rows);
  }
}
