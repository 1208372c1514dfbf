package dev.ell1.operators.internal.analysis;

import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.internal.sparse.NormalMatrix;
import dev.ell1.internal.sparse.SparseNormal;
import dev.ell1.internal.sparse.SparsePattern;
import dev.ell1.internal.sparse.SparseVectors;
import dev.ell1.linear.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sparse Cholesky factor, for matrices that are not banded, such as the edges of a graph. */
final class SparseSystem implements DirectSystem {
  /** The entries that the factor may have: 480 MB with their indices. */
  private static final double MOST_ENTRIES = 4e7;

  /** A factorisation of this many multiplications takes about half a minute. */
  private static final double MOST_WORK = 5e10;

  private final OperatorPair pair;

  /** The rows of A and then of K, group by group. Those of a group have the same positions. */
  private final List<Column> rows;

  private final SparsePattern pattern;
  private @Nullable NormalMatrix matrix;

  private SparseSystem(OperatorPair pair, List<Column> rows, SparsePattern pattern) {
    this.pair = pair;
    this.rows = rows;
    this.pattern = pattern;
  }

  /** Returns null unless A and K are matrices whose factor takes at most the given work. */
  static @Nullable SparseSystem of(OperatorPair pair, double mostWork) {
    Regularizer penalty = pair.regularizer;
    List<Column> rows = new ArrayList<>();
    if (!addRows(pair.columnsOfA(), pair.entries(), rows)
        || !addRows(pair.columnsOfK(), penalty.groups, rows)) {
      return null;
    }
    List<Column> columns = SparseVectors.transposeOf(rows, pair.xLength);
    SparsePattern pattern =
        SparsePattern.of(
            rows, columns, Math.min(mostWork, MOST_WORK), MOST_ENTRIES, pair.execution);
    return pattern == null ? null : new SparseSystem(pair, rows, pattern);
  }

  /**
   * Appends the rows of an operator, or returns false if it is too full to have a sparse factor.
   */
  private static boolean addRows(ColumnReader reader, GroupLayout groups, List<Column> out) {
    if (!reader.isLocal()) {
      return false;
    }
    double[] room = {Math.min(MOST_ENTRIES, groups.length() * (double) reader.xLength() / 4)};
    List<Column> columns = new ArrayList<>();
    reader.forEachRealPart(
        (column, position) -> {
          room[0] -= column.size();
          if (room[0] >= 0) {
            columns.add(column);
          }
        });
    if (room[0] < 0) {
      return false;
    }
    List<Column> own = SparseVectors.transposeOf(columns, groups.length());
    for (int g = 0; g < groups.count(); g++) {
      int group = g;
      List<Column> members =
          IntStream.range(0, groups.size())
              .mapToObj(k -> own.get(groups.position(group, k)))
              .toList();
      out.addAll(members.size() == 1 ? members : onCommonPositions(members));
    }
    return true;
  }

  private static List<Column> onCommonPositions(List<Column> members) {
    int[] positions =
        members.stream()
            .flatMapToInt(row -> IntStream.range(0, row.size()).map(row::position))
            .sorted()
            .distinct()
            .toArray();
    List<Column> widened = new ArrayList<>();
    for (Column row : members) {
      double[] values = new double[positions.length];
      for (int k = 0; k < row.size(); k++) {
        values[Arrays.binarySearch(positions, row.position(k))] = row.value(k);
      }
      widened.add(Column.sparse(positions, values, 0, values.length));
    }
    return widened;
  }

  @Override
  public double cost() {
    return pattern.work;
  }

  @Override
  public double storedValues() {
    return rows.subList(0, pair.yLength).stream().mapToDouble(Column::size).sum();
  }

  @Override
  public double[] squaredRowNorms() {
    int width = pair.entries().width();
    return RowUnits.squaredNorms(
        pair.operator.rowCount(),
        pair.xLength,
        visitor -> {
          for (int p = 0; p < pair.yLength; p += width) {
            Column row = rows.get(p);
            for (int k = 0; k < row.size(); k++) {
              visitor.visit(p / width, row.position(k), row.value(k));
            }
          }
        });
  }

  @Override
  public void factor(Weights g, Weights h, double @Nullable [] diagonal) {
    List<Column> mixed = new ArrayList<>(rows);
    double[] weights = new double[rows.size()];
    weigh(g, pair.entries(), 0, mixed, weights);
    weigh(h, pair.regularizer.groups, pair.yLength, mixed, weights);
    if (matrix == null || !mixed.equals(rows)) {
      matrix = null;
      List<Column> columns = SparseVectors.transposeOf(mixed, pair.xLength);
      matrix = new SparseNormal(columns, rows.size(), pattern, pair.execution);
    }
    matrix.factor(weights, diagonal == null ? new double[pair.xLength] : diagonal);
  }

  private static void weigh(
      Weights blocks, GroupLayout groups, int from, List<Column> rows, double[] weights) {
    int size = groups.size();
    for (int group = 0, at = from; group < groups.count(); group++, at += size) {
      Arrays.fill(weights, at, at + size, blocks.weight(group));
      if (size > 1) {
        double[][] values = new double[size][];
        for (int k = 0; k < size; k++) {
          values[k] = rows.get(at + k).values();
        }
        blocks.mix(group, values);
        for (int k = 0; k < size; k++) {
          rows.set(at + k, rows.get(at + k).withValues(values[k]));
        }
      }
    }
  }

  @Override
  public void solve(double[] v) {
    Objects.requireNonNull(matrix).solve(v);
  }
}
