package dev.ell1.auto.internal.activeset.state;

import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Field;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The columns of a matrix-free operator, each computed by one product and then kept. They let the
 * methods that factor serve such operators, within a fixed amount of memory.
 */
public final class ComputedColumns implements Columns {
  /** 128 MB, which fits the default heap of a small machine. */
  private static final int MOST_VALUES = 1 << 24;

  private final ColumnReader reader;
  private final Map<Integer, Column> kept = new HashMap<>();

  /** Computes columns by the given products, as they are fetched. */
  public ComputedColumns(ColumnReader reader) {
    this.reader = reader;
  }

  /** Returns true if there is room for any support, with as many candidates again. */
  static boolean fit(Problem problem) {
    return limit(problem.yLength())
        >= Math.min(problem.operator().columnCount(), 2L * problem.yLength());
  }

  static int limit(int length) {
    return MOST_VALUES / length;
  }

  @Override
  public List<Column> fetch(int[] indices) {
    if (kept.size() + indices.length > limit(reader.yLength())) {
      kept.keySet().retainAll(Arrays.stream(indices).boxed().collect(Collectors.toSet()));
    }
    Field domain = reader.operator().domain();
    return Arrays.stream(indices)
        .mapToObj(index -> kept.computeIfAbsent(index, j -> reader.compute(domain.length(j))))
        .toList();
  }
}
