package dev.ell1.prox;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The norm ‖x‖w = Σ wⱼ|xⱼ| on real, complex or nonnegative x, from which both penalties are built.
 * A weight of 0 leaves an entry out of the sum, and +∞ fixes it at 0.
 */
public final class WeightedNorm implements Norm, Serializable {
  private static final long serialVersionUID = 1;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Field field;
  private final int size;
  private final double @Nullable [] weights;
  private final boolean nonnegative;
  private final int zeroCount;

  private WeightedNorm(Field field, int size, double @Nullable [] weights, boolean nonnegative) {
    this.field = field;
    this.size = size;
    this.weights = weights;
    this.nonnegative = nonnegative;
    this.zeroCount = weights == null ? 0 : (int) Arrays.stream(weights).filter(w -> w == 0).count();
  }

  /** Returns the l1 norm of the given number of entries. */
  public static WeightedNorm of(Field field, int size) {
    return new WeightedNorm(field, size, null, false);
  }

  /** Returns this norm with one weight an entry, each in [0, +∞]. */
  @Override
  public WeightedNorm withWeights(double[] weights) {
    check(
        weights.length == size,
        "There are %s weights, but x has %s entries. Give one weight for each column of A.",
        weights.length,
        size);
    double[] copy = Parameters.checkedWeights(weights);
    boolean allOne = Arrays.stream(copy).allMatch(weight -> weight == 1);
    return new WeightedNorm(field, size, allOne ? null : copy, nonnegative);
  }

  @Override
  public Penalty times(double lambda) {
    return new L1Norm(this, lambda);
  }

  @Override
  public Penalty atMost(double tau) {
    return new L1Ball(this, tau);
  }

  @Override
  public WeightedNorm real() {
    return new WeightedNorm(Field.REAL, size, weights, nonnegative);
  }

  @Override
  public WeightedNorm nonnegative() {
    return new WeightedNorm(Field.REAL, size, weights, true);
  }

  @Override
  public Field field() {
    return field;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Optional<Groups> blocks() {
    Groups singletons = Groups.singletons(field, size);
    return Optional.of(weights == null ? singletons : singletons.withWeights(weights));
  }

  @Override
  public boolean isNonnegative() {
    return nonnegative;
  }

  /** Returns true if some weight differs from 1. */
  public boolean isWeighted() {
    return weights != null;
  }

  /** Returns the weight of an entry. */
  public double weight(int entry) {
    return weights == null ? 1 : weights[entry];
  }

  @Override
  public double value(double[] x) {
    if (weights == null && !nonnegative) {
      return Vectors.norm1(x, field);
    }
    double sum = 0;
    for (int j = 0; j < size; j++) {
      double modulus = field.modulus(x, j);
      if (modulus != 0) {
        sum += nonnegative && x[j] < 0 ? INFINITY : weight(j) * modulus;
      }
    }
    return sum;
  }

  /** Returns |zⱼ|, or for nonnegative x its positive part: what the dual constraint bounds. */
  public double reach(double[] z, int entry) {
    return nonnegative ? (z[entry] < 0 ? 0 : z[entry]) : field.modulus(z, entry);
  }

  /** Returns the dual norm: the largest {@link #reach} over weight, among positive weights. */
  @Override
  public double dual(double[] z) {
    if (weights == null && !nonnegative) {
      return Vectors.normInf(z, field);
    }
    double largest = 0;
    for (int j = 0; j < size; j++) {
      double reach = reach(z, j);
      if (reach > largest * weight(j) && weight(j) > 0) {
        largest = reach / weight(j);
      }
    }
    return largest;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    shrink(v, step, out);
  }

  /** Computes the soft threshold: each modulus falls by threshold·wⱼ, and stops at 0. */
  public void shrink(double[] z, double threshold, double[] out) {
    if (weights == null && field == Field.REAL) {
      Kernels.active().shrink(z, nonnegative ? -INFINITY : -threshold, threshold, out, 0, size);
      return;
    }
    for (int j = 0; j < size; j++) {
      double reach = reach(z, j);
      double kept = reach - bound(threshold, j);
      if (field == Field.REAL) {
        out[j] = kept <= 0 ? 0 : Math.copySign(kept, z[j]);
      } else {
        double share = kept / reach;
        out[2 * j] = kept <= 0 ? 0 : share * z[2 * j];
        out[2 * j + 1] = kept <= 0 ? 0 : share * z[2 * j + 1];
      }
    }
  }

  @Override
  public void clip(double[] z, double threshold, double[] out) {
    for (int j = 0; j < size; j++) {
      double bound = bound(threshold, j);
      if (field == Field.REAL) {
        out[j] = z[j] > bound ? bound : !nonnegative && z[j] < -bound ? -bound : z[j];
      } else {
        double reach = reach(z, j);
        double share = reach > bound ? bound / reach : 1;
        out[2 * j] = share * z[2 * j];
        out[2 * j + 1] = share * z[2 * j + 1];
      }
    }
  }

  /**
   * The norm of the soft threshold is convex and piecewise linear in the threshold, so Newton's
   * method from 0 reaches it exactly, in a few passes and without sorting.
   */
  @Override
  public double thresholdFor(double[] z, double radius) {
    if (radius == 0) {
      // One step past the quotient, whose rounding could leave a trace of the largest entry.
      return Math.nextUp(dual(z));
    }
    double threshold = 0;
    while (true) {
      double norm = 0;
      double slope = 0;
      for (int j = 0; j < size; j++) {
        double kept = reach(z, j) - bound(threshold, j);
        if (kept > 0) {
          norm += weight(j) * kept;
          slope += weight(j) * weight(j);
        }
      }
      double next = threshold + (norm - radius) / slope;
      if (!(norm > radius && next > threshold)) {
        return threshold;
      }
      threshold = next;
    }
  }

  private double bound(double threshold, int entry) {
    double weight = weight(entry);
    return weight == INFINITY ? INFINITY : threshold * weight;
  }

  @Override
  public boolean isFree(int entry) {
    return weight(entry) == 0;
  }

  @Override
  public int freeCount() {
    return zeroCount;
  }

  @Override
  public boolean isFixed(int entry) {
    return weight(entry) == INFINITY;
  }

  @Override
  public String toString() {
    return "l1 norm";
  }
}
