package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.ReadOptions;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.InputReader;
import dev.ell1.operators.Matrix;
import dev.ell1.regression.Fit;
import dev.ell1.regression.FittedModel;
import dev.ell1.regression.Predictions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Predicts new rows by a saved model, as named values describe it. */
public final class PredictJob {
  private static final Flag<Object> MODEL =
      Flag.input("model", "FILE", "A model that 'ell1 path --save' wrote.");
  private static final Flag<Object> DATA =
      Flag.input(
          "data",
          "TABLE",
          "The rows to predict. Columns are found by name, and others are ignored.");
  private static final Flag<Object> MATRIX =
      Flag.input(
          "matrix", "FILE[:NAME]", "In place of --data, a matrix with one column a feature.");
  private static final Flag<String> AT =
      Flag.text(
          "at",
          "WHICH",
          "The fit: min, 1se, aic, bic, last, or lambda=L or alpha=A, which interpolate. The default is min or, without folds, bic.");
  static final Flag<Boolean> CLASSES =
      Flag.toggle("classes", "Write the likeliest class, not probabilities.");
  private static final Flag<String> UNSEEN =
      Flag.text(
          "unseen",
          "RULE",
          "For a level that the model has not seen: refuse (default), or treat it as the first.");
  private static final Flag<String> MISSING =
      Flag.text(
          "missing",
          "RULE",
          "For a missing cell: refuse, drop (its prediction is NaN), or mean. The default is mean if the model was fitted so, and else refuse.");

  private static final Flag<Integer> INDEX_BASE =
      Flag.integer(
          "index-base",
          "0|1",
          "What a LIBSVM file counts its features from. The default is what training did.");

  /** The flags, in the order of the help. */
  public static final List<Flag<?>> FLAGS =
      List.of(MODEL, DATA, MATRIX, AT, CLASSES, UNSEEN, MISSING, DataFlags.OFFSET, INDEX_BASE);

  private PredictJob() {}

  /** Predicts. */
  public static PredictResult run(Arguments given, Host host) {
    check(
        given.get(MODEL) instanceof String,
        "--model is missing. Give the file that 'ell1 path --save' wrote.");
    check(
        given.has(DATA) != given.has(MATRIX),
        "Give the rows to predict, as either --data TABLE or --matrix FILE.");
    FittedModel model =
        configured(
            FittedModel.read(ArrayFiles.fileOf(given.require(MODEL).toString())), given, host);
    DataInput source = read(given, host, model);
    Optional<String> offsetColumn = source.column(DataFlags.OFFSET);
    if (offsetColumn.isPresent()) {
      model = model.withOffsets(offsetColumn.get());
    } else if (given.has(DataFlags.OFFSET)) {
      model =
          model.withOffsets(
              DataLoader.real(
                  new InputReader(given, host).array(DataFlags.OFFSET, source.rowCount()),
                  "offsets"));
    }
    DataArray array = source.array();
    check(
        !given.has(INDEX_BASE) || source.indexBase().isPresent(),
        "--index-base is for LIBSVM files.");
    if (array != null && array.isSparse()) {
      Matrix x = array.toMatrix();
      return new PredictResult(
          model,
          array.indexBase().isPresent()
              ? aligned(model, array, given, host).predict(x, array.indexBase().getAsInt())
              : model.predict(x),
          given);
    }
    Predictions predictions = model.predict(source.table());
    DataLoader.noteFilled(predictions.filledCellCount(), host);
    if (predictions.droppedRowCount() > 0) {
      host.note(
          "The prediction is NaN for %s with a missing value."
              .formatted(Wording.count(predictions.droppedRowCount(), "row")));
    }
    return new PredictResult(model, predictions, given);
  }

  private static FittedModel configured(FittedModel saved, Arguments given, Host host) {
    check(
        !given.isOn(CLASSES) || saved.family().classifies(),
        "--classes is for a logistic or multinomial model, but this one is %s.",
        saved.family().name());
    String unseen = given.get(UNSEEN, "refuse");
    check(
        List.of("refuse", "first").contains(unseen),
        "--unseen is '%s'; give refuse or first.",
        unseen);
    FittedModel model = saved.withUnseenAsFirst(unseen.equals("first"));
    if (given.has(MISSING)) {
      model = model.withMissing(DataFlags.missing(given.require(MISSING)));
    }
    model = given.has(AT) ? model.at(given.require(AT)) : model;
    Fit fit = model.fit();
    Double bare = Doubles.tryParse(given.get(AT, ""));
    if (bare != null
        && model.fits().stream()
            .anyMatch(other -> !other.equals(fit) && (float) other.alpha() == bare.floatValue())) {
      host.warn(
          "%s is taken as a lambda. It is also the alpha of a fit: --at alpha=%s"
              .formatted(bare, bare));
    }
    if (!fit.status().isSuccess()) {
      host.note(
          "The fit at lambda %s ended as %s, with the gap %s."
              .formatted(fit.lambda(), fit.status(), Findings.number(fit.gap())));
    } else if (!model.fits().contains(fit)) {
      fit.advice().ifPresent(advice -> host.note("The model has no such fit. " + advice));
    }
    return model;
  }

  /** A few rows may not show that their first line is a header, but the model's names do. */
  private static DataInput read(Arguments given, Host host, FittedModel model) {
    Flag<Object> flag = given.has(DATA) ? DATA : MATRIX;
    ReadOptions plain = host.reading(TableFlags.readOptions(given));
    ReadOptions options =
        TableFlags.missingMarks(given)
            .or(model::missingMarks)
            .map(plain::withMissingMarks)
            .orElse(plain);
    DataInput source = new DataInput(given, flag, options);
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
        ? new DataInput(given, flag, options.withHeader(true).withNotes(repeated -> {}))
        : source;
  }

  /** Returns the model with the index that a LIBSVM file has for its first feature. */
  private static FittedModel aligned(
      FittedModel model, DataArray file, Arguments given, Host host) {
    int found = file.indexBase().orElseThrow();
    int base = given.get(INDEX_BASE, model.indexBase().orElse(found));
    check(
        found >= base || given.has(INDEX_BASE),
        "%s has the index 0, but the training file had not. Give --index-base 0 if that is the model's first feature, or --index-base 1 to ignore it.",
        file.source());
    int beyond = file.shape()[1] + found - base - model.featureNames().size();
    if (beyond > 0) {
      host.warn(
          "%s has %s beyond the model's last, which are ignored. If it counts from another index than %s, give --index-base."
              .formatted(file.source(), Wording.count(beyond, "feature"), base));
    } else if (beyond < 0 && found == 1 && model.indexBase().isEmpty() && !given.has(INDEX_BASE)) {
      host.warn(
          "%s is taken to count from 1. If it counts from 0, give --index-base 0."
              .formatted(file.source()));
    }
    return model.withIndexBase(base);
  }
}
