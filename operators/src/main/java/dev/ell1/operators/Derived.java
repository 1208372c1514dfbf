package dev.ell1.operators;

import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * An operator whose shape is fixed when it is made, and whose facts follow from its row gain and
 * from the operators that it is made of. One without such parts is ell1's own, and so is trusted.
 */
abstract class Derived extends Operator {
  /** The rounding in a gain such as √2·(1/√2). */
  private static final double GAIN_ROUNDING = 4 * Math.ulp(1.0);

  private final int rows;
  private final int columns;
  private final Field domain;
  private final Field range;
  private final boolean partsHaveColumns;
  private final boolean partsAreTrusted;

  Derived(int rows, int columns, Field domain, Field range, LinearOperator... parts) {
    this.rows = rows;
    this.columns = columns;
    this.domain = domain;
    this.range = range;
    partsHaveColumns =
        parts.length > 0 && Arrays.stream(parts).allMatch(LinearOperator::hasColumns);
    partsAreTrusted = Arrays.stream(parts).allMatch(LinearOperator::isAdjointTrusted);
  }

  /** Takes the shape of its one part. */
  Derived(LinearOperator part) {
    this(part.rowCount(), part.columnCount(), part.domain(), part.range(), part);
  }

  @Override
  public int rowCount() {
    return rows;
  }

  @Override
  public int columnCount() {
    return columns;
  }

  @Override
  public Field domain() {
    return domain;
  }

  @Override
  public Field range() {
    return range;
  }

  @Override
  OptionalDouble rowGain() {
    return OptionalDouble.empty();
  }

  @Override
  public boolean hasColumns() {
    return partsHaveColumns;
  }

  @Override
  public boolean isAdjointTrusted() {
    return partsAreTrusted;
  }

  @Override
  public boolean hasOrthonormalRows() {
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
