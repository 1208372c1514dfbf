package dev.ell1.cli.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.DataArray;
import dev.ell1.regression.Grid;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose the values of λ. */
final class GridOptions {
  @Option(
      names = "--lambdas",
      paramLabel = "FILE",
      order = 200,
      description = "The values of lambda, in place of the automatic ones.")
  @Nullable String lambdas;

  @Option(
      names = "--alphas",
      paramLabel = "FILE",
      order = 201,
      description = "The values of alpha = lambda/m, the penalty of scikit-learn and glmnet.")
  @Nullable String alphas;

  @Option(
      names = "--count",
      paramLabel = "N",
      order = 202,
      description = "The number of automatic values (default " + Grid.DEFAULT_COUNT + ").")
  @Nullable Integer count;

  @Option(
      names = "--min-ratio",
      paramLabel = "R",
      order = 203,
      description =
          "The last automatic value as a share of the first (default 0.01 with fewer rows than"
              + " features, else 0.0001).")
  @Nullable Double ratio;

  Grid load(Function<String, DataArray> files) {
    check(lambdas == null || alphas == null, "--lambdas and --alphas each set the path. Keep one.");
    check(
        (lambdas == null && alphas == null) || (count == null && ratio == null),
        "--count and --min-ratio shape the automatic path, but a file gives the values. Drop them.");
    if (lambdas != null) {
      return Grid.ofLambdas(Dataset.real(files.apply(lambdas), "lambda"));
    } else if (alphas != null) {
      return Grid.ofAlphas(Dataset.real(files.apply(alphas), "alpha"));
    }
    int values = count == null ? Grid.DEFAULT_COUNT : count;
    return ratio == null ? Grid.geometric(values) : Grid.geometric(values, ratio);
  }
}
