package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The unitary 2-D DFT as two passes, each of which transforms the columns and transposes. */
final class BatchPlanePlan implements Plan {
  /** Rows this long make the overhead of a loop small, and a strip still fits the cache. */
  private static final int WIDEST_STRIP = 256;

  /** With fewer columns, the overhead of the loops outweighs their vectors. */
  private static final int NARROWEST_STRIP = 16;

  /** Values that take about 100 µs, which pays for moving half of them to another core. */
  private static final int VALUES_PER_TASK = 1 << 14;

  /** Frequencies that are written together, so that they fill a cache line. */
  private static final int RUN = 4;

  private final BatchFft down;
  private final BatchFft across;

  BatchPlanePlan(int height, int width) {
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
    int size = down.length * across.length;
    int tasks = Math.max(1, Math.min(execution.threads(), size / VALUES_PER_TASK));
    Pass first = new Pass(down, across.length, tasks, execution);
    Pass second = new Pass(across, down.length, tasks, execution);
    double[] transposed = new double[2 * size];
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

  private static final class Pass implements IntConsumer {
    private final BatchFft fft;
    private final int columns;
    private final int stripWidth;
    private final BatchFft.Strip[] strips;
    private final Execution execution;

    // The call in progress, kept here so that a task captures nothing and need not be allocated.
    private boolean inverse;
    private double[] in = {};
    private double[] out = {};

    Pass(BatchFft fft, int columns, int tasks, Execution execution) {
      this.fft = fft;
      this.columns = columns;
      this.execution = execution;
      int count = tasks * ((columns - 1) / (tasks * WIDEST_STRIP) + 1);
      stripWidth = (columns - 1) / count + 1;
      strips = new BatchFft.Strip[tasks];
      Arrays.setAll(strips, task -> fft.new Strip(stripWidth));
    }

    void run(boolean inverse, double[] in, double[] out) {
      this.inverse = inverse;
      this.in = in;
      this.out = out;
      execution.forEach(strips.length, this);
    }

    @Override
    public void accept(int task) {
      BatchFft.Strip strip = strips[task];
      // Exchanging the real and imaginary parts before and after an FFT inverts it.
      double[][] re = inverse ? strip.im : strip.re;
      double[][] im = inverse ? strip.re : strip.im;
      int n = fft.length;
      double scale = 1 / Math.sqrt(n);
      for (int at = task * stripWidth; at < columns; at += strips.length * stripWidth) {
        int count = Math.min(stripWidth, columns - at);
        for (int i = 0; i < n; i++) {
          load(scale, in, 2 * (i * columns + at), re[i], im[i], count);
        }
        strip.transform();
        int k = 0;
        for (; k + RUN <= n; k += RUN) {
          storeRun(re, im, k, 2 * (at * n + k), count);
        }
        for (; k < n; k++) {
          store(re[fft.position(k)], im[fft.position(k)], 2 * (at * n + k), count);
        }
      }
    }

    private static void load(
        double scale, double[] in, int at, double[] re, double[] im, int count) {
      for (int j = 0; j < count; j++) {
        re[j] = scale * in[at + 2 * j];
        im[j] = scale * in[at + 2 * j + 1];
      }
      // Unused columns would otherwise grow with every call.
      Arrays.fill(re, count, re.length, 0);
      Arrays.fill(im, count, im.length, 0);
    }

    private void store(double[] re, double[] im, int at, int count) {
      for (int j = 0, p = at; j < count; j++, p += 2 * fft.length) {
        out[p] = re[j];
        out[p + 1] = im[j];
      }
    }

    private void storeRun(double[][] re, double[][] im, int k, int at, int count) {
      double[] re0 = re[fft.position(k)];
      double[] im0 = im[fft.position(k)];
      double[] re1 = re[fft.position(k + 1)];
      double[] im1 = im[fft.position(k + 1)];
      double[] re2 = re[fft.position(k + 2)];
      double[] im2 = im[fft.position(k + 2)];
      double[] re3 = re[fft.position(k + 3)];
      double[] im3 = im[fft.position(k + 3)];
      double[] target = out;
      for (int j = 0, p = at, step = 2 * fft.length; j < count; j++, p += step) {
        target[p] = re0[j];
        target[p + 1] = im0[j];
        target[p + 2] = re1[j];
        target[p + 3] = im1[j];
        target[p + 4] = re2[j];
        target[p + 5] = im2[j];
        target[p + 6] = re3[j];
        target[p + 7] = im3[j];
      }
    }
  }
}
