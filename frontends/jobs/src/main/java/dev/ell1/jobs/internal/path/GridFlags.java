package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import dev.ell1.io.ArrayFiles;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.regression.Grid;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;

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
    return given.given(LAMBDAS, ALPHAS).isEmpty();
  }

  static Grid load(Arguments given) {
    given.refuseSeveral("set the path", LAMBDAS, ALPHAS);
    check(
        isAutomatic(given) || given.given(COUNT, MIN_RATIO).isEmpty(),
        "%s and %s shape the automatic path, but the values are given. Drop them.",
        COUNT,
        MIN_RATIO);
    if (given.has(LAMBDAS)) {
      return Grid.ofLambdas(values(given, LAMBDAS));
    } else if (given.has(ALPHAS)) {
      return Grid.ofAlphas(values(given, ALPHAS));
    }
    int count = given.get(COUNT, Grid.DEFAULT_COUNT);
    return given.has(MIN_RATIO)
        ? Grid.geometric(count, given.require(MIN_RATIO))
        : Grid.geometric(count);
  }

  /** Reads a list without the table flags, since a header would drop its first value. */
  static double[] values(Arguments given, Flag<Object> flag) {
    Object value = given.require(flag);
    if (value instanceof Number number) {
      return new double[] {number.doubleValue()};
    } else if (value instanceof String text
        && (text.isEmpty() || !Files.isRegularFile(ArrayFiles.fileOf(text)))) {
      List<String> items = Splitter.on(',').trimResults().splitToList(text);
      List<Double> numbers =
          items.stream().map(Doubles::tryParse).filter(Objects::nonNull).toList();
      if (numbers.size() == items.size()) {
        return Doubles.toArray(numbers);
      }
      check(numbers.isEmpty(), "%s takes numbers between commas, or a file, not '%s'.", flag, text);
    }
    return Input.real(given.list(flag).array(), flag.name()).toVector();
  }
}
