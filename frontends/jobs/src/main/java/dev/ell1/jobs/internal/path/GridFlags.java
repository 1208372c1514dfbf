package dev.ell1.jobs.internal.path;

import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.regression.Grid;
import java.util.List;

/** The flags that choose the values of λ. */
final class GridFlags {
  private static final Flag<Object> LAMBDAS =
      Flag.input("lambdas", "L1,L2|FILE", "The values of lambda, in place of the automatic ones.");
  private static final Flag<Object> ALPHAS =
      Flag.input(
          "alphas",
          "A1,A2|FILE",
          "The values of alpha = lambda/m, the penalty of scikit-learn and glmnet.");
  static final Flag<Integer> COUNT =
      Flag.integer(
          "count", "N", "The number of automatic values (default " + Grid.DEFAULT_COUNT + ").");
  static final Flag<Double> MIN_RATIO =
      Flag.number(
          "min-ratio",
          "R",
          "The last automatic value as a share of the first (default 0.01 with fewer rows than features, else 0.0001).");

  static final List<Flag<?>> ALL = List.of(LAMBDAS, ALPHAS, COUNT, MIN_RATIO);

  private GridFlags() {}

  static boolean isAutomatic(Arguments given) {
    return !given.any(LAMBDAS, ALPHAS);
  }

  static Grid load(Arguments given) {
    given.refuseSeveral("set the path", LAMBDAS, ALPHAS);
    given.refuseTogether(List.of(COUNT, MIN_RATIO), List.of(LAMBDAS, ALPHAS));
    // A list is read without the table flags, since a header would drop its first value.
    if (given.has(LAMBDAS)) {
      return Grid.ofLambdas(given.list(LAMBDAS).numbers());
    } else if (given.has(ALPHAS)) {
      return Grid.ofAlphas(given.list(ALPHAS).numbers());
    }
    int count = given.get(COUNT, Grid.DEFAULT_COUNT);
    return given.has(MIN_RATIO)
        ? Grid.geometric(count, given.require(MIN_RATIO))
        : Grid.geometric(count);
  }
}
