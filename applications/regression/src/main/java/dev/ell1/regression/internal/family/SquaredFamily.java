package dev.ell1.regression.internal.family;

import dev.ell1.prox.Loss;
import dev.ell1.prox.SquaredLoss;
import dev.ell1.regression.Family;
import dev.ell1.regression.Response;

/** Least squares. */
public final class SquaredFamily extends Family {
  public SquaredFamily() {
    super("squared", "Least squares");
  }

  @Override
  public Loss loss(Response rows) {
    return new SquaredLoss();
  }

  @Override
  public boolean isResidual() {
    return true;
  }

  @Override
  public boolean isLeastSquares() {
    return true;
  }

  /** The noise's variance is estimated too. */
  @Override
  public double misfit(double loss, int rows) {
    return rows * Math.log(2 * loss / rows);
  }
}
