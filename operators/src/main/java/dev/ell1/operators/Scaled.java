package dev.ell1.operators;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.OptionalDouble;

/** cA. */
final class Scaled extends Derived {
  private final Operator inner;
  private final double factor;

  Scaled(Operator inner, double factor) {
    super(inner);
    this.inner = inner;
    this.factor = factor;
  }

  @Override
  OptionalDouble rowGain() {
    return product(inner.rowGain(), OptionalDouble.of(Math.abs(factor)));
  }

  @Override
  public OptionalDouble normBound() {
    return product(inner.normBound(), OptionalDouble.of(Math.abs(factor)));
  }

  @Override
  public boolean hasColumns() {
    return inner.hasColumns();
  }

  @Override
  public boolean isAdjointTrusted() {
    return inner.isAdjointTrusted();
  }

  @Override
  public Products open(Execution execution) {
    Products products = inner.open(execution);
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        products.apply(x, out);
        Vectors.scale(factor, out, out);
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        products.adjoint(y, out);
        Vectors.scale(factor, out, out);
      }

      @Override
      public Columns columns() {
        return MappedColumns.scaled(products.columns(), j -> factor);
      }

      @Override
      public void close() {
        products.close();
      }
    };
  }
}
