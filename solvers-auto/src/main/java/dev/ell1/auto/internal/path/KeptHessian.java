package dev.ell1.auto.internal.path;

import com.google.common.primitives.Ints;
import dev.ell1.auto.internal.composite.subproblem.Layout;
import dev.ell1.internal.algebra.ColumnGram;
import dev.ell1.internal.dense.InnerProducts;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.spi.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * H = AᵀW₀A on some groups, for row curvatures W₀ that may be old. Groups that join later are taken
 * under the same W₀. A slot is the index of a variable in H.
 */
final class KeptHessian {
  /** The largest order: H and its factor then take 192 MB. */
  static final int LARGEST_ORDER = 4000;

  /** The full square, whose rows may be longer than the order. */
  double[][] rows = {};

  int[] variables = {};
  int[] groups = {};

  private final Context context;
  private final StrongSet strong;
  private final double[] curvature;
  private final boolean coupled;
  private final int length;
  private final BitSet members = new BitSet();

  /** The columns times √W₀, if some are sparse. */
  private final List<Column> scaled = new ArrayList<>();

  /** With several tasks: the curvatures of each, their sum, and one task's entries of W₀. */
  private double[][] byTask = {};

  private double[] totals = {};
  private double[][] weights = {};

  /** Starts with no group. It shares the curvatures, which change only before {@link #clear}. */
  KeptHessian(Context context, StrongSet strong, double[] curvature) {
    this.context = context;
    this.strong = strong;
    this.curvature = curvature;
    this.coupled = context.problem().fidelity().blockSize() > 1;
    this.length = strong.source.layout.length();
  }

  int order() {
    return variables.length;
  }

  /** Returns a bound on the rank. */
  int rank() {
    return curvature.length;
  }

  boolean contains(int group) {
    return members.get(group);
  }

  void clear() {
    variables = new int[0];
    groups = new int[0];
    members.clear();
    scaled.clear();
    if (strong.tasks > 1) {
      Layout layout = strong.source.layout;
      byTask = byTask.length == 0 ? layout.newTasks() : byTask;
      weights = weights.length == 0 ? layout.newTasks() : weights;
      totals = Vectors.filled(length, Double.MIN_NORMAL);
      layout.split(curvature, byTask);
      Arrays.stream(byTask).forEach(own -> Vectors.axpy(1, own, totals));
    }
  }

  /** Adds groups of the strong set, or returns false if H would be too large. */
  boolean add(int[] added) {
    int first = order();
    int[] more = strong.variablesOf(added);
    if (first + more.length > LARGEST_ORDER) {
      return false;
    }
    groups = Ints.concat(groups, added);
    variables = Ints.concat(variables, more);
    Arrays.stream(added).forEach(members::set);
    reserveRows(first);
    context.countColumns(order());
    if (strong.tall) {
      double[][] gram = context.products().columns().gram(variables, curvature);
      IntStream.range(first, order()).forEach(i -> System.arraycopy(gram[i], 0, rows[i], 0, i + 1));
    } else if (strong.tasks == 1 && isSparse()) {
      extendSparse(first);
    } else {
      for (int task = 0; task < strong.tasks; task++) {
        extendDense(first, task);
      }
    }
    // In bands, so that the rows which are written stay in the cache.
    for (int top = first; top < order(); top += 16) {
      int end = Math.min(order(), top + 16);
      for (int j = 0; j < end; j++) {
        double[] row = rows[j];
        for (int i = Math.max(top, j + 1); i < end; i++) {
          row[i] = rows[i][j];
        }
      }
    }
    return true;
  }

  private void reserveRows(int first) {
    if (order() > rows.length) {
      int room = Math.min(Math.min(LARGEST_ORDER, strong.groups.entryCount()), 2 * order() + 32);
      rows = Arrays.copyOf(rows, room);
    }
    for (int i = 0; i < order(); i++) {
      if (rows[i] == null || rows[i].length < rows.length) {
        rows[i] = i < first ? Arrays.copyOf(rows[i], rows.length) : new double[rows.length];
      }
    }
  }

  private boolean isSparse() {
    return Arrays.stream(variables).anyMatch(v -> !strong.column(v).isDense());
  }

  private void extendSparse(int first) {
    for (int slot = scaled.size(); slot < order(); slot++) {
      Column column = strong.column(variables[slot]);
      double[] values = new double[column.size()];
      Arrays.setAll(values, k -> column.value(k) * Math.sqrt(curvature[column.position(k)]));
      scaled.add(column.withValues(values));
    }
    ColumnGram.extend(scaled, length, first, rows, context.execution());
  }

  /** Fills the places of the new rows that belong to one task, up to the diagonal. */
  private void extendDense(int first, int task) {
    int tasks = strong.tasks;
    int[] right = IntStream.range(0, order()).filter(s -> variables[s] % tasks == task).toArray();
    int[] left =
        IntStream.range(first, order())
            .filter(s -> coupled || variables[s] % tasks == task)
            .toArray();
    double[][] scales = new double[left.length][];
    double[][] out = new double[left.length][];
    if (tasks > 1) {
      computeWeights(task);
    }
    for (int k = 0; k < left.length; k++) {
      scales[k] = tasks == 1 ? curvature : weights[variables[left[k]] % tasks];
      out[k] = tasks == 1 ? rows[left[k]] : new double[right.length];
    }
    IntUnaryOperator ends = k -> Math.abs(Arrays.binarySearch(right, left[k]) + 1);
    new InnerProducts(dense(right), ends, context.execution()).compute(dense(left), scales, out);
    for (int slot = first, k = 0; tasks > 1 && slot < order(); slot++) {
      boolean computed = k < left.length && left[k] == slot;
      for (int j = 0; j < right.length && right[j] <= slot; j++) {
        rows[slot][right[j]] = computed ? out[k][j] : 0;
      }
      k += computed ? 1 : 0;
    }
  }

  /** Computes, for each task, the entry of each row's W₀ between that task and the given one. */
  private void computeWeights(int task) {
    double[] own = weights[task];
    if (!coupled) {
      Vectors.copy(byTask[task], own);
      return;
    }
    for (int i = 0; i < length; i++) {
      own[i] = -byTask[task][i] / totals[i];
    }
    for (int t = 0; t < weights.length; t++) {
      if (t != task) {
        Vectors.multiply(own, byTask[t], weights[t]);
      }
    }
    for (int i = 0; i < length; i++) {
      own[i] = byTask[task][i] * (1 + own[i]);
    }
  }

  private double[][] dense(int[] slots) {
    IdentityHashMap<Column, double[]> arrays = new IdentityHashMap<>();
    double[][] found = new double[slots.length][];
    Arrays.setAll(
        found,
        k -> arrays.computeIfAbsent(strong.column(variables[slots[k]]), c -> c.asDense(length)));
    return found;
  }
}
