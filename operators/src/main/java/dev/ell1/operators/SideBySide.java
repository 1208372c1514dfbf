package dev.ell1.operators;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;

/** [A B]. */
final class SideBySide extends Derived {
  private final Operator left;
  private final Operator right;

  private SideBySide(Operator left, Operator right) {
    super(
        left.rowCount(),
        Math.addExact(left.columnCount(), right.columnCount()),
        left.domain(),
        left.range(),
        left,
        right);
    this.left = left;
    this.right = right;
  }

  static Operator of(Operator left, Operator right) {
    check(
        left.rowCount() == right.rowCount(),
        "Cannot put a %s beside a %s: they need the same number of rows.",
        left,
        right);
    return left.domain() == right.domain() && left.range() == right.range()
        ? new SideBySide(left, right)
        : new SideBySide(left.onComplexVectors(), right.onComplexVectors());
  }

  @Override
  OptionalDouble rowGain() {
    return hypot(left.rowGain(), right.rowGain());
  }

  /** ‖AAᴴ + BBᴴ‖ = ‖A‖² + ‖B‖² if either term is a multiple of I. */
  @Override
  public OptionalDouble normBound() {
    return either(
        hypot(left.rowGain(), right.normBound()), hypot(left.normBound(), right.rowGain()));
  }

  @Override
  public Products open(Execution execution) {
    Products first = left.open(execution);
    Products second = FunctionProducts.openBeside(first, right, execution);
    // [A B] is the adjoint of [Aᴴ; Bᴴ].
    Products stacked =
        FunctionProducts.stacked(
            FunctionProducts.adjointOf(first),
            FunctionProducts.adjointOf(second),
            domain().length(left.columnCount()),
            domain().length(columnCount()),
            range().length(rowCount()));
    return FunctionProducts.adjointOf(stacked)
        .offering(() -> new JoinedColumns(first.columns(), second.columns(), left.columnCount()));
  }

  private record JoinedColumns(Columns left, Columns right, int split) implements Columns {
    @Override
    public List<Column> fetch(int[] indices) {
      Iterator<Column> head =
          left.fetch(Arrays.stream(indices).filter(j -> j < split).toArray()).iterator();
      Iterator<Column> tail =
          right
              .fetch(Arrays.stream(indices).map(j -> j - split).filter(j -> j >= 0).toArray())
              .iterator();
      return Arrays.stream(indices).mapToObj(j -> j < split ? head.next() : tail.next()).toList();
    }

    @Override
    public Access access() {
      return MappedColumns.slower(left, right);
    }
  }
}
