package dev.ell1.prox;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.io.Serializable;
import java.util.Optional;

/**
 * A penalty of the form Σ w_g(λ‖x_g‖ + ρ‖x_g‖²/2), within bounds: a {@link GroupNorm}, an {@link
 * ElasticNet}, or either of them {@link Bounded}. It is a sum over groups, so a solver can minimise
 * over one group at a time.
 */
public abstract sealed class GroupPenalty implements Penalty, Serializable
    permits GroupNorm, ElasticNet, Bounded {
  private static final long serialVersionUID = 1;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Groups groups;
  private final double lambda;
  private final double ridge;

  /** One more than the number of free entries, or 0 until they are counted. */
  private transient int freeCountPlusOne;

  GroupPenalty(Groups groups, double lambda, double ridge) {
    this.groups = groups;
    this.lambda = Parameters.checked("lambda", lambda);
    this.ridge = Parameters.checked("ridge", ridge);
  }

  @Override
  public final Optional<GroupPenalty> blocks() {
    return Optional.of(this);
  }

  @Override
  public final boolean hasLambda() {
    return true;
  }

  @Override
  public final void checkFits(Field field, int entries) {
    Parameters.checkFits(groups, field, entries);
  }

  @Override
  public final GroupPenalty nonnegative() {
    return new Bounded(real(), 0, INFINITY);
  }

  /** Returns true if some entry may have a finite bound. */
  public boolean hasBounds() {
    return false;
  }

  /** Returns the same kind of penalty on other groups, with another λ. */
  abstract GroupPenalty with(Groups groups, double lambda);

  /** Returns this penalty with another λ, and the same ρ. */
  @Override
  public final GroupPenalty withLambda(double lambda) {
    return with(groups, lambda);
  }

  @Override
  public final GroupPenalty withWeights(double[] weights) {
    return with(groups.withWeights(weights), lambda);
  }

  @Override
  public final GroupPenalty real() {
    return with(groups.real(), lambda);
  }

  @Override
  public final GroupPenalty unpenalisedPart() {
    double[] weights = Vectors.of(groups.count(), g -> groups.weight(g) == 0 ? 0 : INFINITY);
    return withWeights(weights);
  }

  @Override
  public final double lambdaMax(double[] z) {
    double largest = 0;
    for (int g = 0; g < groups.count(); g++) {
      if (groups.weight(g) > 0 && room(z, g) > 0) {
        largest = Math.max(largest, groups.norm(z, g) / groups.weight(g));
      }
    }
    return largest;
  }

  /** Returns the groups and their weights. */
  public final Groups groups() {
    return groups;
  }

  @Override
  public final double lambda() {
    return lambda;
  }

  /** Returns ρ. */
  public final double ridge() {
    return ridge;
  }

  /** Returns λ·w_g, which is +∞ for a fixed group whatever λ is. */
  public final double threshold(int group) {
    return groups.weight(group) == INFINITY ? INFINITY : lambda * groups.weight(group);
  }

  /** Returns ρ·w_g, which is 0 for a fixed group. */
  public final double curvature(int group) {
    return groups.weight(group) == INFINITY ? 0 : ridge * groups.weight(group);
  }

  /** Returns the lower bound of an entry, which is at most 0. */
  public double lower(int entry) {
    return -INFINITY;
  }

  /** Returns the upper bound of an entry, which is at least 0. */
  public double upper(int entry) {
    return INFINITY;
  }

  /** Returns how far a group may move from 0 in the direction of v. */
  double room(double[] v, int group) {
    return INFINITY;
  }

  @Override
  public final double value(double[] x) {
    double sum = 0;
    for (int g = 0; g < groups.count(); g++) {
      double norm = groups.norm(x, g);
      if (norm != 0) {
        sum += norm > room(x, g) ? INFINITY : norm * (threshold(g) + curvature(g) * norm / 2);
      }
    }
    return sum;
  }

  @Override
  public final void prox(double[] v, double step, double[] out) {
    for (int g = 0; g < groups.count(); g++) {
      double norm = groups.norm(v, g);
      double kept = threshold(g) == INFINITY ? 0 : norm - step * threshold(g);
      groups.resize(v, g, norm, Math.min(kept / (1 + step * curvature(g)), room(v, g)), out);
    }
  }

  @Override
  public final double conjugate(double[] u) {
    double sum = 0;
    for (int g = 0; g < groups.count(); g++) {
      double excess = groups.norm(u, g) - threshold(g);
      if (excess > 0) {
        double length = Math.min(excess / curvature(g), room(u, g));
        sum += isConstrained(u, g) ? 0 : length * (excess - curvature(g) * length / 2);
      }
    }
    return sum;
  }

  @Override
  public final void proxConjugate(double[] u, double step, double[] out) {
    for (int g = 0; g < groups.count(); g++) {
      double norm = groups.norm(u, g);
      double length = norm;
      if (norm > threshold(g)) {
        double share = curvature(g) / (curvature(g) + step);
        length = Math.max(threshold(g) + share * (norm - threshold(g)), norm - step * room(u, g));
      }
      groups.resize(u, g, norm, length, out);
    }
  }

  @Override
  public final double dualGauge(double[] u) {
    double gauge = 0;
    for (int g = 0; g < groups.count(); g++) {
      if (threshold(g) > 0 && isConstrained(u, g)) {
        gauge = Math.max(gauge, groups.norm(u, g) / threshold(g));
      }
    }
    return gauge;
  }

  @Override
  public boolean isNonnegative() {
    return false;
  }

  @Override
  public final boolean isFree(int entry) {
    return isFreeUpwards(entry) || isFreeDownwards(entry);
  }

  @Override
  public final boolean isFreeUpwards(int entry) {
    return isUnpenalised(groups.groupOf(entry)) && upper(entry) == INFINITY;
  }

  @Override
  public final boolean isFreeDownwards(int entry) {
    return isUnpenalised(groups.groupOf(entry)) && lower(entry) == -INFINITY;
  }

  @Override
  public final boolean isFixed(int entry) {
    return groups.weight(groups.groupOf(entry)) == INFINITY || lower(entry) == upper(entry);
  }

  @Override
  public final int freeCount() {
    int known = freeCountPlusOne;
    if (known == 0) {
      known = 1;
      for (int j = 0; j < groups.entryCount(); j++) {
        known += isFree(j) ? 1 : 0;
      }
      freeCountPlusOne = known;
    }
    return known - 1;
  }

  private boolean isUnpenalised(int group) {
    return threshold(group) == 0 && curvature(group) == 0;
  }

  /** Returns true if the conjugate is infinite once ‖u_g‖ passes the threshold. */
  private boolean isConstrained(double[] u, int group) {
    return curvature(group) == 0 && room(u, group) == INFINITY;
  }
}
