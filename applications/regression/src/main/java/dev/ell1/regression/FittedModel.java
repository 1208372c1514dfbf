package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.regression.internal.CommonParameters.MISSING;

import dev.ell1.input.BadInputException;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.internal.text.Wording;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Matrix;
import dev.ell1.regression.internal.design.Features.Encoded;
import dev.ell1.regression.internal.design.Fills;
import dev.ell1.regression.internal.encoding.Cells;
import dev.ell1.regression.internal.encoding.ColumnEncoding;
import dev.ell1.regression.internal.encoding.Gaps;
import dev.ell1.table.Table;
import dev.ell1.term.Terms;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fits of a path with the encoding of their columns, one of which is chosen to predict. It can
 * be saved as JSON, which every later release reads. It is immutable.
 */
public final class FittedModel extends Copyable<FittedModel> {

  final Schema schema;
  private final List<Fit> fits;

  /** The index of each named fit. The first is the default. */
  final Map<String, Integer> choices;

  /** That of the model's file. In version 1, a quoted "NA" is a gap in a category too. */
  final int version;

  private OptionalInt indexBase = OptionalInt.empty();
  private @Nullable List<String> missingMarks;
  private Fit chosen;
  private Missing missing;
  private boolean unseenIsFirst;
  private double @Nullable [] offsets;
  private @Nullable String offsetColumn;

  FittedModel(Schema schema, int version, List<Fit> fits, Map<String, Integer> choices) {
    this.version = version;
    this.schema = schema;
    this.fits = fits;
    this.choices = choices;
    this.chosen = fits.get(choices.values().iterator().next());
    this.missing = schema.fills() ? Missing.MEAN : Missing.REFUSE;
  }

  /**
   * Reads a model that {@link #write} or the command wrote.
   *
   * @throws BadInputException if the file cannot be read, is no model, or is of a later release
   */
  public static FittedModel read(Path file) {
    return read(file, Terms.installed());
  }

  /** Reads a model whose loss is among the given terms, such as those of a plug-in. */
  public static FittedModel read(Path file, Terms terms) {
    try (InputStream in = Files.newInputStream(file)) {
      return ModelFile.read(in, file, terms);
    } catch (IOException unreadable) {
      String reason = Files.exists(file) ? unreadable.getMessage() : "there is no such file";
      throw new BadInputException(file + " cannot be read: " + reason + ".", unreadable);
    }
  }

