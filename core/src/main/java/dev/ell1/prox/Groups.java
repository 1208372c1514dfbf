package dev.ell1.prox;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A partition of the entries of x into groups, each with a weight. A weight of 0 leaves a group
 * unpenalised, and +∞ fixes it at 0. Weights are 1 unless they are given. As a norm it is Σ
 * w_g‖x_g‖.
 */
public final class Groups implements Norm, Serializable {
  private static final long serialVersionUID = 1;

  private final Field field;
  private final int[] groupOf;
  private final double[] weights;

  /** Group g has the entries members[k] for starts[g] ≤ k &lt; starts[g + 1], in rising order. */
  private final int[] members;

  private final int[] starts;

  private Groups(Field field, int[] groupOf, double[] weights) {
    this.field = field;
    this.groupOf = groupOf;
    this.weights = weights;
    this.starts = new int[weights.length + 1];
    for (int group : groupOf) {
      starts[group + 1]++;
    }
    for (int g = 0; g < weights.length; g++) {
      starts[g + 1] += starts[g];
    }
    this.members = new int[groupOf.length];
    int[] next = starts.clone();
    for (int j = 0; j < groupOf.length; j++) {
      members[next[groupOf[j]]++] = j;
    }
  }

  /** Returns the partition in which each entry is its own group. */
  public static Groups singletons(Field field, int entries) {
    return new Groups(field, Indices.all(entries), Vectors.filled(entries, 1));
  }

  /** Returns the groups of entries with equal labels, numbered in the labels' sorted order. */
  public static Groups of(Field field, int[] labels) {
    int[] distinct = Arrays.stream(labels).sorted().distinct().toArray();
    int[] groupOf = new int[labels.length];
    Arrays.setAll(groupOf, j -> Arrays.binarySearch(distinct, labels[j]));
    return new Groups(field, groupOf, Vectors.filled(distinct.length, 1));
  }

  /** Returns these groups with one weight each, in [0, +∞]. */
  @Override
  public Groups withWeights(double[] weights) {
    check(
        weights.length == count(),
        "There are %s weights, but x has %s %s. Give one weight for each.",
        weights.length,
        count(),
        isSingletons() ? "entries" : "groups");
    return new Groups(field, groupOf, Parameters.checkedWeights(weights));
  }

  /** Returns these groups for an x with several columns: a group holds its rows in all of them. */
  public Groups acrossColumns(int columns) {
    int[] spread = new int[Math.multiplyExact(groupOf.length, columns)];
    Arrays.setAll(spread, j -> groupOf[j / columns]);
    return new Groups(field, spread, weights);
  }

  /** Returns these groups for an x with several columns, each column with groups of its own. */
  public Groups inEachColumn(int columns) {
    int[] spread = new int[Math.multiplyExact(groupOf.length, columns)];
    Arrays.setAll(spread, j -> groupOf[j / columns] * columns + j % columns);
    double[] repeated = Vectors.of(count() * columns, g -> weights[g / columns]);
    return new Groups(field, spread, repeated);
  }

  @Override
  public Groups followedByFree(int size, int count) {
    int[] longer = Arrays.copyOf(groupOf, size + count);
    Arrays.setAll(longer, j -> j < size ? groupOf[j] : count() + j - size);
    return new Groups(field, longer, Arrays.copyOf(weights, count() + count));
  }

  @Override
  public Groups real() {
    return new Groups(Field.REAL, groupOf, weights);
  }

  @Override
  public GroupPenalty times(double lambda) {
    return new GroupNorm(this, lambda);
  }

  @Override
  public Optional<Groups> blocks() {
    return Optional.of(this);
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (int g = 0; g < count(); g++) {
      double norm = norm(x, g);
      sum += norm == 0 ? 0 : norm * weights[g];
    }
    return sum;
  }

