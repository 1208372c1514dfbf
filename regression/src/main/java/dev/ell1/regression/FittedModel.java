package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Matrix;
import dev.ell1.regression.internal.encoding.Cells;
import dev.ell1.regression.internal.encoding.ColumnEncoding;
import dev.ell1.regression.internal.encoding.Gaps;
import dev.ell1.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fits of a path with the encoding of their columns, one of which is chosen to predict. It can
 * be saved as JSON, which every later release reads. It is immutable.
 */
public final class FittedModel {
  /** A λ that was copied from a report has five digits. */
  private static final double PRINTED = 1e-4;

  final Schema schema;
  private final List<Fit> fits;

  /** The index of each named fit. The first is the default. */
  final Map<String, Integer> choices;

  // Each field is written only on a fresh copy, before that copy is returned.
  private int chosen;
  private Missing missing;
  private boolean unseenIsFirst;
  private double @Nullable [] offsets;
  private @Nullable String offsetColumn;

  FittedModel(Schema schema, List<Fit> fits, Map<String, Integer> choices) {
    this.schema = schema;
    this.fits = fits;
    this.choices = choices;
    this.chosen = choices.values().iterator().next();
    this.missing = schema.fills() ? Missing.MEAN : Missing.REFUSE;
  }

  /**
   * Reads a model that {@link #write} or {@code ell1 path --save} wrote.
   *
   * @throws BadInputException if the file cannot be read, is no model, or is of a later release
   */
  public static FittedModel read(Path file) {
    return ModelFile.read(file);
  }