  /** Reads the same from a stream. */
  public static FittedModel read(InputStream in, Terms terms) throws IOException {
    return ModelFile.read(in, "The stream", terms);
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

  /** Returns the names that {@link #at(String)} knows, with the default first. */
  public List<String> choices() {
    return List.copyOf(choices.keySet());
  }

  /** Returns the fit that predicts. */
  public Fit fit() {
    return chosen;
  }

  /**
   * Returns this at a named fit: "bic", "aic", "last" or, after folds, "min" or "1se". It also
   * takes "lambda=2.5" and "alpha=0.1" as {@link #at(double)} does, and a saved λ alone, to four
   * digits.
   */
  public FittedModel at(String choice) {
    Integer index = choices.get(choice.replaceFirst("^(lambda|alpha)[_.]", ""));
    Fit fit =
        index != null ? fits.get(index) : new FitChooser(fits).parse(choice, choices.keySet());
    return with(copy -> copy.chosen = fit);
  }

  /**
   * Returns this at a λ, and refuses one outside the path. Between two fits the coefficients are
   * interpolated linearly in λ, as in glmnet. Such a fit is {@code stopped}, and its gap is NaN.
   */
  public FittedModel at(double lambda) {
    return with(copy -> copy.chosen = new FitChooser(fits).at("lambda", Fit::lambda, lambda));
  }

  /** Returns the index of the first feature, if the model was fitted to a LIBSVM file. */
  public OptionalInt indexBase() {
    return indexBase;
  }

  /** Returns this with the index, 0 or 1, that LIBSVM files have for its first feature. */
  public FittedModel withIndexBase(int base) {
    check(base == 0 || base == 1, "The index base is %s; give 0 or 1.", base);
    return with(copy -> copy.indexBase = OptionalInt.of(base));
  }

  /** Returns the marks of a gap that new tables should be read with, unless they are the usual. */
  public Optional<List<String>> missingMarks() {
    return Optional.ofNullable(missingMarks);
  }

  /** Returns this with the marks of a gap that its table was read with. */
  public FittedModel withMissingMarks(List<String> marks) {
    return with(copy -> copy.missingMarks = List.copyOf(marks));
  }

  /**
   * Returns this with a rule for missing cells. By default they are filled only if training did.
   */
  public FittedModel withMissing(Missing rule) {

    return with(copy -> copy.missing = Objects.requireNonNull(rule));
  }

  /** Returns this treating a level that it has not seen as the first, or refusing it. */
  public FittedModel withUnseenAsFirst(boolean asFirst) {
    return with(copy -> copy.unseenIsFirst = asFirst);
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
    return with(copy -> copy.offsets = values).with(copy -> copy.offsetColumn = column);
  }

  /** Predicts the rows of a matrix that has one column a feature. */
  public Predictions predict(Matrix x) {
    check(x.field() == Field.REAL, "The rows to predict are complex; they must be real.");
    int features = schema.encoding().featureCount();
    check(
        x.columnCount() == features,
        "A row to predict has %s values, but the model has %s features. Give one value a feature.",
        x.columnCount(),
        features);
    return predict(x, indexBase().orElse(1));
  }

  /**
   * Predicts the rows of a LIBSVM file, whose first column has the given index. Such a file does
   * not say how wide it is, so a feature that it lacks is 0, and one that training never saw is
   * ignored.
   */
  public Predictions predict(Matrix x, int firstIndex) {
    int shift = indexBase().orElse(firstIndex) - firstIndex;
    int[] all = IntStream.range(0, x.rowCount()).toArray();
    IntFunction<Column> feature =
        j -> j + shift >= 0 && j + shift < x.columnCount() ? x.column(j + shift) : Cells.ZEROS;
    double[] eta = fit().linear.predictor(all.length, feature, Fills.NONE);
    return new Predictions(schema, eta, givenOffsets(all.length), all, 0, List.of());
  }

  /** Predicts the rows of a table. It finds the columns by name, and ignores any others. */
  public Predictions predict(Table table) {
    List<Table.Column> found = schema.encoding().columnsIn(table);
    List<ColumnEncoding> variables = schema.encoding().everyVariable();
    List<Table.Column> columns = new ArrayList<>(found);
    for (int v = 0; version > 1 && v < variables.size(); v++) {
      columns.set(v, variables.get(v).isCategory() ? found.get(v).asCategory() : found.get(v));
    }
    Optional<Table.Column> added = offsetsIn(table);
    List<Table.Column> needed = new ArrayList<>(missing == Missing.MEAN ? List.of() : columns);
    added.ifPresent(needed::add);
    if (missing == Missing.REFUSE) {
      String wayOut = "Give %s to fill it, or %s to predict NaN for its row.";
      Gaps.refuse(table, needed, Message.of(wayOut, MISSING.is("mean"), MISSING.is("drop")));
    }
    int[] rows = Gaps.completeRows(table, needed);
    List<Cells> cells = new ArrayList<>();
    for (int v = 0; v < variables.size(); v++) {
      cells.add(Cells.read(table, columns.get(v), rows, variables.get(v), unseenIsFirst));
    }
    Encoded features = Cells.encode(cells, schema.means());
    int filled = cells.stream().mapToInt(each -> each.gaps).sum();
    int[] all = IntStream.range(0, table.rowCount()).toArray();
    double[] shifts =
        added.isPresent() ? Cells.numbers(table, added.get(), all) : givenOffsets(all.length);
    Table.Column names = table.rowNames().filter(column -> !found.contains(column)).orElse(null);
    List<String> rowNames =
        names == null ? List.of() : IntStream.of(all).mapToObj(names::label).toList();
    double[] eta = fit().linear.predictor(rows.length, features.columns()::get, features.fills());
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
        "The model was fitted with offsets, so it needs them for the new rows. Give %s%s.",
        new Parameter("offset", "FittedModel.withOffsets"),
        heading == null || heading.isEmpty() ? "" : ", or a column " + Wording.quote(heading));
    double[] values = offsets == null ? new double[rows] : offsets;
    check(
        values.length == rows,
        "There are %s offsets, but %s rows to predict.",
        values.length,
        rows);
    return values;
  }
}
