package dev.ell1.operators;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Field;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The columns of a derived operator, each made from one column of its source. */
class MappedColumns implements Columns {
  private final Columns source;
  private final Mapping mapping;

  /** Makes a column from the source's column of the same index. */
  interface Mapping {
    Column map(int index, Column column);
  }

  MappedColumns(Columns source, Mapping mapping) {
    this.source = source;
    this.mapping = mapping;
  }

  /** Returns columns that are made one by one, in this JVM. */
  static Columns of(IntFunction<Column> column) {
    return indices -> {
      Column[] columns = new Column[indices.length];
      Arrays.setAll(columns, k -> column.apply(indices[k]));
      return List.of(columns);
    };
  }

  /** Returns columns times a factor each. Their Gram matrix is still computed by the source. */
  static Columns scaled(Columns source, IntToDoubleFunction factors) {
    return new MappedColumns(source, (j, column) -> column.times(factors.applyAsDouble(j))) {
      @Override
      public double[][] gram(int[] indices) {
        return scale(indices, source.gram(indices));
      }

      @Override
      public double[][] gram(int[] indices, double[] weights) {
        return scale(indices, source.gram(indices, weights));
      }

      private double[][] scale(int[] indices, double[][] gram) {
        for (int i = 0; i < indices.length; i++) {
          for (int j = 0; j <= i; j++) {
            gram[i][j] *= factors.applyAsDouble(indices[i]) * factors.applyAsDouble(indices[j]);
          }
        }
        return gram;
      }
    };
  }

  /** Returns the dearer of two kinds of access. */
  static Access slower(Columns a, Columns b) {
    return a.access().compareTo(b.access()) >= 0 ? a.access() : b.access();
  }

  /** Returns the sparse column whose first entries are real values in the given rising rows. */
  static Column ofReal(int[] rows, double[] values, int count, Field field) {
    int width = field.width();
    int[] positions = new int[width * count];
    Arrays.setAll(positions, k -> width * rows[k / width] + k % width);
    return Column.sparse(positions, field.fromReal(values), 0, positions.length);
  }

  @Override
  public final List<Column> fetch(int[] indices) {
    List<Column> columns = source.fetch(indices);
    return IntStream.range(0, indices.length)
        .mapToObj(k -> mapping.map(indices[k], columns.get(k)))
        .toList();
  }

  @Override
  public final Access access() {
    return source.access();
  }
}
