package dev.ell1.operators.wavelet;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.spectral.Shapes;
import dev.ell1.operators.internal.transform.RowSum;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The à trous filter bank of a {@link Frame}, one row at a time, so that a row passes through the
 * filters of the outer axes and then those along it while it is in the cache. Each tap of a {@link
 * RowSum} reads a row, or a shifted copy of one.
 */
final class FrameProducts implements Products {
  /** Values that take about 50 µs a level, which pays for a second thread. */
  private static final int VALUES_PER_TASK = 1 << 14;

  /** Stands in between calls, so that the caller's long array can be collected. */
  private static final double[] NO_BANDS = {};

  private final Frame frame;
  private final Execution execution;
  private final int height;
  private final int width;

  /** For each choice of low-pass or high-pass on the outer axes, the factor of each nearby row. */
  private final double[][] outerFilters;

  /** The length of a row, in {@code double}s. */
  private final int pitch;

  private final Share[] shares;
  private final IntConsumer split;
  private final IntConsumer mergeAcross;
  private final IntConsumer mergeDown;

  /** The approximation that enters a level, as rows. */
  private double[][] fine;

  /** The approximation that leaves a level. */
  private double[][] coarse;

  /** In the adjoint, the input of each outer filter. The first is one of the two arrays above. */
  private final double[][][] merged;

  private final double[] constant;

  // The call in progress, kept here so that a task captures nothing and need not be allocated.
  private double[] bands = NO_BANDS;
  private int level;

  FrameProducts(Frame frame, Execution execution) {
    this.frame = frame;
    this.execution = execution;
    int outerAxes = frame.sides.length - 1;
    width = frame.sides[outerAxes];
    height = frame.columnCount() / width;
    pitch = frame.domain().length(width);
    outerFilters = new double[1 << outerAxes][];
    Arrays.setAll(
        outerFilters,
        choice ->
            outerAxes == 0
                ? new double[] {1}
                : Shapes.outer(
                    outerAxes,
                    axis -> ((choice >> (outerAxes - 1 - axis)) & 1) == 0 ? frame.low : frame.high,
                    (a, b) -> a * b));
    fine = new double[height][pitch];
    coarse = new double[height][pitch];
    merged = new double[outerFilters.length][][];
    Arrays.setAll(merged, choice -> choice == 0 ? coarse : new double[height][pitch]);
    constant = new double[pitch];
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
    // The details ignore a constant. Taking one off makes them exactly 0 for a flat picture.
    int mask = frame.domain().width() - 1;
    for (int j = 0; j < pitch; j++) {
      constant[j] = x[j & mask];
    }
    for (int i = 0; i < height; i++) {
      System.arraycopy(x, i * pitch, fine[i], 0, pitch);
      Vectors.subtract(fine[i], constant, fine[i]);
    }
    for (level = 0; level < frame.levels; level++) {
      execution.forEach(shares.length, split);
      swap();
    }
    bands = NO_BANDS;
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    bands = y;
    for (double[] row : fine) {
      Arrays.fill(row, 0);
    }
    merged[0] = coarse;
    for (level = frame.levels - 1; level >= 0; level--) {
      execution.forEach(shares.length, mergeAcross);
      execution.forEach(shares.length, mergeDown);
    }
    for (int i = 0; i < height; i++) {
      System.arraycopy(fine[i], 0, out, i * pitch, pitch);
    }
    bands = NO_BANDS;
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

  /** Returns the row that a term of an outer filter reads, or with the sign −1 writes. */
  private int neighbour(int row, int term, int sign) {
    int taps = frame.low.length;
    int rows = frame.sides.length == 3 ? frame.sides[1] : height;
    return reach(row / rows, sign * (term / taps), height / rows) * rows
        + reach(row % rows, sign * (term % taps), rows);
  }

  /** One thread's rows, with its scratch space. */
  private final class Share {
    private final int from;
    private final int to;
    private final int taps = frame.low.length;
    private final double[][] window = new double[outerFilters[0].length][];
    private final RowSum sum =
        new RowSum(Math.max(2 * taps, window.length * outerFilters.length), pitch);
    private final double[][] shifts = new double[2 * taps][pitch];

    private final double[] filtered = new double[pitch];
    private final double[] band = new double[pitch];

    Share(int from, int to) {
      this.from = from;
      this.to = to;
    }

    void split() {
      double weight = frame.weight(level);
      for (int i = from; i < to; i++) {
        for (int term = 0; term < window.length; term++) {
          window[term] = fine[neighbour(i, term, 1)];
        }
        for (int choice = 0; choice < outerFilters.length; choice++) {
          shiftAll(filter(1, outerFilters[choice], window, filtered), 0, 1, 0);
          if (choice == 0) {
            filter(1, frame.low, shifts, coarse[i]);
          } else {
            filter(weight, frame.low, shifts, band);
            System.arraycopy(band, 0, bands, start(2 * choice - 1, i), pitch);
          }
          filter(weight, frame.high, shifts, band);
          System.arraycopy(band, 0, bands, start(2 * choice, i), pitch);
        }
      }
    }

    private double[] filter(double gain, double[] factors, double[][] rows, double[] out) {
      for (int tap = 0; tap < factors.length; tap++) {
        sum.add(gain * factors[tap], rows[tap]);
      }
      sum.moveTo(out);
      return out;
    }

    void mergeAcross() {
      double weight = frame.weight(level);
      for (int i = from; i < to; i++) {
        mergeRows(1, fine[i], 0, weight, start(0, i), coarse[i]);
        for (int choice = 1; choice < merged.length; choice++) {
          mergeRows(
              weight,
              bands,
              start(2 * choice - 1, i),
              weight,
              start(2 * choice, i),
              merged[choice][i]);
        }
      }
    }

    private void mergeRows(
        double lowGain, double[] lows, int lowAt, double highGain, int highAt, double[] out) {
      shiftAll(lows, lowAt, -1, 0);
      shiftAll(bands, highAt, -1, taps);
      for (int tap = 0; tap < taps; tap++) {
        sum.add(lowGain * frame.low[tap], shifts[tap]);
        sum.add(highGain * frame.high[tap], shifts[taps + tap]);
      }
      sum.moveTo(out);
    }

    void mergeDown() {
      for (int i = from; i < to; i++) {
        for (int term = 0; term < window.length; term++) {
          int row = neighbour(i, term, -1);
          for (int choice = 0; choice < merged.length; choice++) {
            sum.add(outerFilters[choice][term], merged[choice][row]);
          }
        }
        sum.moveTo(fine[i]);
      }
    }

    /** Copies the row at source[at] to the shifts from the given one on, moved by each tap. */
    private void shiftAll(double[] source, int at, int sign, int first) {
      for (int tap = 0; tap < taps; tap++) {
        int shift = frame.domain().length(reach(0, sign * tap, width));
        System.arraycopy(source, at + shift, shifts[first + tap], 0, pitch - shift);
        System.arraycopy(source, at, shifts[first + tap], pitch - shift, shift);
      }
    }
  }
}
