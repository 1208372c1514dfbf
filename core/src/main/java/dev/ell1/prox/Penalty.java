package dev.ell1.prox;

/**
 * The term on x. Its value is +∞ if x is negative or nonzero where it must not be. An entry is one
 * number, so a complex entry takes two values of the array.
 */
public interface Penalty extends Term {
  /** Returns true if x must be real and nonnegative. */
  default boolean isNonnegative() {
    return false;
  }

  /** Returns true if the entry is unpenalised, and unbounded in at least one direction. */
  default boolean isFree(int entry) {
    return false;
  }

  /** Returns true if the entry can rise for ever at no cost, so that (Aᴴy)ⱼ must be at most 0. */
  default boolean isFreeUpwards(int entry) {
    return isFree(entry);
  }

  /** Returns true if the entry can fall for ever at no cost, so that (Aᴴy)ⱼ must be at least 0. */
  default boolean isFreeDownwards(int entry) {
    return isFree(entry) && !isNonnegative();
  }

  /** Returns true if the entry is fixed at 0. */
  default boolean isFixed(int entry) {
    return false;
  }

  /** Returns the number of entries that are {@link #isFree free}. */
  default int freeCount() {
    return 0;
  }

  /** Returns by how much x breaks this term's constraint, as a share of its radius; else 0. */
  default double infeasibility(double[] x) {
    return 0;
  }
}
