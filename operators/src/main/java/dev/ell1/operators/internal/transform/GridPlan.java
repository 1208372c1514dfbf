package dev.ell1.operators.internal.transform;

import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A transform of an array with several axes. A pass transforms strips of columns along the first
 * axis and transposes, so after one pass for each axis they stand in their order again.
 */
final class GridPlan implements Plan {
  /** Rows this long make the overhead of a loop small, and a strip still fits the cache. */
  private static final int WIDEST_STRIP = 256;

  /** Columns longer than this take strips a quarter as wide, for the cache. */
  private static final int LONG_COLUMN = 500;

  /** With fewer columns than this, and than a line of the side has, lines are faster. */
  private static final int NARROWEST_STRIP = 16;

  /** Values that take about 100 µs, which pays for moving half of them to another core. */
  private static final int VALUES_PER_TASK = 1 << 14;

  private final Field field;
  private final int size;

  /** For each axis, what makes a thread's strip, given the number of threads. */
  private final List<IntFunction<Strip>> axes = new ArrayList<>();

  private GridPlan(Field field, int size) {
    this.field = field;
    this.size = size;
  }

  /** Makes the DFT for the complex field, and the DCT for the real one. */
  static Plan ofAxes(Field field, int... sides) {
    GridPlan plan = new GridPlan(field, Arrays.stream(sides).reduce(1, Math::multiplyExact));
    for (int side : sides) {
      int columns = plan.size / side;
      if (BatchFft.serves(side) && columns >= Math.min(NARROWEST_STRIP, Math.sqrt(side))) {
        plan.addBatched(side, null);
      } else {
        Plan line = Plan.fourier(field, side);
        plan.axes.add(tasks -> new LineStrip(field, side, line));
      }
    }
    return plan;
  }

  /**
   * Makes the DFT of a line that {@link BatchFft} serves, as that of a nearly square array with
   * twiddle factors between the passes (D. H. Bailey, "FFTs in external or hierarchical memory",
   * Journal of Supercomputing 4, 1990). Its input and its output may be one array.
   */
  static Plan ofLine(int length) {
    int height = squarestHeight(length);
    int width = length / height;
    double[] twiddles = new double[2 * length];
    UnitRoots unit = new UnitRoots(length);
    for (int p = 0; p < length; p++) {
      unit.put(
          (long) (p / height) * (p % height), 1 / Math.sqrt(width), twiddles, 2 * p, 2 * p + 1);
    }
    GridPlan plan = new GridPlan(Field.COMPLEX, length);
    plan.addBatched(height, null);
    plan.addBatched(width, twiddles);
    return plan;
  }

  private static int squarestHeight(int length) {
    int height = (int) Math.sqrt(length);
    while (length % height != 0) {
      height--;
    }
    return height;
  }

  private void addBatched(int side, double @Nullable [] twiddles) {
    BatchFft fft = new BatchFft(side);
    // Two real columns travel as one complex one.
    axes.add(
        tasks ->
            field == Field.REAL
                ? new CosineStrip(fft, stripWidth(side, (size / side + 1) / 2, tasks))
                : new FourierStrip(fft, stripWidth(side, size / side, tasks), twiddles));
  }

  /** Returns the width at which each task has the same number of strips. */
  private static int stripWidth(int side, int lanes, int tasks) {
    int widest = side > LONG_COLUMN ? WIDEST_STRIP / 4 : WIDEST_STRIP;
    return (lanes - 1) / (tasks * ((lanes - 1) / (tasks * widest) + 1)) + 1;
  }

  @Override
  public Runner open(Execution execution) {
    double[] scratch = new double[field.length(size)];
    int tasks = Math.max(1, Math.min(execution.threads(), scratch.length / VALUES_PER_TASK));
    Pass[] passes =
        axes.stream().map(axis -> new Pass(axis, tasks, execution)).toArray(Pass[]::new);
    return (adjoint, in, out) -> {
      double[] from = in;
      for (int axis = 0; axis < passes.length; axis++) {
        double[] to = (passes.length - axis) % 2 == 1 ? out : scratch;
        passes[axis].run(adjoint, from, to);
        from = to;
      }
    };
  }

  private final class Pass {
    private final Strip[] strips;
    private final Shares.Product shared;
    private boolean inverse;

    Pass(IntFunction<Strip> axis, int tasks, Execution execution) {
      shared = new Shares.Product(execution, this::transform);
      strips = Stream.generate(() -> axis.apply(tasks)).limit(tasks).toArray(Strip[]::new);
    }

    void run(boolean inverse, double[] in, double[] out) {
      this.inverse = inverse;
      shared.run(in, out, strips.length);
    }

    private void transform(double[] in, double[] out, int task, int tasks) {
      Strip strip = strips[task];
      int columns = size / strip.length;
      for (int at = task * strip.capacity; at < columns; at += tasks * strip.capacity) {
        strip.transform(inverse, in, columns, at, Math.min(strip.capacity, columns - at), out);
      }
    }
  }
}
