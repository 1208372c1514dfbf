package dev.ell1.auto.internal.activeset.state;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Products;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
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

  private final Problem problem;
  private final Products products;
  private final Map<Integer, Column> kept = new HashMap<>();

  /** Computes columns by the given products, as they are fetched. */
  public ComputedColumns(Problem problem, Products products) {
    this.problem = problem;
    this.products = products;
  }

  /** Returns true if there is room for any support, with as many candidates again. */
  static boolean fit(Problem problem) {
    return limit(problem) >= Math.min(problem.operator().columnCount(), 2L * problem.yLength());
  }

  static int limit(Problem problem) {
    return MOST_VALUES / problem.yLength();
  }

  @Override
  public List<Column> fetch(int[] indices) {
    if (kept.size() + indices.length > limit(problem)) {
      kept.keySet().retainAll(Arrays.stream(indices).boxed().collect(Collectors.toSet()));
    }
    double[] unit = new double[problem.xLength()];
    List<Column> columns = new ArrayList<>();
    for (int index : indices) {
      columns.add(kept.computeIfAbsent(index, j -> compute(j, unit)));
    }
    return columns;
  }

  private Column compute(int index, double[] unit) {
    int position = index * problem.operator().domain().width();
    double[] values = new double[problem.yLength()];
    unit[position] = 1;
    products.apply(unit, values);
    unit[position] = 0;
    return Column.dense(values);
  }
}
