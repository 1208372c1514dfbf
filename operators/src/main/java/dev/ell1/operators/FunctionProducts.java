package dev.ell1.operators;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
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

  /** Returns the products of Aᴴ from those of A. */
  static FunctionProducts adjointOf(Products products) {
    return new FunctionProducts(products::adjoint, products::apply, products);
  }

  /** Opens the second of two operators, and closes the first one's products if that fails. */
  static Products openBeside(Products first, Operator second, Execution execution) {
    try {
      return second.open(execution);
    } catch (RuntimeException | Error failure) {
      first.close();
      throw failure;
    }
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
    closeFrom(0);
  }

  private void closeFrom(int index) {
    if (index < parts.length) {
      try (Products unused = parts[index]) {
        closeFrom(index + 1);
      }
    }
  }
}
