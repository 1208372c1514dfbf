package dev.ell1.prox;

import dev.ell1.linear.Field;
import java.util.Optional;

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

  /** Returns true if this term has a λ, which {@link #withLambda} changes. */
  default boolean hasLambda() {
    return false;
  }

  /** Returns λ, or 1 if there is none. */
  default double lambda() {
    return 1;
  }

  /** Returns this term with another λ. By default it refuses. */
  default Penalty withLambda(double lambda) {
    throw Parameters.refusal(this, "take a lambda");
  }

  /** Returns the least λ at which z = Aᴴy lets every penalised entry stay at 0. */
  default double lambdaMax(double[] z) {
    throw Parameters.refusal(this, "take a lambda");
  }

  /** Returns the limit of this term for large λ, in which every penalised entry is fixed at 0. */
  default GroupPenalty unpenalisedPart() {
    return blocks().orElseThrow(() -> Parameters.refusal(this, "take a lambda")).unpenalisedPart();
  }

  /** Returns false for a {@link ConcavePenalty}. */
  default boolean isConvex() {
    return true;
  }

  /**
   * Returns the convex penalty that has this one's slopes at x. For a convex one that is itself.
   */
  default Penalty tangentAt(double[] x) {
    return this;
  }

  /** Returns true if this term is the ball of a norm, whose radius {@link #withRadius} changes. */
  default boolean hasRadius() {
    return false;
  }

  /** Returns τ, or 0 if there is none. */
  default double radius() {
    return 0;
  }

  /** Returns this term with another τ. By default it refuses. */
  default Penalty withRadius(double tau) {
    throw Parameters.refusal(this, "take a tau");
  }

  /** Returns this term as a sum over groups, if it is one; for a ball, its norm as such a sum. */
  default Optional<GroupPenalty> blocks() {
    return Optional.empty();
  }

  /** Returns the norm from which this term was derived, as a multiple or as a ball. */
  default Optional<Norm> origin() {
    return Optional.empty();
  }

  /** Returns the weighted l1 norm, if this term is a multiple of one or its ball. */
  default Optional<WeightedNorm> l1() {
    return origin().filter(WeightedNorm.class::isInstance).map(WeightedNorm.class::cast);
  }

  /** Refuses an x that this term was not made for. By default it takes any. */
  default void checkFits(Field field, int entries) {}

  /** Returns this term with one weight for each entry or group. By default it refuses. */
  default Penalty withWeights(double[] weights) {
    throw Parameters.refusal(this, "take weights");
  }

  /** Returns this term on real x. By default it refuses. */
  default Penalty real() {
    throw Parameters.refusal(this, "be restricted to real x");
  }

  /** Returns this term on real, nonnegative x. By default it refuses. */
  default Penalty nonnegative() {
    throw Parameters.refusal(this, "be restricted to nonnegative x");
  }
}
