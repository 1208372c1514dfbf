package dev.ell1.operators;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import java.util.OptionalDouble;

/** Aᴴ, for an A whose domain and range have one field. */
final class Adjoint extends Derived {
  private final Operator inner;

  Adjoint(Operator inner) {
    super(
        /* rows= */ inner.columnCount(),
        /* columns= */ inner.rowCount(),
        inner.range(),
        inner.domain());
    this.inner = inner;
  }

  @Override
  OptionalDouble rowGain() {
    return inner.unitaryGain();
  }

  @Override
  public OptionalDouble normBound() {
    return inner.normBound();
  }

  @Override
  public Operator adjoint() {
    return inner;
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
        products.adjoint(x, out);
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        products.apply(y, out);
      }

      @Override
      public void close() {
        products.close();
      }
    };
  }
}
