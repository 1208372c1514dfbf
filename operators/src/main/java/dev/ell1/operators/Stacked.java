package dev.ell1.operators;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** [A; B]. */
final class Stacked extends Derived {
  private final Operator top;
  private final Operator bottom;

  private Stacked(Operator top, Operator bottom) {
    super(
        Math.addExact(top.rowCount(), bottom.rowCount()),
        top.columnCount(),
        top.domain(),
        top.range(),
        top,
        bottom);
    this.top = top;
    this.bottom = bottom;
  }

  static Operator of(Operator top, Operator bottom) {
    check(
        top.columnCount() == bottom.columnCount(),
        "Cannot stack a %s on a %s: they need the same number of columns.",
        top,
        bottom);
    return top.domain() == bottom.domain() && top.range() == bottom.range()
        ? new Stacked(top, bottom)
        : new Stacked(top.onComplexVectors(), bottom.onComplexVectors());
  }

  /** ‖AᴴA + BᴴB‖ = ‖A‖² + ‖B‖² if either term is a multiple of I. */
  @Override
  public OptionalDouble normBound() {
    return either(
        hypot(top.unitaryGain(), bottom.normBound()), hypot(top.normBound(), bottom.unitaryGain()));
  }

  @Override
  public Products open(Execution execution) {
    int split = range().length(top.rowCount());
    Products first = top.open(execution);
    Products second = FunctionProducts.openBeside(first, bottom, execution);
    return FunctionProducts.stacked(
            first, second, split, range().length(rowCount()), domain().length(columnCount()))
        .offering(() -> new StackedColumns(first.columns(), second.columns(), split));
  }

  private record StackedColumns(Columns top, Columns bottom, int offset) implements Columns {
    @Override
    public List<Column> fetch(int[] indices) {
      List<Column> upper = top.fetch(indices);
      List<Column> lower = bottom.fetch(indices);
      return IntStream.range(0, indices.length)
          .mapToObj(k -> join(upper.get(k), lower.get(k)))
          .toList();
    }

    @Override
    public Access access() {
      return MappedColumns.slower(top, bottom);
    }

    @Override
    public double[][] gram(int[] indices) {
      double[][] sum = top.gram(indices);
      double[][] term = bottom.gram(indices);
      for (int i = 0; i < sum.length; i++) {
        Vectors.axpy(1, term[i], sum[i]);
      }
      return sum;
    }

    private Column join(Column upper, Column lower) {
      int split = upper.size();
      double[] values = new double[split + lower.size()];
      Arrays.setAll(values, k -> k < split ? upper.value(k) : lower.value(k - split));
      if (upper.isDense() && lower.isDense()) {
        return Column.dense(values);
      }
      int[] positions = new int[values.length];
      Arrays.setAll(
          positions, k -> k < split ? upper.position(k) : offset + lower.position(k - split));
      return Column.sparse(positions, values, 0, values.length);
    }
  }
}
