package dev.ell1.prox;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/**
 * A penalty subject to lower ≤ x ≤ upper, for real x in which each entry is its own group. The
 * bounds must allow 0, and may be infinite.
 */
public final class Bounded extends GroupPenalty {
  private static final long serialVersionUID = 1;

  private final GroupPenalty inner;
  private final double[] lower;
  private final double[] upper;
  private final boolean nonnegative;

  /** Bounds every entry alike. */
  public Bounded(GroupPenalty inner, double lower, double upper) {
    this(inner, filled(inner, lower), filled(inner, upper));
  }

  /** Bounds each entry. Bounds that the penalty already has still hold. */
  public Bounded(GroupPenalty inner, double[] lower, double[] upper) {
    super(inner.groups(), inner.lambda(), inner.ridge());
    int n = groups().entryCount();
    check(groups().field() == Field.REAL, "Lower and upper bounds do not go with complex x.");
    check(groups().isSingletons(), "Lower and upper bounds do not go with groups.");
    check(
        lower.length == n && upper.length == n,
        "There are %s lower and %s upper bounds, but x has %s entries.",
        lower.length,
        upper.length,
        n);
    this.inner = inner.hasBounds() ? ((Bounded) inner).inner : inner;
    this.lower = new double[n];
    this.upper = new double[n];
    for (int j = 0; j < n; j++) {
      if (!(lower[j] <= 0 && upper[j] >= 0)) {
        throw new BadInputException(
            "Entry %s (counting from 0) has the lower bound %s and the upper bound %s; they must have lower <= 0 <= upper."
                .formatted(j, lower[j], upper[j]));
      }
      this.lower[j] = Math.max(lower[j], inner.lower(j));
      this.upper[j] = Math.min(upper[j], inner.upper(j));
    }
    this.nonnegative = Arrays.stream(this.lower).allMatch(bound -> bound == 0);
  }

  @Override
  GroupPenalty with(Groups groups, double lambda) {
    return new Bounded(inner.with(groups, lambda), lower, upper);
  }

  @Override
  public boolean hasBounds() {
    return true;
  }

  @Override
  public double lower(int entry) {
    return lower[entry];
  }

  @Override
  public double upper(int entry) {
    return upper[entry];
  }

  @Override
  double room(double[] v, int group) {
    int entry = groups().entry(group, 0);
    return v[entry] > 0 ? upper[entry] : -lower[entry];
  }

  @Override
  public boolean isNonnegative() {
    return nonnegative;
  }

  @Override
  public String toString() {
    return "bounded " + inner;
  }

  private static double[] filled(GroupPenalty inner, double bound) {
    return Vectors.filled(inner.groups().entryCount(), bound);
  }
}
