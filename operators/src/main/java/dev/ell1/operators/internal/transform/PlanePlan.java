package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A 2-D transform: every row, then every column, which is copied out in strips to lie in a line.
 */
final class PlanePlan implements Plan {
  /** The values of each row that a strip takes: two cache lines. */
  private static final int STRIP = 16;

  /** Keeps the lines of a strip out of each other's cache sets. */
  private static final int PADDING = 8;

  /** Values that take about 100 µs, which pays for moving half of them to another core. */
  private static final int THREADED_VALUES = 1 << 15;

  private final Line down;
  private final Line across;
  private final int height;
  private final int parts;

  /** The length of a row, in {@code double}s. */
  private final int pitch;

  PlanePlan(Line down, Line across) {
    this.down = down;
    this.across = across;
    height = down.length;
    parts = across.field.width();
    pitch = across.length * parts;
  }

  @Override
  public Products open(Execution execution) {
    int tasks = Math.max(1, Math.min(execution.threads(), 2 * (height * pitch / THREADED_VALUES)));
    Share[] shares = new Share[tasks];
    Arrays.setAll(shares, task -> new Share(task, tasks));
    IntConsumer rows = task -> shares[task].rows();
    IntConsumer columns = task -> shares[task].columns();
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        run(false, x, out);
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        run(true, y, out);
      }

      private void run(boolean adjoint, double[] in, double[] out) {
        for (Share share : shares) {
          share.adjoint = adjoint;
          share.in = in;
          share.out = out;
        }
        execution.forEach(tasks, rows);
        execution.forEach(tasks, columns);
      }
    };
  }

  /** One thread's rows and columns, with its scratch space. */
  private final class Share {
    private final Line.Runner rowProducts = across.open(Execution.serial());
    private final Line.Runner columnProducts = down.open(Execution.serial());
    private final int line = height * parts + PADDING;
    private final double[] strip = new double[Math.min(STRIP, pitch) / parts * line];
    private final int task;
    private final int tasks;
    private boolean adjoint;
    private double[] in = strip;
    private double[] out = strip;

    Share(int task, int tasks) {
      this.task = task;
      this.tasks = tasks;
    }

    void rows() {
      for (int i = bound(height, task), end = bound(height, task + 1); i < end; i++) {
        rowProducts.run(adjoint, in, i * pitch, out, i * pitch);
      }
    }

    void columns() {
      int strips = (pitch + STRIP - 1) / STRIP;
      for (int s = bound(strips, task), end = bound(strips, task + 1); s < end; s++) {
        int count = Math.min(STRIP, pitch - s * STRIP) / parts;
        copy(out, s * STRIP, pitch, parts, strip, 0, parts, line, count);
        for (int c = 0; c < count; c++) {
          columnProducts.run(adjoint, strip, c * line, strip, c * line);
        }
        copy(strip, 0, parts, line, out, s * STRIP, pitch, parts, count);
      }
    }

    /** Copies a strip between two layouts, each a start and the steps of a row and a column. */
    private void copy(
        double[] source,
        int from,
        int fromRow,
        int fromColumn,
        double[] target,
        int to,
        int toRow,
        int toColumn,
        int count) {
      for (int i = 0; i < height; i++) {
        int p = from + i * fromRow;
        int q = to + i * toRow;
        for (int c = 0; c < count; c++, p += fromColumn, q += toColumn) {
          target[q] = source[p];
          if (parts == 2) {
            target[q + 1] = source[p + 1];
          }
        }
      }
    }

    private int bound(int total, int task) {
      return (int) ((long) total * task / tasks);
    }
  }
}
