package dev.ell1.auto.internal.activeset.pricing;

import java.util.Arrays;

/** Keeps the entries with the highest scores from a stream, in time linear in its length. */
public final class Ranking {
  private final int wanted;
  private final int[] entries;
  private final double[] scores;
  private int count;
  private double bar;

  /** Makes a ranking of at most the wanted number of entries, each with a score above the bar. */
  public Ranking(int wanted, double bar) {
    this.wanted = wanted;
    this.entries = new int[2 * wanted + 1];
    this.scores = new double[entries.length];
    this.bar = wanted == 0 ? Double.POSITIVE_INFINITY : bar;
  }

  /** Returns true if an entry with this score would be kept for now. */
  public boolean admits(double score) {
    return score > bar;
  }

  /** Adds an entry whose score this ranking admits. */
  public void add(int entry, double score) {
    entries[count] = entry;
    scores[count++] = score;
    if (count == entries.length) {
      cut();
    }
  }

  /** Returns the best score that was turned away, or else the first bar. */
  public double bar() {
    cut();
    return bar;
  }

  /** Returns the best entries, in increasing order. */
  public int[] best() {
    cut();
    int[] best = Arrays.copyOf(entries, count);
    Arrays.sort(best);
    return best;
  }

  /** Moves the wanted best to the front by quickselect, and forgets the rest. */
  private void cut() {
    if (count <= wanted) {
      return;
    }
    int low = 0;
    int high = count - 1;
    while (low < high) {
      double pivot = scores[(low + high) >>> 1];
      int i = low;
      int j = high;
      while (i <= j) {
        while (scores[i] > pivot) {
          i++;
        }
        while (scores[j] < pivot) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      low = wanted > j ? Math.min(i, wanted) : low;
      high = wanted < i ? Math.max(j, wanted) : high;
    }
    bar = scores[wanted];
    count = wanted;
  }

  private void swap(int i, int j) {
    int entry = entries[i];
    entries[i] = entries[j];
    entries[j] = entry;
    double score = scores[i];
    scores[i] = scores[j];
    scores[j] = score;
  }
}
