package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A 1-D transform, or some of its rows. One table both undoes the FFT's order and selects the rows.
 * It is sorted by group, so outputs are read while their blocks are still in the cache.
 */
final class LinePlan implements Plan {
  final Reduction reduction;

  /** The k-th move is between the output's slots[k] and the scratch array's locations[k]. */
  private final int[] slots;

  private final int[] locations;

  /** Where the moves of each tile of each group start. */
  private final int[] starts;

  LinePlan(Reduction reduction, int @Nullable [] rows) {
    this.reduction = reduction;
    Fft fft = reduction.fft;
    int[] unsorted = new int[rows == null ? reduction.length : rows.length];
    starts = new int[fft.blocks * fft.tiles() + 1];
    for (int slot = 0; slot < unsorted.length; slot++) {
      unsorted[slot] = reduction.location(rows == null ? slot : rows[slot]);
      starts[key(unsorted[slot]) + 1]++;
    }
    for (int key = 1; key < starts.length; key++) {
      starts[key] += starts[key - 1];
    }
    slots = new int[unsorted.length];
    locations = new int[unsorted.length];
    int[] next = starts.clone();
    for (int slot = 0; slot < unsorted.length; slot++) {
      int k = next[key(unsorted[slot])]++;
      slots[k] = reduction.field.length(slot);
      locations[k] = unsorted[slot];
    }
  }

  private int key(int location) {
    Fft fft = reduction.fft;
    int position = location - (location < fft.im ? fft.re : fft.im);
    return fft.group(position) * fft.tiles() + fft.tile(position);
  }

  @Override
  public LineProducts open(Execution execution) {
    return new LineProducts(this, execution);
  }

  /** Finishes the transform of one group, and writes its outputs from out[at] on. */
  void forwardGroup(double[] data, int group, double[] out, int at) {
    transformGroup(data, false, group);
    reduction.finish(data, false, group);
    int tiles = reduction.fft.tiles();
    gather(data, out, at, starts[group * tiles], starts[(group + 1) * tiles]);
  }

  /** The adjoint of {@link #forwardGroup}. */
  void adjointGroup(double[] data, int group, double[] y, int at) {
    Fft fft = reduction.fft;
    if (reduction.field.length(slots.length) < 2 * fft.length) {
      clear(data, group);
      if (Fft.partner(group) != group) {
        clear(data, Fft.partner(group));
      }
    }
    scatter(data, y, at, starts[group * fft.tiles()], starts[(group + 1) * fft.tiles()]);
    reduction.finish(data, true, group);
    transformGroup(data, true, group);
  }

  private void transformGroup(double[] data, boolean inverse, int group) {
    reduction.fft.block(data, inverse, group);
    if (Fft.partner(group) != group) {
      reduction.fft.block(data, inverse, Fft.partner(group));
    }
  }

  private void gather(double[] data, double[] out, int at, int from, int to) {
    if (reduction.field == Field.REAL) {
      for (int k = from; k < to; k++) {
        out[at + slots[k]] = data[locations[k]];
      }
      return;
    }
    int gap = reduction.fft.im - reduction.fft.re;
    for (int k = from; k < to; k++) {
      int slot = at + slots[k];
      out[slot] = data[locations[k]];
      out[slot + 1] = data[locations[k] + gap];
    }
  }

  private void scatter(double[] data, double[] y, int at, int from, int to) {
    if (reduction.field == Field.REAL) {
      for (int k = from; k < to; k++) {
        data[locations[k]] = y[at + slots[k]];
      }
      return;
    }
    int gap = reduction.fft.im - reduction.fft.re;
    for (int k = from; k < to; k++) {
      int slot = at + slots[k];
      data[locations[k]] = y[slot];
      data[locations[k] + gap] = y[slot + 1];
    }
  }

  private void clear(double[] data, int block) {
    Fft fft = reduction.fft;
    int size = fft.length / fft.blocks;
    Arrays.fill(data, fft.re + block * size, fft.re + (block + 1) * size, 0);
    Arrays.fill(data, fft.im + block * size, fft.im + (block + 1) * size, 0);
  }
}
