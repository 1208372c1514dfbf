package dev.ell1.prox;

import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Optional;

/**
 * A norm on x, from which ell1 derives a penalty with a λ, its λmax, its conjugate and its ball. An
 * author writes the first three methods. A norm is immutable, and allows an output to be the input.
 */
public interface Norm {
  /** Returns ‖x‖, or +∞ if x is negative or nonzero where it must not be. */
  double value(double[] x);

  /** Returns the dual norm max ⟨z,x⟩ over ‖x‖ ≤ 1, leaving aside the entries of weight 0. */
  double dual(double[] z);

  /** Computes out ← argmin step·‖u‖ + ‖u − v‖₂²/2, for step ≥ 0. */
  void prox(double[] v, double step, double[] out);

  /** Returns the penalty λ‖x‖. */
  default Penalty times(double lambda) {
    return new NormPenalty(this, lambda);
  }

  /** Returns the constraint ‖x‖ ≤ τ. */
  default Penalty atMost(double tau) {
    return new NormBall(this, tau);
  }

  /** Returns the number of entries of x, or −1 if any will do. */
  default int size() {
    return -1;
  }

  /** Returns the field of x. */
  default Field field() {
    return Field.REAL;
  }

  /**
   * Returns groups of entries such that {@link #prox} leaves a group at 0 if it is 0 in v, as it
   * does for any sum over the groups. A solver may then work on a few of them. If the norm is the
   * sum of their weighted Euclidean norms, ell1 notices, and is as fast as with its own.
   */
  default Optional<Groups> blocks() {
    return Optional.empty();
  }

  /** Returns this real norm of the given size on some whole {@link #blocks}; the others are 0. */
  default Norm restrictedTo(int size, int[] entries) {
    return new MappedNorm(this, size, entries.clone(), 0);
  }

  /** Returns this real norm of the given size with some unpenalised entries after its own. */
  default Norm followedByFree(int size, int count) {
    if (isNonnegative()) {
      throw Parameters.refusal(this, "leave an intercept free");
    }
    return new MappedNorm(this, size, Indices.all(size), count);
  }

  /** Returns the norm that this one restricts or extends, or else itself. */
  default Norm source() {
    return this;
  }

  /** Returns true if the norm ignores an entry. */
  default boolean isFree(int entry) {
    return false;
  }

  /** Returns the number of entries that the norm ignores. */
  default int freeCount() {
    return 0;
  }

  /** Returns true if an entry must be 0. */
  default boolean isFixed(int entry) {
    return false;
  }

  /** Returns true if x must be nonnegative. */
  default boolean isNonnegative() {
    return false;
  }

  /** Computes z less its {@link #prox}, which is its projection on the dual ball of that radius. */
  default void clip(double[] z, double radius, double[] out) {
    double[] shrunk = new double[z.length];
    prox(z, radius, shrunk);
    Vectors.subtract(z, shrunk, out);
  }

  /** Returns the least step at which the {@link #prox} of z has a norm of at most the radius. */
  default double thresholdFor(double[] z, double radius) {
    double[] shrunk = new double[z.length];
    prox(z, 0, shrunk);
    double low = 0;
    double high = value(shrunk) <= radius ? 0 : Math.nextUp(dual(z));
    for (double middle = high / 2; middle > low && middle < high; middle = (low + high) / 2) {
      prox(z, middle, shrunk);
      low = value(shrunk) > radius ? middle : low;
      high = low == middle ? high : middle;
    }
    return high;
  }

  /** Returns this norm with one weight for each entry or group. By default it refuses. */
  default Norm withWeights(double[] weights) {
    throw Parameters.refusal(this, "take weights");
  }

  /** Returns this norm on real x. By default it refuses. */
  default Norm real() {
    throw Parameters.refusal(this, "be restricted to real x");
  }

  /** Returns this norm on real, nonnegative x. By default it refuses. */
  default Norm nonnegative() {
    throw Parameters.refusal(this, "be restricted to nonnegative x");
  }
}
