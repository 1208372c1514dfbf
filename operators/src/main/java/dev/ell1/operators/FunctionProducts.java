package dev.ell1.operators;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Products;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Products that are given as functions. Closing them closes the products that those call. */
final class FunctionProducts implements Products {
  private final BiConsumer<double[], double[]> apply;
  private final BiConsumer<double[], double[]> adjoint;
  private final Products[] parts;
  private Supplier<Columns> columns = Products.super::columns;

  FunctionProducts(
      BiConsumer<double[], double[]> apply,
      BiConsumer<double[], double[]> adjoint,
      Products... parts) {
    this.apply = apply;
    this.adjoint = adjoint;
    this.parts = parts;
  }

  /** Sets the source of the columns, and returns these products. */
  Products offering(Supplier<Columns> source) {
    columns = source;
    return this;
  }

  @Override
  public void apply(double[] x, double[] out) {
    apply.accept(x, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    adjoint.accept(y, out);
  }

  @Override
  public Columns columns() {
    return columns.get();
  }

  @Override
  public void close() {
    for (Products part : parts) {
      part.close();
    }
  }
}
