package dev.ell1.auto.internal.composite.workingset;

import dev.ell1.linear.Column;
import dev.ell1.prox.GroupPenalty;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of the working set. They outlive a solve, so that a path fetches each only once. */
final class ColumnCache {
  /** With more free columns than this, reducing the others would cost more than it saves. */
  private static final int MOST_FREE = 256;

  private static final long MOST_FREE_VALUES = 1L << 24;

  final FreeBasis basis;

  private final int[] free;
  private final BitSet isFree = new BitSet();
  private final BitSet dependent = new BitSet();
  private final BitSet held = new BitSet();
  private final @Nullable StoredColumn[] stored;

  private ColumnCache(ColumnSource source, int[] free) {
    this.free = free;
    this.basis = new FreeBasis(source.layout.length());
    this.stored = new StoredColumn[source.count()];
    List<Column> columns = source.fetch(free);
    for (int k = 0; k < free.length; k++) {
      stored[free[k]] = basis.reduce(columns.get(k));
      isFree.set(free[k]);
      dependent.set(free[k], !basis.add(free[k], columns.get(k)));
    }
  }

  /** Returns the earlier cache of this operator if the same columns are free, or else a new one. */
  static ColumnCache of(ColumnSource source, GroupPenalty penalty, @Nullable ColumnCache earlier) {
    int[] free = penalty.freeCount() == 0 ? new int[0] : freeColumns(source, penalty);
    if (free.length > MOST_FREE || (long) free.length * source.layout.length() > MOST_FREE_VALUES) {
      free = new int[0];
    }
    return earlier != null && Arrays.equals(earlier.free, free)
        ? earlier
        : new ColumnCache(source, free);
  }

  /** Returns true for a column of the basis, or one that depends on it and is free. */
  boolean isFree(int column) {
    return isFree.get(column);
  }

  /** Returns true for a free column that the others make redundant. */
  boolean isDependent(int column) {
    return dependent.get(column);
  }

  int[] dependentColumns() {
    return dependent.stream().toArray();
  }

  /** Returns a free column, or one of the last {@link #hold}. */
  StoredColumn get(int column) {
    return Objects.requireNonNull(stored[column]);
  }

  /** Fetches the given columns in one request. It forgets others, unless they cost a product. */
  void hold(ColumnSource source, BitSet wanted) {
    held.andNot(wanted);
    held.andNot(isFree);
    if (source.isExplicit()) {
      held.stream().forEach(column -> stored[column] = null);
    }
    held.clear();
    held.or(wanted);
    int[] missing = wanted.stream().filter(column -> stored[column] == null).toArray();
    List<Column> columns = source.fetch(missing);
    for (int k = 0; k < missing.length; k++) {
      stored[missing[k]] = basis.store(columns.get(k));
    }
  }

  /** Returns the real columns that are unpenalised and unbounded in every task. */
  private static int[] freeColumns(ColumnSource source, GroupPenalty penalty) {
    int parts = penalty.groups().field().width();
    return IntStream.range(0, source.count())
        .filter(
            column -> {
              for (int task = 0; task < source.layout.tasks(); task++) {
                int entry = source.position(column, task) / parts;
                if (!penalty.isFreeUpwards(entry) || !penalty.isFreeDownwards(entry)) {
                  return false;
                }
              }
              return true;
            })
        .toArray();
  }
}
