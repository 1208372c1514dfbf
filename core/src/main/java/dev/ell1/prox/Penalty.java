package dev.ell1.prox;

/**
 * The term on x. Its value is +∞ if x is negative or nonzero where it must not be. An entry is one
 * number, so a complex entry takes two values of the array.
 */
public interface Penalty extends Term {
  /** Returns true if x must be real and nonnegative. */
  boolean isNonnegative();

  /** Returns true if the entry is unpenalised, and unbounded in at least one direction. */
  boolean isFree(int entry);

  /** Returns true if the entry can rise for ever at no cost, so that (Aᴴy)ⱼ must be at most 0. */
  default boolean isFreeUpwards(int entry) {
    return isFree(entry);
  }

  /** Returns true if the entry can fall for ever at no cost, so that (Aᴴy)ⱼ must be at least 0. */
  default boolean isFreeDownwards(int entry) {
    return isFree(entry) && !isNonnegative();
  }

  /** Returns true if the entry is fixed at 0. */
  boolean isFixed(int entry);

  /** Returns the number of entries that are {@link #isFree free}. */
  int freeCount();

  /** Returns by how much x breaks this term's constraint, as a share of its radius; else 0. */
  default double infeasibility(double[] x) {
    return 0;
  }
}
