package dev.ell1.operators;

import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.util.OptionalDouble;

/** Any {@link LinearOperator} as an {@link Operator}, with its own facts or those vouched for. */
final class Wrapped extends Derived {
  private final LinearOperator inner;

  /** Whether the user says that the rows are orthonormal. */
  private final boolean orthonormal;

  /** The user's bound on the norm, or 0. */
  private final double bound;

  Wrapped(LinearOperator inner, boolean orthonormal, double bound) {
    super(inner);
    this.inner = inner;
    this.orthonormal = orthonormal;
    this.bound = bound;
  }

  @Override
  OptionalDouble rowGain() {
    if (orthonormal || inner.hasOrthonormalRows()) {
      return OptionalDouble.of(1);
    }
    return inner instanceof Operator own ? own.rowGain() : OptionalDouble.empty();
  }

  @Override
  public OptionalDouble normBound() {
    return bound > 0 ? OptionalDouble.of(bound) : inner.normBound();
  }

  /**
   * What was vouched for is carried over by the general rule, of which the inner one is unaware.
   */
  @Override
  public Operator onComplexVectors() {
    return bound > 0 ? super.onComplexVectors() : Operators.of(inner.onComplexVectors());
  }

  @Override
  public Operator onRealVectors() {
    return bound > 0 ? super.onRealVectors() : Operators.of(inner.onRealVectors());
  }

  @Override
  public Products open(Execution execution) {
    return inner.open(execution);
  }
}
