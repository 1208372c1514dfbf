package dev.ell1;

import dev.ell1.internal.algebra.ColumnView;
import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An operator opened for one solve or a series, with what has been computed from it so far. */
final class OpenOperator implements AutoCloseable {
  final LinearOperator operator;
  final Meter meter;
  final Execution execution;
  final GuardedProducts products;
  final ColumnView columns;

  /** What a solver has opened in place of the operator. */
  final List<GuardedProducts> substitutes = new ArrayList<>();

  /** The workspace of the solves that a solver runs inside its own. */
  final Workspace inner;

  private double norm = Double.NaN;
  private double[] data = {};
  private double[] adjointOfData = {};

  OpenOperator(LinearOperator operator, Meter meter, int threads) {
    this.operator = operator;
    this.meter = meter;
    this.inner = new Workspace(new Meter(meter::isCancelled));
    this.execution = Execution.of(threads, meter::isCancelled);
    this.products = new GuardedProducts(operator, meter, execution);
    this.columns = new ColumnView(operator, products, execution, meter::countColumns);
  }

  double[] adjointOf(double[] b, int length) {
    if (!Arrays.equals(b, data)) {
      double[] adjoint = new double[length];
      products.adjoint(b, adjoint);
      adjointOfData = adjoint;
      data = b;
    }
    return adjointOfData;
  }

  double norm(Problem problem) {
    if (Double.isNaN(norm)) {
      norm =
          operator
              .normBound()
              .orElseGet(() -> NormEstimate.of(products, problem.xLength(), problem.yLength()));
    }
    return norm;
  }

  void releaseSubstitutes() {
    substitutes.forEach(opened -> opened.products.close());
    substitutes.clear();
    inner.close();
  }

  @Override
  public void close() {
    try {
      releaseSubstitutes();
    } finally {
      products.products.close();
    }
  }
}
