package dev.ell1.operators;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.util.OptionalDouble;

/** Any {@link LinearOperator} as an {@link Operator}. */
final class Wrapped extends Derived {
  private final LinearOperator inner;

  Wrapped(LinearOperator inner) {
    super(inner);
    this.inner = inner;
  }

  @Override
  OptionalDouble rowGain() {
    return inner.hasOrthonormalRows() ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  @Override
  public OptionalDouble normBound() {
    return inner.normBound();
  }

  @Override
  public Operator onComplexVectors() {
    return domain() == Field.COMPLEX ? this : Operators.of(inner.onComplexVectors());
  }

  @Override
  public Operator onRealVectors() {
    return domain() == Field.REAL ? this : Operators.of(inner.onRealVectors());
  }

  @Override
  public Products open(Execution execution) {
    return inner.open(execution);
  }
}
