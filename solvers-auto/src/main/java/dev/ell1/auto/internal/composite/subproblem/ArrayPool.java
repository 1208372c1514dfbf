package dev.ell1.auto.internal.composite.subproblem;

import java.util.ArrayList;
import java.util.List;

/** Arrays of one length that each round uses again, since fresh ones would not be in the cache. */
public final class ArrayPool {
  private final List<double[]> arrays = new ArrayList<>();
  private int taken;

  ArrayPool() {}

  /** Returns an array with any contents. Every call must ask for the same length. */
  double[] take(int length) {
    if (taken == arrays.size()) {
      arrays.add(new double[length]);
    }
    return arrays.get(taken++);
  }

  /** Takes back every array. */
  public void reset() {
    taken = 0;
  }
}
