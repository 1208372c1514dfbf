package dev.ell1.auto.internal.interior;

import dev.ell1.prox.Fidelity;

/** What the methods on a working set need of a loss, as a function of the residual r. */
public interface RowLoss {
  /** Returns the loss. */
  double value(double[] r);

  /** Computes the gradient, which is the dual point y. */
  void gradient(double[] r, double[] out);

  /** Computes the second derivatives, as {@link Fidelity#curvature} does. */
  void curvature(double[] r, double[] out);

  /** Returns true if the loss has a gradient everywhere. */
  default boolean isSmooth() {
    return true;
  }

  /** Returns true if the loss is a {@link PiecewiseQuadratic}. */
  default boolean isPiecewiseQuadratic() {
    return false;
  }

  /** Returns true if the loss is one quadratic, with no bound on any row that counts. */
  default boolean isQuadratic() {
    return false;
  }

  /** Returns true if the tasks of a row are coupled, as the classes of the multinomial loss are. */
  default boolean couplesTasks() {
    return false;
  }

  /** Returns a smooth loss in this form. */
  static RowLoss of(Fidelity loss) {
    return new RowLoss() {
      @Override
      public double value(double[] r) {
        return loss.value(r);
      }

      @Override
      public void gradient(double[] r, double[] out) {
        loss.subgradient(r, out);
      }

      @Override
      public void curvature(double[] r, double[] out) {
        loss.curvature(r, out);
      }

      @Override
      public boolean couplesTasks() {
        return loss.blockSize() > 1;
      }
    };
  }
}
