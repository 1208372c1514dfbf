package dev.ell1.cli.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.DataArray;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name the features and the response. */
final class DataOptions {
  @Option(
      names = "--data",
      paramLabel = "TABLE",
      order = 100,
      description = "A table with one row an observation, such as a CSV or Excel file.")
  @Nullable String table;

  @Option(
      names = "--target",
      paramLabel = "COLUMN",
      order = 101,
      description = "The column of --data to predict from all others: a name, or a number from 1.")
  @Nullable String target;

  @Option(
      names = "--matrix",
      paramLabel = "FILE[:NAME]",
      order = 110,
      description = "In place of --data, the features: one row an observation, dense or sparse.")
  @Nullable String matrix;

  @Option(
      names = "--rhs",
      paramLabel = "FILE[:NAME]",
      order = 111,
      description = "The response that goes with --matrix. A LIBSVM file brings its own.")
  @Nullable String rhs;

  void validate() {
    check(
        table != null || matrix != null,
        "The data are missing. Give --data TABLE --target COLUMN, or --matrix FILE --rhs FILE.");
    check(table == null || matrix == null, "--data and --matrix each give the features. Keep one.");
    check(table == null || rhs == null, "--rhs goes with --matrix. With --data, give --target.");
    check(
        matrix == null || target == null, "--target goes with --data. With --matrix, give --rhs.");
    check(table == null || target != null, "--data needs --target: which column is the response?");
  }

  Dataset load(Function<String, DataArray> files) {
    if (table != null && target != null) {
      DataArray all = files.apply(table);
      return Dataset.of(all.withoutColumn(target), all.column(target));
    }
    DataArray features = files.apply(Objects.requireNonNull(matrix));
    Optional<DataArray> response =
        rhs == null ? features.rightHandSide() : Optional.of(files.apply(rhs));
    check(response.isPresent(), "--matrix needs --rhs: the response, with one value a row.");
    return Dataset.of(features, response.orElseThrow());
  }
}
