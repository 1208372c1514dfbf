package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.OperatorFlags;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.report.JobResult;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.operators.Matrix;
import dev.ell1.regression.Fit;
import dev.ell1.regression.FittedModel;
import dev.ell1.regression.Predictions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Predicts new rows by a saved model, as named values describe it. */
public final class PredictJob {
  static final Flag<Object> MODEL =
      Flag.input("model", "FILE", "A model that 'ell1 path --save' wrote.");
  private static final Flag<Object> DATA =
      DataFlags.DATA.about(
          "The rows to predict. Columns are found by name, and others are ignored.");
  private static final Flag<Object> MATRIX =
      DataFlags.MATRIX.about("In place of --data, a matrix with one column a feature.");
  static final Flag<String> AT =
      Flag.text(
          "at",
          "WHICH",
          "The fit: min, 1se, aic, bic, last, or lambda=L or alpha=A, which interpolate. The default is min or, without folds, bic.");
  private static final Flag<Boolean> CLASSES =
      Flag.toggle("classes", "Write the likeliest class, not probabilities.");
  private static final Flag<String> UNSEEN =
      Flag.text(
          "unseen",
          "RULE",
          "For a level that the model has not seen: refuse (default), or treat it as the first.");
  private static final Flag<String> MISSING =
      DataFlags.MISSING.about(
          "For a missing cell: refuse, drop (its prediction is NaN), or mean. The default is mean if the model was fitted so, and else refuse.");

  private static final Flag<Integer> INDEX_BASE =
      OperatorFlags.INDEX_BASE.about(
          "What a LIBSVM file counts its features from. The default is what training did.");

  private static final Flag<Path> OUT =
      Flag.output(
          "out",
          "FILE",
          "Write the means, probabilities or classes. Without it they are printed as CSV.");

  /** Every flag of this job, in the order of the help. */
  public static final List<Flag<?>> FLAGS =
      Flag.concat(
          List.of(
              MODEL, DATA, MATRIX, AT, CLASSES, UNSEEN, MISSING, DataFlags.OFFSET, INDEX_BASE, OUT),
          TableFlags.ALL);

  private PredictJob() {}

  /** Predicts. Without an output, the text is the predictions as CSV. */
  public static JobResult run(Arguments given) {
    Path out = given.get(OUT);
    given.outputs().checkArray(out);
    FittedModel saved = ModelJob.read(given);
    given.needOne("The table to predict", DATA, MATRIX);
    FittedModel model = configured(saved, given);
    PredictResult result = new PredictResult(model, predict(model, given), given.isOn(CLASSES));
    Report report = result.report();
    Supplier<String> table = () -> result.table().toString().stripTrailing();
    return out == null
        ? new JobResult(ExitCodes.DONE, report.values(), table, () -> {}, Map::of)
        : new JobResult(ExitCodes.DONE, report, result.writer(out));
  }

  private static Predictions predict(FittedModel saved, Arguments given) {
    DataInput source = read(given, saved);
    FittedModel model = saved;
    Optional<String> offsetColumn = source.column(DataFlags.OFFSET);
    if (offsetColumn.isPresent()) {
      model = model.withOffsets(offsetColumn.get());
    } else if (given.has(DataFlags.OFFSET)) {
      model = model.withOffsets(source.rowValues(DataFlags.OFFSET, "offsets"));
    }
    DataArray array = source.array();
    check(
        !given.has(INDEX_BASE) || source.indexBase().isPresent(),
        "%s is for LIBSVM files.",
        INDEX_BASE);
    if (array != null && array.isSparse()) {
      Matrix x = array.toMatrix();
      return array.indexBase().isPresent()
          ? aligned(model, array, given).predict(x, array.indexBase().getAsInt())
          : model.predict(x);
    }
    Predictions predictions = model.predict(source.table());
    DataLoader.noteFilled(predictions.filledCellCount(), given.host());
    if (predictions.droppedRowCount() > 0) {
      String rows = Wording.count(predictions.droppedRowCount(), "row");
      given.host().note("The prediction is NaN for %s with a missing value.", rows);
    }
    return predictions;
  }

  private static FittedModel configured(FittedModel saved, Arguments given) {
    Host host = given.host();
    check(
        !given.isOn(CLASSES) || !saved.classes().isEmpty(),
        "%s is for a model of classes, but this one is %s.",
        CLASSES,
        saved.family().name());
    FittedModel model =
        saved.withUnseenAsFirst(given.choice(UNSEEN, List.of("refuse", "first")).equals("first"));
    model = given.has(MISSING) ? model.withMissing(DataFlags.missing(given)) : model;
    model = given.change(model, AT, FittedModel::at);
    Fit fit = model.fit();
    Double bare = Doubles.tryParse(given.get(AT, ""));
    if (bare != null
        && model.fits().stream()
            .anyMatch(other -> !other.equals(fit) && (float) other.alpha() == bare.floatValue())) {
      host.warn(
          "%s is taken as a lambda. It is also the alpha of a fit: %s",
          bare, AT.is("alpha=" + bare));
    }
    if (!fit.status().isSuccess()) {
      host.note(
          "The fit at lambda %s ended as %s, with the gap %s.",
          fit.lambda(), fit.status(), PathResult.number(fit.gap()));
    } else if (!model.fits().contains(fit)) {
      host.note("The model has no such fit. %s", fit.advice());
    }
    return model;
  }

  /** A few rows may not show that their first line is a header, but the model's names do. */
  private static DataInput read(Arguments given, FittedModel model) {
    Optional<List<String>> marks = model.missingMarks().filter(saved -> !given.has(TableFlags.NA));
    Input input =
        DataFlags.features(given)
            .with(options -> marks.map(options::withMissingMarks).orElse(options));
    DataInput source = new DataInput(input);
    DataArray array = source.array();
    if (source.hasNames()
        || array == null
        || array.isSparse()
        || model.columnNames().isEmpty()
        || source.rowCount() == 0) {
      return source;
    }
    Set<String> firstRow = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    source.table().columns().forEach(column -> firstRow.add(column.label(0)));
    boolean isHeader =
        model.columnNames().stream().allMatch(name -> !name.isEmpty() && firstRow.contains(name));
    return isHeader
        ? new DataInput(input.with(options -> options.withHeader(true).withNotes(repeated -> {})))
        : source;
  }

  /** Returns the model with the index that a LIBSVM file has for its first feature. */
  private static FittedModel aligned(FittedModel model, DataArray file, Arguments given) {
    Host host = given.host();
    int found = file.indexBase().orElseThrow();
    int base = given.get(INDEX_BASE, model.indexBase().orElse(found));
    check(
        found >= base || given.has(INDEX_BASE),
        "%s has the index 0, but the training file had not. Give %s if that is the model's first feature, or %s to ignore it.",
        file.source(),
        INDEX_BASE.is(0),
        INDEX_BASE.is(1));
    int beyond = file.shape()[1] + found - base - model.featureNames().size();
    if (beyond > 0) {
      host.warn(
          "%s has %s beyond the model's last, which are ignored. If it counts from another index than %s, give %s.",
          file.source(), Wording.count(beyond, "feature"), base, INDEX_BASE);
    } else if (beyond < 0 && found == 1 && model.indexBase().isEmpty() && !given.has(INDEX_BASE)) {
      host.warn(
          "%s is taken to count from 1. If it counts from 0, give %s.",
          file.source(), INDEX_BASE.is(0));
    }
    return model.withIndexBase(base);
  }
}