  @Override
  public double dual(double[] z) {
    double largest = 0;
    for (int g = 0; g < count(); g++) {
      largest = weights[g] > 0 ? Math.max(largest, norm(z, g) / weights[g]) : largest;
    }
    return largest;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    for (int g = 0; g < count(); g++) {
      double norm = norm(v, g);
      resize(v, g, norm, norm - bound(step, g), out);
    }
  }

  @Override
  public void clip(double[] z, double radius, double[] out) {
    for (int g = 0; g < count(); g++) {
      double norm = norm(z, g);
      resize(z, g, norm, Math.min(norm, bound(radius, g)), out);
    }
  }

  private double bound(double threshold, int group) {
    return weights[group] == Double.POSITIVE_INFINITY ? weights[group] : threshold * weights[group];
  }

  @Override
  public double thresholdFor(double[] z, double radius) {
    // Newton's method on a convex, piecewise linear function, as in WeightedNorm.
    double threshold = radius == 0 ? Math.nextUp(dual(z)) : 0;
    while (true) {
      double norm = 0;
      double slope = 0;
      for (int g = 0; g < count(); g++) {
        double kept = norm(z, g) - bound(threshold, g);
        norm += kept > 0 ? weights[g] * kept : 0;
        slope += kept > 0 ? weights[g] * weights[g] : 0;
      }
      double next = threshold + (norm - radius) / slope;
      if (!(norm > radius && next > threshold)) {
        return threshold;
      }
      threshold = next;
    }
  }

  @Override
  public boolean isFree(int entry) {
    return weights[groupOf[entry]] == 0;
  }

  @Override
  public int freeCount() {
    return IntStream.range(0, count()).filter(g -> weights[g] == 0).map(this::size).sum();
  }

  @Override
  public boolean isFixed(int entry) {
    return weights[groupOf[entry]] == Double.POSITIVE_INFINITY;
  }

  @Override
  public int size() {
    return groupOf.length;
  }

  @Override
  public String toString() {
    return isSingletons() ? "l1 norm" : "norm of " + count() + " groups";
  }

  @Override
  public Field field() {
    return field;
  }

  /** Returns the number of entries of x. */
  public int entryCount() {
    return groupOf.length;
  }

  /** Returns the number of groups. */
  public int count() {
    return weights.length;
  }

  /** Returns true if each entry is its own group. */
  public boolean isSingletons() {
    return count() == entryCount();
  }

  /** Returns the group of an entry. */
  public int groupOf(int entry) {
    return groupOf[entry];
  }

  /** Returns the number of entries in a group. */
  public int size(int group) {
    return starts[group + 1] - starts[group];
  }

  /** Returns the k-th entry of a group, in rising order. */
  public int entry(int group, int k) {
    return members[starts[group] + k];
  }

  /** Returns the weight of a group. */
  public double weight(int group) {
    return weights[group];
  }

  /** Returns the Euclidean norm of one group of x, also where its square is out of range. */
  public double norm(double[] x, int group) {
    int from = starts[group];
    int to = starts[group + 1];
    if (to - from == 1) {
      return field.modulus(x, members[from]);
    }
    int width = field.width();
    double square = 0;
    boolean zero = true;
    for (int k = from; k < to; k++) {
      for (int at = members[k] * width; at < (members[k] + 1) * width; at++) {
        square += x[at] * x[at];
        zero &= x[at] == 0;
      }
    }
    if (zero || (square > 1e-290 && square < 1e290)) {
      return Math.sqrt(square);
    }
    double norm = 0;
    for (int k = from; k < to; k++) {
      norm = Math.hypot(norm, field.modulus(x, members[k]));
    }
    return norm;
  }

  /** Computes one group of out ← x·length/norm, given that group's norm. */
  void resize(double[] x, int group, double norm, double length, double[] out) {
    int width = field.width();
    for (int k = starts[group]; k < starts[group + 1]; k++) {
      for (int at = members[k] * width; at < (members[k] + 1) * width; at++) {
        out[at] = length <= 0 ? 0 : length == norm ? x[at] : x[at] / norm * length;
      }
    }
  }
}
