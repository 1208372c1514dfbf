package dev.ell1.operators;

import static dev.ell1.input.BadInputException.check;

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
    return new PairProducts(left, right, execution) {
      @Override
      public void apply(double[] x, double[] out) {
        second.apply(x, middle);
        first.apply(middle, out);
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        first.adjoint(y, middle);
        second.adjoint(middle, out);
      }

      @Override
      public Columns columns() {
        if (right instanceof Diagonal diagonal && left.hasColumns()) {
          return MappedColumns.scaled(first.columns(), diagonal::entry);
        }
        if (left instanceof Diagonal diagonal) {
          return new MappedColumns(second.columns(), (j, column) -> diagonal.scale(column));
        }
        return super.columns();
      }
    };
  }
}
