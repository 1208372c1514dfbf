package dev.ell1.testkit.internal.linear;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;

/** An operator that counts what is done with it, and lets a law act inside a product. */
public final class CountingOperator implements LinearOperator {
  private final LinearOperator matrix;
  private final boolean hasColumns;
  private final AtomicInteger products = new AtomicInteger();
  private final AtomicInteger open = new AtomicInteger();
  private final ObjIntConsumer<double[]> hook;

  public CountingOperator(LinearOperator matrix) {
    this(matrix, matrix.hasColumns(), (out, number) -> {});
  }

  /** The hook gets the result of each product, and its number, counted from 1. */
  public CountingOperator(
      LinearOperator matrix, boolean hasColumns, ObjIntConsumer<double[]> hook) {
    this.matrix = matrix;
    this.hasColumns = hasColumns;
    this.hook = hook;
  }

  public int products() {
    return products.get();
  }

  /** Returns how many more times it was opened than closed. */
  public int leftOpen() {
    return open.get();
  }

  @Override
  public int rowCount() {
    return matrix.rowCount();
  }

  @Override
  public int columnCount() {
    return matrix.columnCount();
  }

  @Override
  public Field domain() {
    return matrix.domain();
  }

  @Override
  public Field range() {
    return matrix.range();
  }

  @Override
  public boolean hasOrthonormalRows() {
    return matrix.hasOrthonormalRows();
  }

  @Override
  public OptionalDouble normBound() {
    return matrix.normBound();
  }

  @Override
  public boolean hasColumns() {
    return hasColumns;
  }

  /** The adjoint is that of a matrix, and a test of the adjoint would upset the counts of a law. */
  @Override
  public boolean isAdjointTrusted() {
    return true;
  }

  @Override
  public Products open(Execution execution) {
    Products inner = matrix.open(execution);
    open.incrementAndGet();
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        inner.apply(x, out);
        hook.accept(out, products.incrementAndGet());
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        inner.adjoint(y, out);
        hook.accept(out, products.incrementAndGet());
      }

      @Override
      public Columns columns() {
        return hasColumns ? inner.columns() : Products.super.columns();
      }

      @Override
      public void close() {
        open.decrementAndGet();
        inner.close();
      }
    };
  }
}
