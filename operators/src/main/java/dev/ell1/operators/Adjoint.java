package dev.ell1.operators;

import dev.ell1.internal.algebra.FunctionProducts;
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
        inner.domain(),
        inner);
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
  public boolean hasColumns() {
    return false;
  }

  @Override
  public Products open(Execution execution) {
    return FunctionProducts.adjointOf(inner.open(execution));
  }
}
