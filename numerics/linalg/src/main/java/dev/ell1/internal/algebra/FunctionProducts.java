package dev.ell1.internal.algebra;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Products that are given as functions. Closing them closes the products that those call. */
public final class FunctionProducts implements Products {
  private final BiConsumer<double[], double[]> apply;
  private final BiConsumer<double[], double[]> adjoint;
  private final Products[] parts;
  private Supplier<Columns> columns = Products.super::columns;

  public FunctionProducts(
      BiConsumer<double[], double[]> apply,
      BiConsumer<double[], double[]> adjoint,
      Products... parts) {
    this.apply = apply;
    this.adjoint = adjoint;
    this.parts = parts;
  }

  /** Returns the products of Aᴴ from those of A. */
  public static FunctionProducts adjointOf(Products products) {
    return new FunctionProducts(products::adjoint, products::apply, products);
  }

  /** Returns the products of [A; B], whose B starts at the given position of y. */
  public static FunctionProducts stacked(
      Products first, Products second, int split, int yLength, int xLength) {
    double[] upper = new double[split];
    double[] lower = new double[yLength - split];
    double[] term = new double[xLength];
    return new FunctionProducts(
        (x, out) -> {
          first.apply(x, upper);
          second.apply(x, lower);
          System.arraycopy(upper, 0, out, 0, upper.length);
          System.arraycopy(lower, 0, out, upper.length, lower.length);
        },
        (y, out) -> {
          System.arraycopy(y, 0, upper, 0, upper.length);
          System.arraycopy(y, upper.length, lower, 0, lower.length);
          first.adjoint(upper, out);
          second.adjoint(lower, term);
          Vectors.axpy(1, term, out);
        },
        first,
        second);
  }

  /** Opens the second of two operators, and closes the first one's products if that fails. */
  public static Products openBeside(Products first, LinearOperator second, Execution execution) {
    try {
      return second.open(execution);
    } catch (RuntimeException | Error failure) {
      first.close();
      throw failure;
    }
  }

  /** Sets the source of the columns, and returns these products. */
  public Products offering(Supplier<Columns> source) {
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

  /** Columns that a function makes, and what a request for them costs. */
  record MadeColumns(Access access, Columns maker) implements Columns {
    @Override
    public List<Column> fetch(int[] indices) {
      return maker.fetch(indices);
    }
  }
}
