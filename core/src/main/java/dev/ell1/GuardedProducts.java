package dev.ell1;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;

/** Products that are counted, poll for cancellation, and let no NaN or infinity through. */
final class GuardedProducts implements Products {
  /** Ends a solve in {@link Status#NUMERICAL_FAILURE}. */
  static final class NotFinite extends ArithmeticException {
    private static final long serialVersionUID = 1;

    NotFinite() {
      super("A product gave NaN or an infinity.");
    }
  }

  /** The same products, neither counted nor guarded. */
  final Products products;

  private final Meter meter;
  private final Execution execution;

  GuardedProducts(LinearOperator operator, Meter meter, Execution execution) {
    this.products = operator.open(execution);
    this.meter = meter;
    this.execution = execution;
  }

  @Override
  public void apply(double[] x, double[] out) {
    begin();
    products.apply(x, out);
    guard(out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    begin();
    products.adjoint(y, out);
    guard(out);
  }

  @Override
  public Columns columns() {
    return products.columns();
  }

  /** Does nothing, so that a solver cannot close what the driver still needs. */
  @Override
  public void close() {}

  void release() {
    products.close();
  }

  private void begin() {
    execution.checkCancelled();
    meter.countProducts(1);
  }

  private static void guard(double[] out) {
    if (!Vectors.isFinite(out)) {
      throw new NotFinite();
    }
  }
}
