package dev.ell1.internal.standard;

/** The weighted mean of a feature, and its population standard deviation. */
public record Spread(double mean, double deviation) {
  /** A deviation below this share of the mean is the rounding of the values. */
  private static final double ROUNDING = 2 * Math.ulp(1.0);

  /**
   * Centring implicitly costs a Gram matrix the square of mean/deviation in accuracy. Beyond this
   * ratio, the loss is too great.
   */
  private static final double FAR_FROM_ZERO = 100;

  /**
   * Returns the spread from the weighted means of a − c and of (a − c)², for a centre c that is
   * near the mean of a.
   */
  public static Spread about(double centre, double meanOffset, double meanSquare) {
    double variance = Math.max(0, meanSquare - meanOffset * meanOffset);
    return new Spread(centre + meanOffset, Math.sqrt(variance));
  }

  /** Returns true if the feature varies by no more than its rounding. */
  public boolean isConstant() {
    return deviation <= ROUNDING * Math.abs(mean) || deviation < Double.MIN_NORMAL;
  }

  /**
   * Returns true for a feature, such as a time stamp, whose stored values must be centred because
   * {@link Standardized} would lose its digits. It has almost no zeros.
   */
  public boolean isFarFromZero() {
    return !isConstant() && Math.abs(mean) > FAR_FROM_ZERO * deviation;
  }
}
