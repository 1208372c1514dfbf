package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/** The values of λ along a path. It is immutable. */
public final class Grid {
  /** The number of values of {@link #automatic()}. */
  public static final int DEFAULT_COUNT = 100;

  private static final int LONGEST = 100_000;

  // glmnet's ends: on wide data, a smaller λ only interpolates the noise.
  private static final double WIDE_RATIO = 1e-2;
  private static final double TALL_RATIO = 1e-4;

  /** What a grid may depend on. */
  record Data(int rowCount, boolean wide, DoubleSupplier lambdaMax) {}

  private final int count;
  private final Function<Data, double[]> rule;

  private Grid(int count, Function<Data, double[]> rule) {
    this.count = count;
    this.rule = rule;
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
    checkCount(count);
    return new Grid(count, data -> falling(data, count, data.wide ? WIDE_RATIO : TALL_RATIO));
  }

  /**
   * Returns values in a constant ratio from λmax, the least λ that selects no feature, down to the
   * given share of it. If no λ selects a feature, as for a constant response, they start at 1.
   */
  public static Grid geometric(int count, double lastRatio) {
    checkCount(count);
    check(
        lastRatio > 0 && lastRatio < 1,
        "The last lambda is to be %s of the first; that share must be above 0 and below 1.",
        lastRatio);
    return new Grid(count, data -> falling(data, count, lastRatio));
  }

  /** Returns the given values of λ. A path keeps their order, which may be any. */
  public static Grid ofLambdas(double... lambdas) {
    double[] copy = checked("lambda", lambdas);
    return new Grid(copy.length, data -> copy);
  }

  /** Returns the given values of α = λ/m, the penalty of scikit-learn and glmnet, in any order. */
  public static Grid ofAlphas(double... alphas) {
    double[] copy = checked("alpha", alphas);
    return new Grid(
        copy.length, data -> Arrays.stream(copy).map(a -> a * data.rowCount()).toArray());
  }

  /** Returns the number of values. */
  public int count() {
    return count;
  }

  double[] lambdas(Data data) {
    return rule.apply(data);
  }

  private static double[] falling(Data data, int count, double lastRatio) {
    double lambdaMax = data.lambdaMax.getAsDouble();
    double first = lambdaMax > 0 ? lambdaMax : 1;
    double[] lambdas = new double[count];
    Arrays.setAll(lambdas, k -> first * StrictMath.pow(lastRatio, k / Math.max(1.0, count - 1)));
    return lambdas;
  }

  private static double[] checked(String name, double[] values) {
    checkCount(values.length);
    double[] copy = values.clone();
    for (double value : copy) {
      check(
          value >= 0 && Double.isFinite(value),
          "The path has the %s %s; each must be finite, and 0 or more.",
          name,
          value);
    }
    return copy;
  }

  private static void checkCount(int count) {
    check(
        count >= 1 && count <= LONGEST,
        "The path has %s values of lambda; it must have from 1 to %s.",
        count,
        LONGEST);
  }
}
