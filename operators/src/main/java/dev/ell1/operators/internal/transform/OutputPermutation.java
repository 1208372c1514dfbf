package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Field;
import org.jspecify.annotations.Nullable;

/**
 * A table that both undoes an FFT's order and selects rows. It is sorted by group, so outputs move
 * while their blocks are in the cache, and then by tile, which uses whole cache lines on both
 * sides.
 */
final class OutputPermutation {
  private final Reduction reduction;
  private final int tiles;

  /** The k-th move is between the output's slots[k] and the scratch array's locations[k]. */
  private final int[] slots;

  private final int[] locations;

  /** Where the moves of each tile of each group start. */
  private final int[] starts;

  /** Lists the given rows, or all, in tiles of the given number of parts. */
  OutputPermutation(Reduction reduction, int @Nullable [] rows, int parts) {
    this.reduction = reduction;
    tiles = reduction.fft.tiles(parts);
    Fft fft = reduction.fft;
    int[] unsorted = new int[rows == null ? reduction.length : rows.length];
    starts = new int[fft.blocks * tiles + 1];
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
    int position = location - (location < fft.im ? 0 : fft.im);
    return fft.group(position) * tiles + ((position / Fft.TILE_RUN) & (tiles - 1));
  }

  void gather(double[] data, double[] out, int at, int group) {
    int from = starts[group * tiles];
    int to = starts[(group + 1) * tiles];
    if (reduction.field == Field.REAL) {
      for (int k = from; k < to; k++) {
        out[at + slots[k]] = data[locations[k]];
      }
      return;
    }
    int gap = reduction.fft.im;
    for (int k = from; k < to; k++) {
      int slot = at + slots[k];
      out[slot] = data[locations[k]];
      out[slot + 1] = data[locations[k] + gap];
    }
  }

  /** Fills a group's blocks, with 0 where no output stands. */
  void scatter(double[] data, double[] y, int at, int group) {
    if (reduction.field.length(slots.length) < 2 * reduction.fft.length) {
      reduction.fft.clear(data, group);
    }
    int from = starts[group * tiles];
    int to = starts[(group + 1) * tiles];
    if (reduction.field == Field.REAL) {
      for (int k = from; k < to; k++) {
        data[locations[k]] = y[at + slots[k]];
      }
      return;
    }
    int gap = reduction.fft.im;
    for (int k = from; k < to; k++) {
      int slot = at + slots[k];
      data[locations[k]] = y[slot];
      data[locations[k] + gap] = y[slot + 1];
    }
  }
}