  /** Writes every fit, and the default choice among them. */
  public void write(Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      write(out);
    }
  }

  /** Writes the same to a stream, in UTF-8, and leaves the stream open. */
  public void write(OutputStream out) throws IOException {
    ModelFile.write(this, out);
  }

  /** Returns the loss. */
  public Family family() {
    return schema.family();
  }

  /** Returns the heading of the response, or "" if it had none. */
  public String target() {
    return schema.target();
  }

  /** Returns the classes in the order of their probabilities, or none. */
  public List<String> classes() {
    return schema.classes();
  }

  /** Returns the name of each feature. */
  public List<String> featureNames() {
    return List.copyOf(schema.encoding().featureNames());
  }

  /** Returns the headings of the columns that it needs, or none for a matrix without names. */
  public List<String> columnNames() {
    return schema.encoding().variables().stream().map(ColumnEncoding::heading).toList();
  }

  /** Returns every fit. */
  public List<Fit> fits() {
    return fits;
  }

  /** Returns the fit that predicts. */
  public Fit fit() {
    return fits.get(chosen);
  }

  /** Returns this at a named fit: "last", "aic", "bic" or, after folds, "min" or "1se". */
  public FittedModel at(String choice) {
    Integer index = choices.get(choice);
    if (index == null) {
      boolean needsFolds = choice.equals("min") || choice.equals("1se");
      throw new BadInputException(
          "The model has no fit called %s%s. Give a lambda, or one of %s."
              .formatted(
                  Wording.quote(choice),
                  needsFolds ? ", because it was fitted without --cv" : "",
                  String.join(", ", choices.keySet())));
    }
    FittedModel copy = copy();
    copy.chosen = index;
    return copy;
  }

  /** Returns this at the fit whose λ is nearest in ratio. It refuses a λ outside the path. */
  public FittedModel at(double lambda) {
    DoubleSummaryStatistics range = fits.stream().mapToDouble(Fit::lambda).summaryStatistics();
    check(
        lambda >= range.getMin() * (1 - PRINTED) && lambda <= range.getMax() * (1 + PRINTED),
        "The model has lambda from %s to %s, but not %s. Fit it with --lambdas %s.",
        range.getMin(),
        range.getMax(),
        lambda,
        lambda);
    FittedModel copy = copy();
    for (int k = 0; k < fits.size(); k++) {
      if (distance(fits.get(k), lambda) < distance(copy.fit(), lambda)) {
        copy.chosen = k;
      }
    }
    return copy;
  }

  /**
   * Returns this with a rule for missing cells. By default they are filled only if training did.
   */
  public FittedModel withMissing(Missing rule) {

    FittedModel copy = copy();
    copy.missing = Objects.requireNonNull(rule);
    return copy;
  }

  /** Returns this treating a level that it has not seen as the first, or refusing it. */
  public FittedModel withUnseenAsFirst(boolean asFirst) {
    FittedModel copy = copy();
    copy.unseenIsFirst = asFirst;
    return copy;
  }

  /** Returns this with the offsets of the rows to predict, in place of those in the table. */
  public FittedModel withOffsets(double[] values) {
    check(Vectors.isFinite(values), "An offset is NaN or infinite; each must be finite.");
    return withOffsetsFrom(values.clone(), null);
  }

  /** Returns this reading the offsets from another column than the one that training used. */
  public FittedModel withOffsets(String column) {
    return withOffsetsFrom(null, Objects.requireNonNull(column));
  }

  private FittedModel withOffsetsFrom(double @Nullable [] values, @Nullable String column) {
    check(schema.offsets() != null, "The model was fitted without offsets, so it takes none.");
    FittedModel copy = copy();
    copy.offsets = values;
    copy.offsetColumn = column;
    return copy;
  }

  /** Predicts the rows of a matrix that has one column a feature. */
  public Predictions predict(Matrix x) {
    fit().checkFeatures(x);
    int[] all = IntStream.range(0, x.rowCount()).toArray();
    double[] eta = fit().linear.predictor(all.length, x::column);
    return new Predictions(schema, eta, givenOffsets(all.length), all, 0, List.of());
  }

  /** Predicts the rows of a table. It finds the columns by name, and ignores any others. */
  public Predictions predict(Table table) {
    List<Table.Column> columns = schema.encoding().columnsIn(table);
    Optional<Table.Column> added = offsetsIn(table);
    List<Table.Column> needed = new ArrayList<>(missing == Missing.MEAN ? List.of() : columns);
    added.ifPresent(needed::add);
    if (missing == Missing.REFUSE) {
      Gaps.refuse(
          table,
          needed,
          "Give --missing mean to fill it, or --missing drop to predict NaN for its row.");
    }
    int[] rows = Gaps.completeRows(table, needed);
    List<Column> features = new ArrayList<>();
    int filled = 0;
    List<ColumnEncoding> variables = schema.encoding().everyVariable();
    for (int v = 0; v < variables.size(); v++) {
      double[] fills = new double[variables.get(v).featureCount()];
      Arrays.setAll(
          fills, k -> missing == Missing.MEAN ? schema.means().get(features.size() + k) : 0);
      Cells cells = Cells.read(table, columns.get(v), rows, variables.get(v), unseenIsFirst);
      filled += cells.gaps();
      features.addAll(List.of(cells.filled(fills)));
    }
    double[] shifts =
        added
            .map(
                column ->
                    Cells.numbers(table, column, IntStream.range(0, table.rowCount()).toArray()))
            .orElseGet(() -> givenOffsets(table.rowCount()));
    List<String> rowNames =
        table
            .rowNames()
            .filter(names -> !columns.contains(names))
            .map(names -> IntStream.range(0, table.rowCount()).mapToObj(names::text).toList())
            .orElse(List.of());
    double[] eta = fit().linear.predictor(rows.length, features::get);
    return new Predictions(schema, eta, shifts, rows, filled, rowNames);
  }

  /** Returns the column of offsets, if they are to come from the table and it has them. */
  private Optional<Table.Column> offsetsIn(Table table) {
    if (offsetColumn != null) {
      return Optional.of(table.column(offsetColumn));
    }
    return Optional.ofNullable(schema.offsets())
        .filter(heading -> offsets == null && !heading.isEmpty())
        .flatMap(table::find);
  }

  private double[] givenOffsets(int rows) {
    String heading = schema.offsets();
    check(
        heading == null || offsets != null,
        "The model was fitted with offsets, so it needs them for the new rows. Give --offset FILE%s.",
        heading == null || heading.isEmpty() ? "" : ", or a column " + Wording.quote(heading));
    double[] values = offsets == null ? new double[rows] : offsets;
    check(
        values.length == rows,
        "There are %s offsets, but %s rows to predict.",
        values.length,
        rows);
    return values;
  }

  private static double distance(Fit fit, double lambda) {
    return fit.lambda() == lambda ? 0 : Math.abs(Math.log(fit.lambda() / lambda));
  }

  private FittedModel copy() {
    FittedModel copy = new FittedModel(schema, fits, choices);
    copy.chosen = chosen;
    copy.missing = missing;
    copy.unseenIsFirst = unseenIsFirst;
    copy.offsets = offsets;
    copy.offsetColumn = offsetColumn;
    return copy;
  }
}
