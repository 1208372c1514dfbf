package dev.ell1.operators.wavelet;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The à trous filter bank of a {@link Frame}, one row at a time, so that a row passes through the
 * vertical and the horizontal filters while it is in the cache. The JIT compiler vectorises a loop
 * only if all its arrays have one index, so each tap reads a row, or a shifted copy of one.
 */
final class FrameProducts implements Products {
  /** Values that take about 50 µs a level, which pays for a second thread. */
  private static final int VALUES_PER_TASK = 1 << 14;

  private final Frame frame;
  private final Execution execution;
  private final int height;

  /** The length of a row, in {@code double}s. */
  private final int pitch;

  private final Share[] shares;
  private final IntConsumer split;
  private final IntConsumer mergeAcross;
  private final IntConsumer mergeDown;

  /** The approximation that enters a level, as rows. */
  private double[][] fine;

  /** The approximation that leaves a level; in the adjoint, the vertical low-pass band. */
  private double[][] coarse;

  /** In the adjoint, the vertical high-pass band. */
  private final double[][] detail;

  // The call in progress, kept here so that a task captures nothing and need not be allocated.
  private double[] bands = {};
  private int level;

  FrameProducts(Frame frame, Execution execution) {
    this.frame = frame;
    this.execution = execution;
    height = frame.height;
    pitch = frame.domain().length(frame.width);
    fine = new double[height][pitch];
    coarse = new double[height][pitch];
    detail = new double[height][pitch];
    int useful = Math.min(height, height * pitch / VALUES_PER_TASK);
    int tasks = Math.max(1, Math.min(execution.threads(), useful));
    Share[] all = new Share[tasks];
    Arrays.setAll(all, t -> new Share(height * t / tasks, height * (t + 1) / tasks));
    shares = all;
    split = task -> all[task].split();
    mergeAcross = task -> all[task].mergeAcross();
    mergeDown = task -> all[task].mergeDown();
  }

  @Override
  public void apply(double[] x, double[] out) {
    bands = out;
    for (int i = 0; i < height; i++) {
      System.arraycopy(x, i * pitch, fine[i], 0, pitch);
    }
    for (level = 0; level < frame.levels; level++) {
      execution.forEach(shares.length, split);
      swap();
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    bands = y;
    for (double[] row : fine) {
      Arrays.fill(row, 0);
    }
    for (level = frame.levels - 1; level >= 0; level--) {
      execution.forEach(shares.length, mergeAcross);
      if (height == 1) {
        swap();
      } else {
        execution.forEach(shares.length, mergeDown);
      }
    }
    for (int i = 0; i < height; i++) {
      System.arraycopy(fine[i], 0, out, i * pitch, pitch);
    }
  }

  private void swap() {
    double[][] other = fine;
    fine = coarse;
    coarse = other;
  }

  /** Returns where a row of one of this level's bands starts. */
  private int start(int band, int row) {
    return ((level * frame.bands() + band) * height + row) * pitch;
  }

  /** Returns the place that a tap of this level reads, on a periodic side. */
  private int reach(int from, int tap, int length) {
    return Math.floorMod(from + ((long) tap << level), length);
  }

  /** One thread's rows, with its scratch space. */
  private final class Share {
    private final int from;
    private final int to;
    private final double[] first = new double[pitch];
    private final double[] second = new double[pitch];
    private final double[] lowDown = new double[pitch];
    private final double[] highDown = new double[pitch];
    private final double[] lowAcross = new double[pitch];
    private final double[] highAcross = new double[pitch];

    Share(int from, int to) {
      this.from = from;
      this.to = to;
    }

    void split() {
      double weight = frame.weight(level);
      for (int i = from; i < to; i++) {
        for (int tap = 0; height > 1 && tap < frame.low.length; tap += 2) {
          double[] a = fine[reach(i, tap, height)];
          filter(tap, 1, 1, a, fine[reach(i, tap + 1, height)], lowDown, highDown);
        }
        splitAcross(height == 1 ? fine[i] : lowDown, 1, weight, coarse[i]);
        System.arraycopy(highAcross, 0, bands, start(0, i), pitch);
        if (height > 1) {
          splitAcross(highDown, weight, weight, lowAcross);
          System.arraycopy(lowAcross, 0, bands, start(1, i), pitch);
          System.arraycopy(highAcross, 0, bands, start(2, i), pitch);
        }
      }
    }

    private void splitAcross(double[] row, double lowGain, double highGain, double[] lowOut) {
      for (int tap = 0; tap < frame.low.length; tap += 2) {
        double[] a = tap == 0 ? row : shifted(row, 0, tap, first);
        filter(tap, lowGain, highGain, a, shifted(row, 0, tap + 1, second), lowOut, highAcross);
      }
    }

    void mergeAcross() {
      double weight = frame.weight(level);
      for (int i = from; i < to; i++) {
        mergeRows(1, fine[i], 0, weight, start(0, i), coarse[i]);
        if (height > 1) {
          mergeRows(weight, bands, start(1, i), weight, start(2, i), detail[i]);
        }
      }
    }

    private void mergeRows(
        double lowGain, double[] lows, int lowAt, double highGain, int highAt, double[] out) {
      for (int tap = 0; tap < frame.low.length; tap++) {
        shifted(lows, lowAt, -tap, first);
        shifted(bands, highAt, -tap, second);
        add(tap > 0, lowGain * frame.low[tap], first, highGain * frame.high[tap], second, out);
      }
    }

    void mergeDown() {
      for (int i = from; i < to; i++) {
        for (int tap = 0; tap < frame.low.length; tap++) {
          int row = reach(i, -tap, height);
          add(tap > 0, frame.low[tap], coarse[row], frame.high[tap], detail[row], fine[i]);
        }
      }
    }

    /** Copies the row that starts at source[at], moved to the left by a tap of this level. */
    private double[] shifted(double[] source, int at, int tap, double[] out) {
      int shift = frame.domain().length(reach(0, tap, frame.width));
      System.arraycopy(source, at + shift, out, 0, pitch - shift);
      System.arraycopy(source, at, out, pitch - shift, shift);
      return out;
    }

    /** Adds two taps of both filters to their outputs, which tap 0 overwrites. */
    private void filter(
        int tap,
        double lowGain,
        double highGain,
        double[] a,
        double[] b,
        double[] lo,
        double[] hi) {
      add(tap > 0, lowGain * frame.low[tap], a, lowGain * frame.low[tap + 1], b, lo);
      add(tap > 0, highGain * frame.high[tap], a, highGain * frame.high[tap + 1], b, hi);
    }
  }

  private static void add(boolean keep, double p, double[] a, double q, double[] b, double[] out) {
    if (keep) {
      accumulate(p, a, q, b, out);
    } else {
      combine(p, a, q, b, out);
    }
  }

  private static void combine(double p, double[] a, double q, double[] b, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] = p * a[j] + q * b[j];
    }
  }

  private static void accumulate(double p, double[] a, double q, double[] b, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] += p * a[j] + q * b[j];
    }
  }
}
