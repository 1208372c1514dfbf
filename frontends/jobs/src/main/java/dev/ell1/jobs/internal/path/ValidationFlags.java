package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.LabelCodes;
import dev.ell1.regression.Dataset;
import dev.ell1.regression.Folds;
import dev.ell1.regression.Measure;
import dev.ell1.regression.Regression;
import dev.ell1.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The flags of cross-validation. */
final class ValidationFlags {
  private static final Flag<Integer> CV =
      Flag.integer(
          "cv", "K", "Cross-validate on K random folds, such as 10. Classes are stratified.");
  private static final Flag<Long> SEED =
      Flag.longInteger("seed", "N", "The seed of the random folds (default 0).");
  static final Flag<Object> FOLDS =
      Flag.input("folds", "FILE|COLUMN", "Cross-validate on given folds: one label a row.");
  private static final Flag<String> MEASURE =
      Flag.text(
          "measure",
          "NAME",
          "What the folds score: deviance (default), mse, mae, error (the error rate) or auc.");
  static final Flag<Boolean> EARLY_STOP =
      Flag.toggle("early-stop", "End the path once the validation error has clearly turned.");

  static final List<Flag<?>> ALL = List.of(CV, SEED, FOLDS, MEASURE, EARLY_STOP);

  private ValidationFlags() {}

  static Regression applyTo(Regression regression, Arguments given) {
    check(!given.has(CV) || !given.has(FOLDS), "--cv and --folds each give the folds. Keep one.");
    for (Flag<?> flag : given.given(MEASURE, EARLY_STOP)) {
      check(given.has(CV) || given.has(FOLDS), "%s is for cross-validation. Add --cv 10.", flag);
    }
    return regression
        .withMeasure(measure(given.get(MEASURE, "deviance")))
        .withEarlyStopping(given.isOn(EARLY_STOP));
  }

  /** Returns the folds of the rows that are used, if there are to be any. */
  static Optional<Folds> folds(
      Arguments given, Host host, Regression regression, DataInput source, Dataset data) {
    if (!given.has(FOLDS)) {
      return Optional.ofNullable(given.get(CV))
          .map(count -> regression.randomFolds(data, count, given.get(SEED, 0L)));
    }
    int[] used = data.usedRows();
    Optional<String> column = source.column(FOLDS);
    if (column.isPresent()) {
      return Optional.of(
          Folds.of(
              LabelCodes.ofRows(source.table(), source.table().column(column.get()), used)
                  .codes()
                  .toArray()));
    }
    Table table =
        given.table(
            FOLDS, host.reading(TableFlags.forLists(given)).withExpectedRows(source.rowCount()));
    int[] labels = LabelCodes.ofCells(table).codes().toArray();
    boolean forAllRows = labels.length == source.rowCount();
    return Optional.of(
        Folds.of(forAllRows ? Arrays.stream(used).map(row -> labels[row]).toArray() : labels));
  }

  /** Also takes the names that glmnet has for these measures. */
  private static Measure measure(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "deviance" -> Measure.DEVIANCE;
      case "mse" -> Measure.SQUARED_ERROR;
      case "mae", "absolute", "absolute-error" -> Measure.ABSOLUTE_ERROR;
      case "error", "class", "error-rate" -> Measure.ERROR_RATE;
      case "auc" -> Measure.AUC;
      default ->
          throw new BadInputException(
              "--measure is '%s'; give deviance, mse, mae, error or auc.".formatted(name));
    };
  }
}
