package dev.ell1.auto.internal.path;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Context;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Minimises a model by coordinate descent over the rows, with Anderson's extrapolation, where the
 * support is sparse and too large for H. Each variable is its own group.
 *
 * <p>It works on V = √W₀A, so that the pull of a column is aᵀg₀ + vᵀu for u = −Vd. At most one
 * column f is unpenalised. It is fitted after every move without a pass over it: u is kept as its
 * rest plus α√W₀f, and each other column counts less its fit by f.
 */
final class SparseDescent implements ModelMinimiser {
  private static final int MOST_SWEEPS = 500;

  /** The rounding of a change of the model, as a share of the loss. */
  private static final double NOISE = 1e-15;

  /** The other columns of the strong set are checked when the violation is down to this. */
  private static final double ROUGH = 1e-3;

  /** Columns are ordered by their sizes up to this, so that the ends of loops can be predicted. */
  private static final int LONG = 64;

  /** Columns up to this size cost little and hold the slow errors, so they get further sweeps. */
  private static final int SHORT = 16;

  private static final int FURTHER_SWEEPS = 2;

  private final Context context;
  private final StrongSet strong;
  private final double[] curvature;
  private final double[] roots;
  private final double[] u;
  private final double[] scratch;
  private final int free;

  /** √W₀f and its squared norm. */
  private final double[] scaledFree;

  private double freeSquare;
  private double alpha;

  /** The columns of V that are swept, side by side, and the variables of x behind them. */
  private int[] rows = {};

  private double[] values = {};
  private int count;
  private final int[] starts;
  private final int[] entries;
  private final int[] found;
  private final BitSet swept = new BitSet();
  private final double[] x;
  private final double[] firstPulls;
  private final double[] thresholds;
  private final double[] ridges;
  private final double[] lower;
  private final double[] upper;

  /** For each of them, its coefficient in the fit by f, and the squared norm of the rest. */
  private final double[] centres;

  private final double[] squares;
  private final double[] norms;
  private final double[] moves;
  private SlidingAnderson anderson = new SlidingAnderson(0, 0);
  private double noiseScale;

  /** Shares W₀. The unpenalised entry is −1 if there is none. */
  SparseDescent(Context context, StrongSet strong, double[] curvature, int free) {
    int n = strong.groups.count();
    this.context = context;
    this.strong = strong;
    this.curvature = curvature;
    this.free = free;
    this.roots = new double[curvature.length];
    this.u = new double[roots.length];
    this.scratch = new double[roots.length];
    this.scaledFree = new double[roots.length];
    this.starts = new int[n + 1];
    this.entries = new int[n];
    this.found = new int[n];
    this.x = new double[n];
    this.firstPulls = new double[n];
    this.thresholds = new double[n];
    this.ridges = new double[n];
    this.lower = new double[n];
    this.upper = new double[n];
    this.centres = new double[n];
    this.squares = new double[n];
    this.norms = new double[n];
    this.moves = new double[n];
  }

  @Override
  public void reset() {
    for (int i = 0; i < roots.length; i++) {
      roots[i] = Math.sqrt(curvature[i]);
    }
    if (free >= 0) {
      Vectors.multiply(strong.column(free).asDense(roots.length), roots, scaledFree);
      freeSquare = Vectors.dot(scaledFree, scaledFree);
    }
  }

  @Override
  public boolean minimise(GroupPenalty penalty, Iterate from, Iterate to, double slack) {
    Arrays.fill(u, 0);
    alpha = freeSquare > 0 ? -strong.column(free).dot(from.g) / freeSquare : 0;
    count = 0;
    swept.clear();
    noiseScale = from.loss;
    take(penalty, from, to.x, v -> from.x[v] != 0 || to.x[v] != 0);
    takeViolators(penalty, from, to.x);
    boolean solved = descend(Math.max(ROUGH, slack));
    takeViolators(penalty, from, to.x);
    do {
      solved = solved && descend(slack);
    } while (solved && takeViolators(penalty, from, to.x));
    for (int v = 0; v < count; v++) {
      to.x[entries[v]] = x[v];
    }
    if (free >= 0) {
      to.x[free] = from.x[free] - alpha;
    }
    return solved;
  }

  private boolean takeViolators(GroupPenalty penalty, Iterate from, double[] latest) {
    for (int i = 0; i < u.length; i++) {
      scratch[i] = from.g[i] + roots[i] * (u[i] + alpha * scaledFree[i]);
    }
    return take(
        penalty,
        from,
        latest,
        v -> {
          double pull = strong.column(v).dot(scratch);
          return Math.abs(pull) > penalty.threshold(strong.groups.groupOf(v))
              && (pull > 0 ? penalty.upper(v) : penalty.lower(v)) != 0;
        });
  }

  /** Adds the variables that pass a test to the sweep, and returns true if there were any. */
  private boolean take(GroupPenalty penalty, Iterate from, double[] latest, IntPredicate test) {

    int[] firsts = new int[LONG + 2];
    int size = 0;
    for (int v : strong.variables) {
      if (v != free && !swept.get(v) && test.test(v)) {
        found[size++] = v;
        firsts[Math.min(LONG, strong.column(v).size()) + 1]++;
      }
    }
    for (int k = 1; k < firsts.length; k++) {
      firsts[k] += firsts[k - 1];
    }
    int[] ordered = new int[size];
    for (int k = 0; k < size; k++) {
      ordered[firsts[Math.min(LONG, strong.column(found[k]).size())]++] = found[k];
    }
    for (int v : ordered) {
      append(penalty, v, from);
      // A prediction that has crossed 0, or left it, is taken back.
      double start = Math.max(lower[count], Math.min(upper[count], from.x[v]));
      double change = (start * latest[v] > 0 ? start : 0) - x[count];
      if (change != 0) {
        subtract(change, starts[count], starts[count + 1], u);
        alpha += change * centres[count];
        x[count] = start * latest[v] > 0 ? start : 0;
      }
      count++;
    }
    context.countColumns(strong.variables.length - count + size);
    return size > 0;
  }

