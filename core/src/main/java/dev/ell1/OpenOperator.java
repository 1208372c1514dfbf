package dev.ell1;

import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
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

  private final List<GuardedProducts> substitutes = new ArrayList<>();
  private double norm = Double.NaN;
  private double[] data = {};
  private double[] adjointOfData = {};

  OpenOperator(LinearOperator operator, Meter meter, int threads) {
    this.operator = operator;
    this.meter = meter;
    this.execution = Execution.of(threads, meter::isCancelled);
    this.products = new GuardedProducts(operator, meter, execution);
  }

  Products open(LinearOperator substitute) {
    GuardedProducts opened = new GuardedProducts(substitute, meter, execution);
    substitutes.add(opened);
    return opened;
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
    substitutes.forEach(GuardedProducts::release);
    substitutes.clear();
  }

  @Override
  public void close() {
    try {
      releaseSubstitutes();
    } finally {
      products.release();
    }
  }
}
