package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** The values of λ along a path. It is immutable. */
public final class Grid {
  /** The number of values of {@link #automatic()}. */
  public static final int DEFAULT_COUNT = 100;

  private static final int LONGEST = 100_000;

  // glmnet's ends: on wide data, a smaller λ only interpolates the noise.
  private static final double WIDE_RATIO = 1e-2;
  private static final double TALL_RATIO = 1e-4;

  private final int count;

  /** The last value as a share of the first, or 0 for the usual one. */
  private final double lastRatio;

  /** The values, if they were given, and whether they are α. */
  private final double[] given;

  private final boolean alphas;

  private Grid(int count, double lastRatio, double[] given, boolean alphas) {
    check(
        count >= 1 && count <= LONGEST,
        "The path has %s values of lambda; it must have from 1 to %s.",
        count,
        LONGEST);
    for (double value : given) {
      check(
          value >= 0 && Double.isFinite(value),
          "The path has the %s %s; each must be finite, and 0 or more.",
          alphas ? "alpha" : "lambda",
          value);
    }
    this.count = count;
    this.lastRatio = lastRatio;
    this.given = given;
    this.alphas = alphas;
  }

  /** Returns {@link #geometric(int)} with 100 values. */
  public static Grid automatic() {
    return geometric(DEFAULT_COUNT);
  }

  /**
   * Returns values that fall from λmax to a hundredth of it if there are fewer rows than features,
   * and else to a ten-thousandth.
   */
  public static Grid geometric(int count) {
    return new Grid(count, 0, new double[0], false);
  }

  /**
   * Returns values in a constant ratio from λmax, the least λ that selects no feature, down to the
   * given share of it. If no λ selects a feature, as for a constant response, they start at 1.
   */
  public static Grid geometric(int count, double lastRatio) {
    check(
        lastRatio > 0 && lastRatio < 1,
        "The last lambda is to be %s of the first; that share must be above 0 and below 1.",
        lastRatio);
    return new Grid(count, lastRatio, new double[0], false);
  }

  /** Returns the given values of λ. A path keeps their order, which may be any. */
  public static Grid ofLambdas(double... lambdas) {
    return new Grid(lambdas.length, 0, lambdas.clone(), false);
  }

  /** Returns the given values of α = λ/m, the penalty of scikit-learn and glmnet, in any order. */
  public static Grid ofAlphas(double... alphas) {
    return new Grid(alphas.length, 0, alphas.clone(), true);
  }

  /** Returns the number of values. */
  public int count() {
    return count;
  }

  double[] lambdas(int rows, boolean wide, DoubleSupplier lambdaMax) {
    if (given.length > 0) {
      return Arrays.stream(given).map(value -> alphas ? rows * value : value).toArray();
    }
    double ratio = lastRatio > 0 ? lastRatio : wide ? WIDE_RATIO : TALL_RATIO;
    double top = lambdaMax.getAsDouble();
    double first = top > 0 ? top : 1;
    double[] lambdas = new double[count];
    Arrays.setAll(lambdas, k -> first * StrictMath.pow(ratio, k / Math.max(1.0, count - 1)));
    return lambdas;
  }
}
