package dev.ell1.operators;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import java.util.OptionalDouble;

/** AB. */
final class Composition extends Derived {
  private final Operator left;
  private final Operator right;

  private Composition(Operator left, Operator right) {
    super(left.rowCount(), right.columnCount(), right.domain(), left.range(), left, right);
    this.left = left;
    this.right = right;
  }

  static Operator of(Operator left, Operator right) {
    check(
        left.columnCount() == right.rowCount(),
        "Cannot multiply a %s by a %s: %s columns meet %s rows. Is one of them transposed?",
        left,
        right,
        left.columnCount(),
        right.rowCount());
    if (left.domain() == right.range()) {
      return new Composition(left, right);
    }
    return left.domain() == Field.REAL
        ? new Composition(left.onComplexVectors(), right)
        : new Composition(left, right.onComplexVectors());
  }

  @Override
  OptionalDouble rowGain() {
    return product(left.rowGain(), right.rowGain());
  }

  /** ‖AB‖ = ‖A‖‖B‖ if BBᴴ or AᴴA is a multiple of I. Otherwise it can be far less. */
  @Override
  public OptionalDouble normBound() {
    return either(
        product(left.normBound(), right.rowGain()), product(left.unitaryGain(), right.normBound()));
  }

  @Override
  public boolean hasColumns() {
    return (left instanceof Diagonal || right instanceof Diagonal) && super.hasColumns();
  }

  @Override
  public Operator onComplexVectors() {
    return domain() == Field.COMPLEX ? this : of(left, right.onComplexVectors());
  }

  @Override
  public Products open(Execution execution) {
    double[] middle = new double[right.range().length(right.rowCount())];
    Products first = left.open(execution);
    Products second = FunctionProducts.openBeside(first, right, execution);
    return new FunctionProducts(
            (x, out) -> {
              second.apply(x, middle);
              first.apply(middle, out);
            },
            (y, out) -> {
              first.adjoint(y, middle);
              second.adjoint(middle, out);
            },
            first,
            second)
        .offering(() -> columns(first, second));
  }

  private Columns columns(Products first, Products second) {
    if (right instanceof Diagonal diagonal && left.hasColumns()) {
      return MappedColumns.scaled(first.columns(), diagonal::entry);
    } else if (left instanceof Diagonal diagonal) {
      return new MappedColumns(second.columns(), (j, column) -> diagonal.scale(column));
    }
    throw new UnsupportedOperationException("This operator does not offer its columns.");
  }
}
