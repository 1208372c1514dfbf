package dev.ell1;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/** Products that are counted, poll for cancellation, and let no NaN or infinity through. */
final class GuardedProducts implements Products {
  /** Ends a solve in {@link Status#NUMERICAL_FAILURE}. */
  static final class NotFinite extends ArithmeticException {
    private static final long serialVersionUID = 1;

    NotFinite() {
      super("A product gave NaN or an infinity.");
    }
  }

  /** With this many columns, and times as many rows, copying x and Ax costs little beside A. */
  private static final int TALL = 16;

  /** The same products, neither counted nor guarded. */
  final Products products;

  /** A certificate asks for the Ax that the solver has just formed, so a tall matrix keeps it. */
  private final boolean remembers;

  private final double[] lastX;
  private final double[] lastImage;
  private final Meter meter;
  private final Execution execution;

  GuardedProducts(LinearOperator operator, Meter meter, Execution execution) {
    this.products = operator.open(execution);
    this.remembers =
        operator.hasColumns()
            && operator.rowCount() >= TALL * (long) operator.columnCount()
            && operator.columnCount() >= TALL;
    this.lastX = new double[remembers ? operator.domain().length(operator.columnCount()) : 0];
    this.lastImage = new double[remembers ? operator.range().length(operator.rowCount()) : 0];
    this.meter = meter;
    this.execution = execution;
  }

  @Override
  public void apply(double[] x, double[] out) {
    if (remembers && Arrays.equals(x, lastX)) {
      execution.checkCancelled();
      Vectors.copy(lastImage, out);
      return;
    }
    begin(1);
    products.apply(x, out);
    guard(out);
    if (remembers) {
      Vectors.copy(x, lastX);
      Vectors.copy(out, lastImage);
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    begin(1);
    products.adjoint(y, out);
    guard(out);
  }

  @Override
  public void applyAll(double[][] xs, double[][] outs) {
    begin(xs.length);
    products.applyAll(xs, outs);
    Arrays.stream(outs).forEach(GuardedProducts::guard);
  }

  @Override
  public void adjointAll(double[][] ys, double[][] outs) {
    begin(ys.length);
    products.adjointAll(ys, outs);
    Arrays.stream(outs).forEach(GuardedProducts::guard);
  }

  @Override
  public Columns columns() {
    return products.columns();
  }

  /** Does nothing, so that a solver cannot close what the driver still needs. */
  @Override
  public void close() {}

  private void begin(int count) {
    execution.checkCancelled();
    meter.wholeProducts += count;
  }

  private static void guard(double[] out) {
    if (!Vectors.isFinite(out)) {
      throw new NotFinite();
    }
  }
}
