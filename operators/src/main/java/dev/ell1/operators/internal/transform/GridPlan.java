package dev.ell1.operators.internal.transform;

import dev.ell1.internal.dense.Shares;
import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The DFT or the DCT of an array with several axes. A pass transforms strips of columns along the
 * first axis and transposes, so after one pass for each axis they stand in their order again.
 */
final class GridPlan implements Plan {
  /** Rows this long make the overhead of a loop small, and a strip still fits the cache. */
  private static final int WIDEST_STRIP = 256;

  /** With fewer columns, the overhead of the loops outweighs their vectors. */
  private static final int NARROWEST_STRIP = 16;

  /** Values that take about 100 µs, which pays for moving half of them to another core. */
  private static final int VALUES_PER_TASK = 1 << 14;

  private final Field field;
  private final int size;

  /** For each axis, what makes a thread's strip, given the number of threads. */
  private final List<IntFunction<Strip>> axes = new ArrayList<>();

  /** Makes the DFT for the complex field, and the DCT for the real one. */
  GridPlan(Field field, TransformKernels kernels, int... sides) {
    this.field = field;
    size = Arrays.stream(sides).reduce(1, Math::multiplyExact);
    for (int side : sides) {
      if (Math.min(side, size / side) >= NARROWEST_STRIP && BatchFft.serves(side)) {
        BatchFft fft = new BatchFft(side);
        axes.add(tasks -> batched(fft, tasks));
      } else {
        LinePlan line = new LinePlan(field, side, null, kernels);
        axes.add(tasks -> new LineStrip(line));
      }
    }
  }

  private Strip batched(BatchFft fft, int tasks) {
    int columns = size / fft.length;
    // Two real columns travel as one complex one.
    int lanes = field == Field.REAL ? (columns + 1) / 2 : columns;
    int count = tasks * ((lanes - 1) / (tasks * WIDEST_STRIP) + 1);
    int width = (lanes - 1) / count + 1;
    return field == Field.REAL ? new CosineStrip(fft, width) : new FourierStrip(fft, width);
  }

  @Override
  public Products open(Execution execution) {
    double[] scratch = new double[field.length(size)];
    int tasks = Math.max(1, Math.min(execution.threads(), scratch.length / VALUES_PER_TASK));
    Pass[] passes =
        axes.stream().map(axis -> new Pass(axis, tasks, execution)).toArray(Pass[]::new);
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        run(false, x, out);
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        run(true, y, out);
      }

      private void run(boolean inverse, double[] in, double[] out) {
        double[] from = in;
        for (int axis = 0; axis < passes.length; axis++) {
          double[] to = (passes.length - axis) % 2 == 1 ? out : scratch;
          passes[axis].run(inverse, from, to);
          from = to;
        }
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
