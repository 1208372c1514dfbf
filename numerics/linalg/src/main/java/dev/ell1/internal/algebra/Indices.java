package dev.ell1.internal.algebra;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Lists of indices. */
public final class Indices {
  private Indices() {}

  /** Returns the indices below a count, in rising order. */
  public static int[] all(int count) {
    return IntStream.range(0, count).toArray();
  }

  /** Returns those of them that pass a test. */
  public static int[] where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).toArray();
  }

  /** Returns the positions of the values of some entries, each of which has so many. */
  public static int[] positions(int[] entries, int width) {
    int[] positions = new int[entries.length * width];
    Arrays.setAll(positions, k -> entries[k / width] * width + k % width);
    return positions;
  }
}
