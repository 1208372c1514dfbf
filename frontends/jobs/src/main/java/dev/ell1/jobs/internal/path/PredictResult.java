package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.ArrayFiles;
import dev.ell1.io.CsvTable;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.linear.Field;
import dev.ell1.regression.Fit;
import dev.ell1.regression.FittedModel;
import dev.ell1.regression.Predictions;
import dev.ell1.table.internal.LabelText;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Predictions, in the forms that a front end hands on. */
record PredictResult(FittedModel model, Predictions predictions, boolean labelled) {
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(?:0|[1-9]\\d*)(?:\\.0|\\.\\d*[1-9])?");

  /** Returns what writes the predictions, or refuses a file that cannot hold them. */
  Runnable writer(Path out) {
    if (isSpelled() && out.toString().matches("(?i).*\\.(csv|txt)")) {
      return () -> table().write(out);
    }
    check(!isText(), "The classes are text, which %s cannot hold. Write a .csv file.", out);
    return () -> ArrayFiles.write(out, array());
  }

  /** Returns true if the predictions are labels that no array can hold or tell apart. */
  private boolean isText() {
    Stream<Double> numbers =
        model.classes().stream().map(PredictResult::number).filter(Objects::nonNull);
    return labelled && numbers.distinct().count() < model.classes().size();
  }

  /** Returns true if the predictions are labels that a number would respell, as 1.1 does 1.10. */
  private boolean isSpelled() {
    return isText() || (labelled && !model.classes().stream().allMatch(PLAIN.asMatchPredicate()));
  }

  /** Returns one number a row, or one a row and class. It is not for {@link #isText() text}. */
  private DataArray array() {
    boolean named = !model.target().isEmpty();
    return arrayOf(columns())
        .withName("predictions")
        .withRowNames(predictions.rowNames())
        .withColumnNames(named ? headings() : List.of());
  }

  static DataArray arrayOf(double[][] columns) {
    return columns.length == 1
        ? DataArray.ofVector(Field.REAL, columns[0])
        : DataArray.wrapColumns(Field.REAL, columns);
  }

  /** Returns the predictions as a table with a header, beside the names of their rows. */
  CsvTable table() {
    List<String> names = predictions.rowNames();
    return names.isEmpty()
        ? table(List.of(), row -> List.of())
        : table(List.of(""), row -> List.of(names.get(row)));
  }

  /** Returns the predictions as the last columns of a table. */
  CsvTable table(List<String> firstHeadings, IntFunction<List<Object>> firstCells) {
    CsvTable table =
        new CsvTable(Stream.concat(firstHeadings.stream(), headings().stream()).toList());
    boolean text = isSpelled();
    List<String> labels = labelled ? predictions.labels() : List.of();
    double[][] columns = labelled ? new double[0][] : columns();
    for (int row = 0; row < predictions.rowCount(); row++) {
      List<Object> cells = new ArrayList<>(firstCells.apply(row));
      if (labelled) {
        String label = labels.get(row);
        cells.add(text || label.isEmpty() ? label : new BigDecimal(label));
      }
      for (double[] column : columns) {
        cells.add(column[row]);
      }
      table.add(cells);
    }
    return table;
  }

  /** Returns what was predicted, and by which fit. Its JSON holds the predictions too. */
  Report report() {
    Fit fit = model.fit();
    Report report = new Report();
    report.put("status", fit.status()).put("gap", fit.gap()).put("loss", model.family().name());
    report
        .put("lambda", fit.lambda())
        .put("alpha", fit.alpha())
        .put("rows", predictions.rowCount());
    report.put("interpolated", !model.fits().contains(fit));
    if (!model.classes().isEmpty()) {
      report.put("classes", model.classes());
    }
    report.put(
        "predictions",
        labelled
            ? predictions.labels()
            : fit.outputCount() == 1 ? predictions.means() : byRow(columns()));
    report.line(
        "predicted", "%s for %s rows", String.join(", ", headings()), predictions.rowCount());
    return report.line(
        "model",
        "%s at lambda %.6g (alpha %.6g), with %s features",
        model.family(),
        fit.lambda(),
        fit.alpha(),
        fit.support().length);
  }

  List<String> headings() {
    String target = model.target().isEmpty() ? "y" : model.target();
    if (!model.family().responseNames().isEmpty()) {
      return model.family().responseNames();
    } else if (labelled || model.classes().isEmpty()) {
      return List.of(model.family().ignoresConstants() ? "relative risk" : target);
    }
    int first = model.fit().outputCount() == 1 ? 1 : 0;
    return model.classes().stream()
        .skip(first)
        .map(label -> "P(" + target + "=" + label + ")")
        .toList();
  }

  double[][] columns() {
    if (labelled) {
      Stream<String> labels = predictions.labels().stream();
      return new double[][] {
        labels.mapToDouble(label -> Objects.requireNonNullElse(number(label), Double.NaN)).toArray()
      };
    }
    return IntStream.range(0, model.fit().outputCount())
        .mapToObj(predictions::means)
        .toArray(double[][]::new);
  }

  private double[][] byRow(double[][] columns) {
    return IntStream.range(0, predictions.rowCount())
        .mapToObj(row -> Arrays.stream(columns).mapToDouble(column -> column[row]).toArray())
        .toArray(double[][]::new);
  }

  /** Returns the number that a label spells, or null if it spells none that a double can hold. */
  private static @Nullable Double number(String label) {
    BigDecimal value = LabelText.value(label);
    double rounded = value == null ? Double.NaN : value.doubleValue();
    return value != null
            && Double.isFinite(rounded)
            && BigDecimal.valueOf(rounded).compareTo(value) == 0
        ? rounded
        : null;
  }
}