  private void append(GroupPenalty penalty, int entry, Iterate from) {
    Column column = strong.column(entry);
    int start = starts[count];
    int end = start + column.size();
    if (end > rows.length) {
      rows = Arrays.copyOf(rows, 2 * end);
      values = Arrays.copyOf(values, rows.length);
    }
    column.copyTo(rows, values, start);
    double pull = 0;
    double square = 0;
    double alongFree = 0;
    for (int k = start; k < end; k++) {
      int i = rows[k];
      double scaled = values[k] * roots[i];
      pull += values[k] * from.g[i];
      values[k] = scaled;
      square += scaled * scaled;
      alongFree += scaled * scaledFree[i];
    }
    int group = strong.groups.groupOf(entry);
    swept.set(entry);
    starts[count + 1] = end;
    entries[count] = entry;
    x[count] = from.x[entry];
    firstPulls[count] = pull;
    thresholds[count] = penalty.threshold(group);
    ridges[count] = penalty.curvature(group);
    lower[count] = penalty.lower(entry);
    upper[count] = penalty.upper(entry);
    centres[count] = freeSquare > 0 ? alongFree / freeSquare : 0;
    squares[count] =
        Math.max(square - centres[count] * alongFree, 1e-12 * square + Double.MIN_NORMAL);
    norms[count] = Math.sqrt(squares[count]);
  }

  private boolean descend(double goal) {
    if (anderson.capacity() < count) {
      anderson = new SlidingAnderson(Math.min(x.length, 2 * count), u.length);
    }
    anderson.clear();
    for (int sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
      context.execution().checkCancelled();
      context.countColumns(2L * count);
      Arrays.fill(moves, 0, count, 0);
      if (!(sweep(Integer.MAX_VALUE) > goal)) {
        return Double.isFinite(alpha);
      }
      for (int repeat = 0; repeat < FURTHER_SWEEPS; repeat++) {
        sweep(SHORT);
      }
      Kernels.active().multiply(moves, norms, moves, 0, count);
      anderson.extrapolate(count, moves, x, u, moves, scratch);
      tryMove();
    }
    return false;
  }

  /** Sweeps the columns up to a size, adds up their moves, and returns the worst violation. */
  private double sweep(int longest) {
    double worst = 0;
    double shift = alpha * freeSquare;
    double latest = alpha;

    for (int v = 0; v < count; v++) {
      int start = starts[v];
      int end = starts[v + 1];
      if (end - start > longest) {
        continue;
      } else if ((v & 15) == 0 || end - start >= LONG) {
        // A short column hardly moves α, and need not wait for the moves just before it.
        shift = latest * freeSquare;
      }
      double square = squares[v];
      double target = firstPulls[v] + shift * centres[v] + square * x[v] + dot(start, end);
      double kept = Math.abs(target) - thresholds[v];
      double next = kept > 0 ? Math.copySign(kept, target) / (square + ridges[v]) : 0;
      next = next < lower[v] ? lower[v] : next > upper[v] ? upper[v] : next;
      double change = next - x[v];
      if (change != 0) {
        double violation = Math.abs(change) * square;
        double scale = thresholds[v] + ridges[v] * Math.abs(x[v] + next);
        worst = violation > worst * scale ? violation / scale : worst;
        subtract(change, start, end, u);
        latest += change * centres[v];
        moves[v] += change;
        x[v] = next;
      }
    }

    alpha = latest;
    return worst;
  }

  private double dot(int start, int end) {
    double even = 0;
    double odd = 0;
    int k = start;
    for (; k + 1 < end; k += 2) {
      even += values[k] * u[rows[k]];
      odd += values[k + 1] * u[rows[k + 1]];
    }
    return even + odd + (k < end ? values[k] * u[rows[k]] : 0);
  }

  private void subtract(double factor, int start, int end, double[] out) {
    for (int k = start; k < end; k++) {
      out[rows[k]] -= factor * values[k];
    }
  }

  /**
   * Takes the moves, whose image is the scratch, cut short at 0 and the bounds, if the model falls.
   */
  private void tryMove() {
    double rise = 0;
    double shift = 0;
    for (int v = 0; v < count; v++) {
      double wanted = x[v] + moves[v];
      double next =
          !(wanted * x[v] > 0)
              ? 0
              : wanted < lower[v] ? lower[v] : wanted > upper[v] ? upper[v] : wanted;
      double change = next - x[v];
      double slope = Math.copySign(thresholds[v], x[v]) + ridges[v] * (x[v] + next) / 2;
      rise += change * (slope - firstPulls[v]);
      shift += change * centres[v];
      if (next != wanted) {
        subtract(next - wanted, starts[v], starts[v + 1], scratch);
      }
      moves[v] = next;
    }
    rise += Vectors.dot(scratch, u) + Vectors.dot(scratch, scratch) / 2;
    if (rise < shift * freeSquare * (alpha + shift / 2) + NOISE * noiseScale) {
      Vectors.axpy(1, scratch, u);
      alpha += shift;
      System.arraycopy(moves, 0, x, 0, count);
    }
  }
}
