package dev.ell1.auto.internal.path;

import dev.ell1.auto.internal.composite.subproblem.Layout;
import dev.ell1.internal.dense.Shares;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.SmoothRows;
import dev.ell1.spi.Context;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one pass over the strong set that a step takes. On each stretch of rows, while that is in the
 * cache, it finds the residual, the loss, the model's dual point with its gap, and Aᵀg. The bits do
 * not depend on the number of threads.
 */
final class RowPass {
  private static final Kernels KERNELS = Kernels.active();

  /** A stretch has about this many values of A, 256 KB, within these limits on its rows. */
  private static final int STRETCH_VALUES = 1 << 15;

  private static final int FEWEST_ROWS = 512;
  private static final int MOST_ROWS = 2048;

  /** Threads share the rows in at most this many stripes, each of at least this much work. */
  private static final int MOST_STRIPES = 4;

  private static final int STRIPE_WORK = 50_000;

  /** Up to this norm of g, Aᵀg is sure to be finite. */
  private static final double LARGEST_GRADIENT = 1e150;

  /** What the loss costs on one value of r, in values of A. */
  static final int LOSS_COST = 30;

  /** The curvature of the loss at the point of the last pass. */
  final double[] curvature;

  private final Context context;
  private final StrongSet strong;
  final SmoothRows loss;
  private final int tasks;
  private final int rows;
  private final boolean coupled;

  /** For each task: b, and unless there is just one, scratch space for r and then for g. */
  private final double[][] data;

  private final double[][] split;

  /** For each task: its variables with dense columns, those columns, and their values in x. */
  private final int[][] variables;

  private final double[][][] columns;
  private final double[][] factors;
  private int[] sparse = {};

  /** For each stripe: Aᵀg of each task, and the loss and the gap. */
  private double[][][] sums = {};

  private final double[][] totals = new double[MOST_STRIPES][2];
  private int stretch;

