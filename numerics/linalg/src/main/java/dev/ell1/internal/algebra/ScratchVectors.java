package dev.ell1.internal.algebra;

import java.util.Arrays;

/** Vectors of one length for the blocks of a product, which are made when they are first needed. */
public final class ScratchVectors {
  private final int length;
  private double[][] all = {};
  private double[][] taken = {};

  /** Starts with no vector. */
  public ScratchVectors(int length) {
    this.length = length;
  }

  /** Returns the first so many vectors, which are zeros or hold what they last held. */
  public double[][] take(int count) {
    for (int k = all.length; k < count; k++) {
      all = Arrays.copyOf(all, k + 1);
      all[k] = new double[length];
    }
    taken = taken.length == count ? taken : Arrays.copyOf(all, count);
    return taken;
  }
}
