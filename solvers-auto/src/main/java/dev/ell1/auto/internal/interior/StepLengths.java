package dev.ell1.auto.internal.interior;

/** The lengths of a step for the multipliers of a {@link Cone}, and for its slacks. */
public record StepLengths(double ofMultipliers, double ofSlacks) {
  /** No step. */
  public static final StepLengths NONE = new StepLengths(0, 0);

  /** The steps of a direction that never leaves its cone. */
  public static final StepLengths ENDLESS =
      new StepLengths(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Returns the shorter of each pair of lengths. */
  public StepLengths min(StepLengths other) {
    return new StepLengths(
        Math.min(ofMultipliers, other.ofMultipliers), Math.min(ofSlacks, other.ofSlacks));
  }

  /** Returns the shorter length for both. */
  public StepLengths together() {
    double both = Math.min(ofMultipliers, ofSlacks);
    return new StepLengths(both, both);
  }

  StepLengths shortened(double share) {
    return new StepLengths(Math.min(1, share * ofMultipliers), Math.min(1, share * ofSlacks));
  }
}
