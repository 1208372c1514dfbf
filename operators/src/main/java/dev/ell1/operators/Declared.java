package dev.ell1.operators;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import java.util.OptionalDouble;

/** An operator with facts that its user vouches for. */
final class Declared extends Derived {
  private final Operator inner;
  private final boolean orthonormal;
  private final double bound;

  Declared(Operator inner, boolean orthonormal, double bound) {
    super(inner);
    this.inner = inner;
    this.orthonormal = orthonormal;
    this.bound = bound;
  }

  @Override
  OptionalDouble rowGain() {
    return orthonormal ? OptionalDouble.of(1) : inner.rowGain();
  }

  @Override
  public OptionalDouble normBound() {
    return OptionalDouble.of(bound);
  }

  @Override
  public Products open(Execution execution) {
    return inner.open(execution);
  }
}
