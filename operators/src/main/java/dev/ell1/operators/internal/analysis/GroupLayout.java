package dev.ell1.operators.internal.analysis;

import java.io.Serializable;

/**
 * The groups of a vector that is cut into equal blocks: entry g of every block is in group g. Each
 * method reads the vector from a given offset of its array.
 *
 * @param count the number of groups
 * @param blocks the number of entries in a group
 * @param width the values of an entry: 1 if it is real, and 2 if it is complex
 */
public record GroupLayout(int count, int blocks, int width) implements Serializable {
  /** Returns the number of values in a group. */
  public int size() {
    return blocks * width;
  }

  /** Returns the number of values in the vector. */
  public int length() {
    return count * size();
  }

  /** Returns where value k of a group stands. */
  public int position(int group, int k) {
    return width == 1 ? k * count + group : 2 * ((k >> 1) * count + group) + (k & 1);
  }

  /** Returns the Euclidean norm of a group. */
  public double norm(double[] v, int at, int group) {
    if (size() == 1) {
      return Math.abs(v[at + group]);
    }
    double square = 0;
    for (int k = 0; k < size(); k++) {
      double value = v[at + position(group, k)];
      square += value * value;
    }
    return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : unsquaredNorm(v, at, group);
  }

  private double unsquaredNorm(double[] v, int at, int group) {
    double norm = 0;
    for (int k = 0; k < size(); k++) {
      double value = v[at + position(group, k)];
      norm = value == 0 ? norm : Math.hypot(norm, value);
    }
    return norm;
  }

  /** Returns the sum of the groups' norms. */
  public double sum(double[] v, int at) {
    double sum = 0;
    for (int group = 0; group < count; group++) {
      sum += norm(v, at, group);
    }
    return sum;
  }

  /** Returns the largest norm of a group, or NaN if a value is NaN. */
  public double max(double[] v, int at) {
    double largest = 0;
    for (int group = 0; group < count; group++) {
      double norm = norm(v, at, group);
      if (!(norm <= largest)) {
        largest = Math.max(largest, norm);
      }
    }
    return largest;
  }

  /** Multiplies a group of v by a factor, into the same places of out. */
  public void scale(double factor, double[] v, int at, int group, double[] out) {
    for (int k = 0; k < size(); k++) {
      int p = at + position(group, k);
      out[p] = factor * v[p];
    }
  }
}
