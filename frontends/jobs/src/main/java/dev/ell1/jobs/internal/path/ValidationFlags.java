package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.problem.LossFlags;
import dev.ell1.regression.Dataset;
import dev.ell1.regression.Family;
import dev.ell1.regression.Folds;
import dev.ell1.regression.Measure;
import dev.ell1.regression.Regression;
import dev.ell1.table.Table;
import dev.ell1.table.internal.LabelCodes;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The flags of cross-validation. */
final class ValidationFlags {
  static final Flag<Integer> CV =
      Flag.integer(
          "cv", "K", "Cross-validate on K random folds, such as 10. Classes are stratified.");
  private static final Flag<Long> SEED =
      Flag.longInteger("seed", "N", "The seed of the random folds (default 0).");
  static final Flag<Object> FOLDS =
      Flag.input("folds", "FILE|COLUMN", "Cross-validate on given folds: one label a row.");
  static final Flag<Object> SPLITS =
      Flag.input(
          "splits",
          "FILE",
          "Cross-validate on any splits, such as a time series needs: one column a split, with 1 where a row trains, -1 where it is scored, and else 0.");
  private static final Flag<String> MEASURE =
      Flag.text(
          "measure",
          "NAME",
          "What the folds score: deviance (default), mse, mae, error (the error rate), auc or concordance.");
  static final Flag<Boolean> EARLY_STOP =
      Flag.toggle("early-stop", "End the path once the validation error has clearly turned.");

  static final Flag<Path> HELD_OUT =
      Flag.output(
          "held-out",
          "FILE.csv",
          "Write each row's fold, and its prediction from the other folds at the best lambda.");

  static final List<Flag<?>> ALL = List.of(CV, SEED, FOLDS, SPLITS, MEASURE, EARLY_STOP, HELD_OUT);

  /** The folds of the rows that are used, and the label of each fold. */
  record Division(Folds folds, List<String> labels) {
    Division(Folds folds, int count) {
      this(folds, IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList());
    }
  }

  /** Other names of measures, such as glmnet's. */
  private static final Map<String, String> ALIASES =
      Map.of("absolute", "mae", "absolute-error", "mae", "class", "error", "error-rate", "error");

  private ValidationFlags() {}

  static Regression applyTo(Regression regression, Arguments given) {
    given.refuseSeveral("give the folds", CV, FOLDS, SPLITS);
    if (!given.has(SPLITS)) {
      Stream.of(MEASURE, EARLY_STOP, HELD_OUT).forEach(flag -> given.need(flag, CV, FOLDS));
    }
    check(
        !given.has(HELD_OUT) || given.require(HELD_OUT).toString().matches("(?i).*\\.(csv|txt)"),
        "%s writes a table of text. Give a .csv file.",
        HELD_OUT);
    return regression.withMeasure(measure(given)).withEarlyStopping(given.isOn(EARLY_STOP));
  }

  /** Returns the folds of the rows that are used, if there are to be any. */
  static Optional<Division> folds(
      Arguments given, Regression regression, DataInput source, Dataset data) {
    if (given.has(CV)) {
      int count = given.require(CV);
      Folds folds = regression.randomFolds(data, count, given.get(SEED, 0L));
      return Optional.of(new Division(folds, count));
    } else if (given.has(SPLITS)) {
      Table splits = given.list(SPLITS).ofRows(source.rowCount()).table();
      check(
          splits.rowCount() == source.rowCount(),
          "%s has %s rows, but the data have %s.",
          SPLITS,
          splits.rowCount(),
          source.rowCount());
      int[][] roles =
          splits.columns().stream()
              .map(split -> roles(split.numbers(), data.usedRows()))
              .toArray(int[][]::new);
      return Optional.of(new Division(Folds.ofSplits(roles), roles.length));
    } else if (!given.has(FOLDS)) {
      return Optional.empty();
    }
    Optional<String> column = source.column(FOLDS);
    Table table =
        column.isPresent() ? source.table() : given.list(FOLDS).ofRows(source.rowCount()).table();
    Table cells =
        LabelCodes.stacked(table, column.map(table::column).map(List::of).orElse(table.columns()));
    boolean ofSource = cells.rowCount() == source.rowCount();
    IntStream rows =
        ofSource ? Arrays.stream(data.usedRows()) : IntStream.range(0, cells.rowCount());
    LabelCodes labels = LabelCodes.of(cells, cells.columns().get(0), rows);
    return Optional.of(new Division(Folds.of(labels.codes().toArray()), labels.levels()));
  }

  private static int[] roles(double[] cells, int[] rows) {
    check(
        Arrays.stream(cells).allMatch(cell -> cell == Math.signum(cell)),
        "%s may hold only 1, -1 and 0.",
        SPLITS);
    return Arrays.stream(rows).map(row -> (int) cells[row]).toArray();
  }

  /** Returns a measure of any family. Without a name it is the first of the chosen family's. */
  private static Measure measure(Arguments given) {
    Map<String, Measure> known = new LinkedHashMap<>();
    Stream.concat(
            Stream.of(LossFlags.family(given)),
            given.has(MEASURE) ? given.host().terms().all(Family.class).stream() : Stream.empty())
        .flatMap(family -> family.measures().stream())
        .forEach(measure -> known.putIfAbsent(measure.name(), measure));
    String alias = ALIASES.get(given.get(MEASURE, "").toLowerCase(Locale.ROOT));
    return Objects.requireNonNull(
        known.get(alias != null ? alias : given.choice(MEASURE, List.copyOf(known.keySet()))));
  }
}
