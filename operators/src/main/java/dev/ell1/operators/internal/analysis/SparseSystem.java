package dev.ell1.operators.internal.analysis;

import dev.ell1.internal.sparse.NormalMatrix;
import dev.ell1.internal.sparse.SparseNormal;
import dev.ell1.internal.sparse.SparsePattern;
import dev.ell1.internal.sparse.SparseVectors;
import dev.ell1.linear.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A sparse Cholesky factor, for matrices that are not banded, such as the edges of a graph. */
final class SparseSystem extends DirectSystem {
  /** The entries that the factor may have: 480 MB with their indices. */
  private static final double MOST_ENTRIES = 4e7;

  /** A factorisation of this many multiplications takes about half a minute. */
  private static final double MOST_WORK = 5e10;

  private final List<Column> plain;
  private final SparsePattern pattern;
  private @Nullable NormalMatrix matrix;

  private SparseSystem(
      OperatorPair pair, GroupRows rows, List<Column> plain, SparsePattern pattern) {
    super(pair, rows);
    this.plain = plain;
    this.pattern = pattern;
  }

  /** Returns null unless A and K are sparse, with a factor that takes at most the given work. */
  static @Nullable SparseSystem of(OperatorPair pair, GroupRows rows, double mostWork) {
    IntToDoubleFunction length = group -> rows.lengths[group];
    double quarter = pair.xLength / 4.0;
    if (rows.sum(0, rows.split, length) > Math.min(MOST_ENTRIES, pair.yLength * quarter)
        || rows.sum(rows.split, rows.count, length)
            > Math.min(MOST_ENTRIES, pair.zLength * quarter)) {
      return null;
    }
    List<Column> plain = new ArrayList<>();
    for (int group = 0; group < rows.count; group++) {
      for (int member = 0; member < rows.size(group); member++) {
        plain.add(rows.row(group, member));
      }
    }
    List<Column> columns = SparseVectors.transposeOf(plain, pair.xLength);
    SparsePattern pattern =
        SparsePattern.of(
            plain, columns, Math.min(mostWork, MOST_WORK), MOST_ENTRIES, pair.execution);
    return pattern == null ? null : new SparseSystem(pair, rows, plain, pattern);
  }

  @Override
  public double cost() {
    return pattern.work;
  }

  @Override
  public void factor(Weights g, Weights h, double @Nullable [] diagonal) {
    List<Column> mixed = new ArrayList<>(plain);
    double[] weights = new double[plain.size()];
    for (int group = 0, at = 0; group < rows.count; at += rows.size(group++)) {
      // A single row needs no mixing.
      double[][] members = new double[rows.size(group) > 1 ? rows.size(group) : 0][];
      for (int k = 0; k < members.length; k++) {
        members[k] = plain.get(at + k).values();
        mixed.set(at + k, plain.get(at + k).withValues(members[k]));
      }
      Arrays.fill(weights, at, at + rows.size(group), weigh(g, h, group, members));
    }
    if (matrix == null || !mixed.equals(plain)) {
      matrix = null;
      List<Column> columns = SparseVectors.transposeOf(mixed, pair.xLength);
      matrix = new SparseNormal(columns, plain.size(), pattern, pair.execution);
    }
    matrix.factor(weights, diagonal == null ? new double[pair.xLength] : diagonal);
  }

  @Override
  public void solve(double[] v) {
    Objects.requireNonNull(matrix).solve(v);
  }
}