  /** The model from which a step was taken, and the array for its dual point. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Step(Iterate from, double[] curvature, double[] y) {}

  RowPass(Context context, StrongSet strong) {
    Layout layout = strong.source.layout;
    this.context = context;
    this.strong = strong;
    this.loss = context.problem().fidelity().smoothRows().orElseThrow();
    this.coupled = context.problem().fidelity().blockSize() > 1;
    this.tasks = layout.tasks();
    this.rows = layout.length();
    this.curvature = new double[layout.size()];
    this.data = layout.newTasks();
    this.split = tasks == 1 ? new double[1][] : layout.newTasks();
    this.variables = new int[tasks][];
    this.columns = new double[tasks][][];
    this.factors = new double[tasks][];
    layout.split(context.problem().data(), data);
  }

  /** Takes the columns that the strong set now has. */
  void renew() {
    int[] fetched = strong.tall ? new int[0] : strong.variables;
    sparse = Arrays.stream(fetched).filter(v -> !strong.column(v).isDense()).toArray();
    for (int t = 0; t < tasks; t++) {
      int task = t;
      int[] own =
          Arrays.stream(fetched)
              .filter(v -> v % tasks == task && strong.column(v).isDense())
              .toArray();
      variables[t] = own;
      columns[t] = new double[own.length][];
      factors[t] = new double[own.length];
      Arrays.setAll(columns[t], k -> strong.column(own[k]).asDense(rows));
    }
    long dense = (long) fetched.length - sparse.length;
    long work = rows * (dense + (long) LOSS_COST * tasks);
    int stripes = (int) Math.min(Math.min(MOST_STRIPES, rows / 128), work / STRIPE_WORK);
    sums = new double[Integer.highestOneBit(Math.max(1, stripes))][tasks][];
    for (double[][] ofStripe : sums) {
      Arrays.setAll(ofStripe, t -> new double[variables[t].length]);
    }
    long fitting = STRETCH_VALUES * (long) tasks / Math.max(1, dense);
    stretch = (int) Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, fitting)) & -8;
  }

  /**
   * Completes an iterate from its x. After a step it also writes the model's dual point y = g₀ +
   * W₀(r − r₀), which meets the model's constraints however old W₀ is, and returns its gap.
   *
   * @param pulls false if z is not needed
   */
  double evaluate(Iterate point, @Nullable Step step, boolean pulls) {
    context.execution().checkCancelled();
    if (strong.tall) {
      context.products().apply(point.x, point.r);
      context.problem().toResidual(point.r);
    } else {
      context.countColumns(strong.variables.length * (pulls ? 2L : 1));
    }
    split[0] = tasks == 1 ? point.r : split[0];
    for (int t = 0; t < tasks; t++) {
      for (int k = 0; k < factors[t].length; k++) {
        factors[t][k] = point.x[variables[t][k]];
      }
      if (sparse.length > 0) {
        Vectors.copy(data[t], split[t]);
      }
    }
    for (int v : sparse) {
      if (point.x[v] != 0) {
        strong.column(v).addTo(-point.x[v], split[v % tasks]);
      }
    }
    context.execution().forEach(sums.length, stripe -> stripe(stripe, point, step, pulls));
    if (pulls) {
      collectPulls(point);
    }
    point.loss = 0;
    double gap = 0;
    for (int stripe = 0; stripe < sums.length; stripe++) {
      point.loss += totals[stripe][0];
      gap += totals[stripe][1];
    }
    return gap;
  }

  private void stripe(int stripe, Iterate point, @Nullable Step step, boolean pulls) {
    double value = 0;
    double gap = 0;
    int start = Shares.bound(rows, stripe, sums.length);
    int end = Shares.bound(rows, stripe + 1, sums.length);
    for (int from = start; from < end; from += stretch) {
      int to = Math.min(end, from + stretch);
      residual(point.r, from, to);
      value += loss.evaluate(point.r, point.g, curvature, from * tasks, to * tasks);
      if (step != null) {
        dual(step, point.r, from * tasks, to * tasks);
        gap += loss.gap(point.r, point.g, curvature, step.y, from * tasks, to * tasks);
      }
      for (int t = 0; pulls && t < tasks; t++) {
        addPulls(t, point.g, from, to, from == start, sums[stripe][t]);
      }
    }
    totals[stripe][0] = value;
    totals[stripe][1] = gap;
  }

  private void residual(double[] r, int from, int to) {
    for (int t = 0; t < tasks; t++) {
      double[] own = split[t];
      if (sparse.length == 0 && !strong.tall) {
        System.arraycopy(data[t], from, own, from, to - from);
      }
      KERNELS.accumulate(-1, columns[t], factors[t], 0, factors[t].length, own, from, to);
      for (int i = from; tasks > 1 && i < to; i++) {
        r[i * tasks + t] = own[i];
      }
    }
  }

  private void dual(Step step, double[] r, int from, int to) {
    double[] g0 = step.from.g;
    double[] r0 = step.from.r;
    double[] w = step.curvature;
    double[] y = step.y;
    if (!coupled) {
      for (int i = from; i < to; i++) {
        y[i] = g0[i] + w[i] * (r[i] - r0[i]);
      }
      return;
    }
    for (int row = from; row < to; row += tasks) {
      double total = Double.MIN_VALUE;
      double weighted = 0;
      for (int i = row; i < row + tasks; i++) {
        total += w[i];
        weighted += w[i] * (r[i] - r0[i]);
      }
      double mean = weighted / total;
      for (int i = row; i < row + tasks; i++) {
        y[i] = g0[i] + w[i] * (r[i] - r0[i] - mean);
      }
    }
  }

  private void addPulls(int task, double[] g, int from, int to, boolean first, double[] out) {
    double[] own = tasks == 1 ? g : split[task];
    for (int i = from; tasks > 1 && i < to; i++) {
      own[i] = g[i * tasks + task];
    }
    if (first) {
      Arrays.fill(out, 0);
    }
    KERNELS.addDots(1, columns[task], own, from, to, out, 0, out.length);
  }

  private void collectPulls(Iterate point) {
    // A step on which the loss overflows is taken back, and needs no z.
    if (strong.tall && Vectors.norm(point.g) < LARGEST_GRADIENT) {
      context.products().adjoint(point.g, point.z);
    }
    for (int t = 0; t < tasks; t++) {
      for (int stripe = 1; stripe < sums.length; stripe++) {
        Vectors.axpy(1, sums[stripe][t], sums[0][t]);
      }
      for (int k = 0; k < variables[t].length; k++) {
        point.z[variables[t][k]] = sums[0][t][k];
      }
    }
    for (int v : sparse) {
      point.z[v] = strong.column(v).dot(tasks == 1 ? point.g : split[v % tasks]);
    }
  }
}
