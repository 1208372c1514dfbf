package dev.ell1.frontend.internal.path;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.frontend.internal.arguments.Arguments;
import dev.ell1.frontend.internal.arguments.Flag;
import dev.ell1.frontend.internal.arguments.Host;
import dev.ell1.frontend.internal.arguments.TableFlags;
import dev.ell1.frontend.internal.problem.InputReader;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.FileFormat;
import dev.ell1.io.ReadOptions;
import dev.ell1.linear.Column;
import dev.ell1.operators.Matrix;
import dev.ell1.operators.SparseMatrix;
import dev.ell1.regression.Fit;
import dev.ell1.regression.FittedModel;
import dev.ell1.regression.Predictions;
import java.util.List;
import java.util.Optional;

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
          "The fit: min, 1se, aic, bic, last or a lambda. The default is min or, without folds, last.");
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

  /** The flags, in the order of the help. */
  public static final List<Flag<?>> FLAGS =
      List.of(MODEL, DATA, MATRIX, AT, CLASSES, UNSEEN, MISSING, DataFlags.OFFSET);

  /** A λ that was copied from a report differs from the fit's by less than this share. */
  private static final double PRINTED = 1e-4;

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
    if (array != null && array.isSparse()) {
      boolean libsvm = array.format().equals(Optional.of(FileFormat.LIBSVM));
      Matrix x = libsvm ? widened(array.toMatrix(), model.featureNames().size()) : array.toMatrix();
      return new PredictResult(model, model.predict(x), given);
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
    if (given.has(AT)) {
      Double lambda = Doubles.tryParse(given.require(AT));
      model =
          lambda == null
              ? model.at(given.require(AT).replaceFirst("^lambda[_.]", ""))
              : model.at(lambda);
      if (lambda != null && Math.abs(model.fit().lambda() - lambda) > PRINTED * lambda) {
        host.note(
            "The model has no fit at lambda %s. The nearest, %s, is used."
                .formatted(lambda, model.fit().lambda()));
      }
    }
    Fit fit = model.fit();
    if (!fit.status().isSuccess()) {
      host.note(
          "The fit at lambda %s ended as %s, with the gap %s."
              .formatted(fit.lambda(), fit.status(), Findings.number(fit.gap())));
    }
    return model;
  }

  /** A few rows may not show that their first line is a header, but the model's names do. */
  private static DataInput read(Arguments given, Host host, FittedModel model) {
    Flag<Object> flag = given.has(DATA) ? DATA : MATRIX;
    ReadOptions options = host.reading(TableFlags.readOptions(given));
    DataInput source = new DataInput(given, flag, options);
    DataArray array = source.array();
    if (source.hasNames()
        || array == null
        || array.isSparse()
        || model.columnNames().isEmpty()
        || source.rowCount() == 0) {
      return source;
    }
    List<String> firstRow =
        source.table().columns().stream().map(column -> column.text(0)).toList();
    boolean isHeader =
        model.columnNames().stream()
            .allMatch(
                name -> !name.isEmpty() && firstRow.stream().anyMatch(name::equalsIgnoreCase));
    return isHeader
        ? new DataInput(given, flag, options.withHeader(true).withNotes(repeated -> {}))
        : source;
  }

  /** A LIBSVM file does not say how wide it is. A feature that training never saw counts for 0. */
  private static Matrix widened(Matrix x, int columns) {
    int[] starts = new int[columns + 1];
    for (int j = 0; j < columns; j++) {
      starts[j + 1] = starts[j] + (j < x.columnCount() ? x.column(j).size() : 0);
    }
    int[] rows = new int[starts[columns]];
    double[] values = new double[rows.length];
    for (int j = 0; j < Math.min(columns, x.columnCount()); j++) {
      Column column = x.column(j);
      for (int k = 0; k < column.size(); k++) {
        rows[starts[j] + k] = column.position(k);
        values[starts[j] + k] = column.value(k);
      }
    }
    return SparseMatrix.ofColumns(x.field(), x.rowCount(), columns, starts, rows, values);
  }
}
