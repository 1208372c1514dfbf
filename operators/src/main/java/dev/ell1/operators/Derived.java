package dev.ell1.operators;

import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import java.util.OptionalDouble;

/** An operator whose shape is fixed when it is made, and whose facts follow from its row gain. */
abstract class Derived extends Operator {
  /** The rounding in a gain such as √2·(1/√2). */
  private static final double GAIN_ROUNDING = 4 * Math.ulp(1.0);

  private final int rows;
  private final int columns;
  private final Field domain;
  private final Field range;

  Derived(int rows, int columns, Field domain, Field range) {
    this.rows = rows;
    this.columns = columns;
    this.domain = domain;
    this.range = range;
  }

  /** Takes the shape of another operator. */
  Derived(LinearOperator like) {
    this(like.rowCount(), like.columnCount(), like.domain(), like.range());
  }

  @Override
  public final int rowCount() {
    return rows;
  }

  @Override
  public final int columnCount() {
    return columns;
  }

  @Override
  public final Field domain() {
    return domain;
  }

  @Override
  public final Field range() {
    return range;
  }

  @Override
  abstract OptionalDouble rowGain();

  @Override
  public final boolean hasOrthonormalRows() {
    return Math.abs(rowGain().orElse(0) - 1) <= GAIN_ROUNDING;
  }

  @Override
  public OptionalDouble normBound() {
    return rowGain();
  }

  /** Returns ab if both are known. */
  static OptionalDouble product(OptionalDouble a, OptionalDouble b) {
    return a.isPresent() && b.isPresent()
        ? OptionalDouble.of(a.getAsDouble() * b.getAsDouble())
        : OptionalDouble.empty();
  }

  /** Returns √(a² + b²) if both are known. */
  static OptionalDouble hypot(OptionalDouble a, OptionalDouble b) {
    return a.isPresent() && b.isPresent()
        ? OptionalDouble.of(Math.hypot(a.getAsDouble(), b.getAsDouble()))
        : OptionalDouble.empty();
  }

  /** Returns the first of two bounds that is known. */
  static OptionalDouble either(OptionalDouble a, OptionalDouble b) {
    return a.isPresent() ? a : b;
  }
}
