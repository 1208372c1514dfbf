package dev.ell1.operators.internal.transform;

import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import java.util.Arrays;

/** A 2-D DFT or DCT as two passes, each of which transforms strips of columns and transposes. */
final class BatchPlanePlan implements Plan {
  /** Rows this long make the overhead of a loop small, and a strip still fits the cache. */
  private static final int WIDEST_STRIP = 256;

  /** With fewer columns, the overhead of the loops outweighs their vectors. */
  private static final int NARROWEST_STRIP = 16;

  /** Values that take about 100 µs, which pays for moving half of them to another core. */
  private static final int VALUES_PER_TASK = 1 << 14;

  private final Field field;
  private final BatchFft down;
  private final BatchFft across;

  /** Makes the DFT for the complex field, and the DCT for the real one. */
  BatchPlanePlan(Field field, int height, int width) {
    this.field = field;
    down = new BatchFft(height);
    across = new BatchFft(width);
  }

  static boolean serves(int height, int width) {
    return Math.min(height, width) >= NARROWEST_STRIP
        && BatchFft.serves(height)
        && BatchFft.serves(width);
  }

  @Override
  public Products open(Execution execution) {
    double[] transposed = new double[field.length(down.length * across.length)];
    int tasks = Math.max(1, Math.min(execution.threads(), transposed.length / VALUES_PER_TASK));
    Pass first = new Pass(down, across.length, tasks, execution);
    Pass second = new Pass(across, down.length, tasks, execution);
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        first.run(false, x, transposed);
        second.run(false, transposed, out);
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        first.run(true, y, transposed);
        second.run(true, transposed, out);
      }
    };
  }

  private final class Pass {
    private final int columns;
    private final Strip[] strips;
    private final Shares.Product shared;
    private boolean inverse;

    Pass(BatchFft fft, int columns, int tasks, Execution execution) {
      this.columns = columns;
      shared = new Shares.Product(execution, this::transform);
      // Two real columns travel as one complex one.
      int lanes = field == Field.REAL ? (columns + 1) / 2 : columns;
      int count = tasks * ((lanes - 1) / (tasks * WIDEST_STRIP) + 1);
      int width = (lanes - 1) / count + 1;
      strips = new Strip[tasks];
      Arrays.setAll(
          strips,
          t -> field == Field.REAL ? new CosineStrip(fft, width) : new FourierStrip(fft, width));
    }

    void run(boolean inverse, double[] in, double[] out) {
      this.inverse = inverse;
      shared.run(in, out, strips.length);
    }

    private void transform(double[] in, double[] out, int task, int tasks) {
      Strip strip = strips[task];
      for (int at = task * strip.capacity; at < columns; at += tasks * strip.capacity) {
        strip.transform(inverse, in, columns, at, Math.min(strip.capacity, columns - at), out);
      }
    }
  }
}
