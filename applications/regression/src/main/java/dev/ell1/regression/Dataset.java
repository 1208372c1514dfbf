package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.collect.Lists;
import dev.ell1.input.BadInputException;
import dev.ell1.input.Message;
import dev.ell1.internal.check.Inputs;
import dev.ell1.internal.text.Wording;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Matrix;
import dev.ell1.regression.internal.design.Features.Encoded;
import dev.ell1.regression.internal.design.Fills;
import dev.ell1.regression.internal.design.RowSubset;
import dev.ell1.regression.internal.encoding.ColumnEncoding;
import dev.ell1.regression.internal.encoding.Encoding;
import dev.ell1.regression.internal.encoding.Gaps;
import dev.ell1.table.Table;
import dev.ell1.table.internal.NameIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Observations to fit: features, a response, and perhaps row weights and offsets. It is immutable,
 * and shares the numbers of the matrix or table that it was made from.
 */
public final class Dataset extends Copyable<Dataset> {
  /** Gives the features of all rows, as a training set encodes them. */
  final Function<RowSubset, Encoded> encoder;

  /** The rows that are used, among the {@link #sourceRows} of the matrix or table. */
  private final int[] used;

  private final int sourceRows;

  Response response;
  Encoding encoding;
  Missing missing = Missing.REFUSE;

  /** The names of the responses, if there are several. */
  List<String> responseNames = List.of();

  int filledCells;
  double @Nullable [] weights;
  double @Nullable [] offsets;

  /** The heading of the column of offsets, or "" if they did not come from the table. */
  String offsetColumn = "";

  Dataset(
      Encoding encoding,
      Function<RowSubset, Encoded> encoder,
      Response response,
      int[] used,
      int sourceRows) {
    this.encoding = encoding;
    this.encoder = encoder;
    this.response = response;
    this.used = used;
    this.sourceRows = sourceRows;
  }

  /** Returns the observations in the rows of a real matrix, dense or sparse. */
  public static Dataset of(Matrix x, double[] y) {
    checkReal(x);
    return of(x, Response.of(Inputs.rangeVector("the response", y, x)));
  }

  /**
   * Returns the observations of a matrix whose response, perhaps text, is a table's column. Further
   * columns are further responses.
   */
  public static Dataset of(Matrix x, Table response) {
    checkReal(x);
    check(
        response.rowCount() == x.rowCount(),
        "%s is %sx%s, but the response must have a value for each of the %s rows.",
        response.source(),
        response.rowCount(),
        response.columns().size(),
        x.rowCount());
    List<Table.Column> columns = new ArrayList<>(response.columns());
    columns.set(0, TableReader.view(response, columns.get(0), false));
    Gaps.refuse(response, columns, Message.of("Every row of a matrix needs a response."));
    int[] all = IntStream.range(0, x.rowCount()).toArray();
    Dataset data = of(x, TableReader.response(response, columns.get(0), all));
    data.addResponses(response, columns.subList(1, columns.size()));
    return data;
  }

  /** Adds further responses to a fresh copy. One without a heading is called y1, y2 and so on. */
  void addResponses(Table table, List<Table.Column> further) {
    List<String> names = Lists.newArrayList(response.name().isEmpty() ? "y1" : response.name());
    for (Table.Column column : further) {
      response = response.withRole("" + names.size(), TableReader.response(table, column, used));
      names.add(column.name().isEmpty() ? "y" + (names.size() + 1) : column.name());
    }
    responseNames = further.isEmpty() ? List.of() : List.copyOf(names);
    check(
        Set.copyOf(responseNames).size() == responseNames.size(),
        "The responses %s name one column twice.",
        Wording.list(names));
  }

  private static Dataset of(Matrix x, Response response) {
    List<Column> columns = IntStream.range(0, x.columnCount()).mapToObj(x::column).toList();
    int[] all = IntStream.range(0, x.rowCount()).toArray();
    Encoding encoding = Encoding.ofMatrix(columns.size(), List.of());
    return new Dataset(
        encoding, rows -> new Encoded(columns, Fills.NONE), response, all, all.length);
  }

  /**
   * Returns the observations in the rows of a table. A column of text is a category, with one 0/1
   * feature for each level but the first in code-point order.
   *
   * @throws BadInputException for a column of numbers with text among them, for one whose texts
   *     mostly differ, and for a missing cell unless the formula allows it
   */
  public static Dataset of(Table table, Formula formula) {
    return new TableReader(table, formula).read();
  }

  /** Returns these observations of a matrix with a name for each of its columns. */
  public Dataset withFeatureNames(List<String> names) {
    check(
        encoding.variables().isEmpty() && names.size() == encoding.featureCount(),
        "There are %s names, but %s features without one.",
        names.size(),
        encoding.variables().isEmpty() ? encoding.featureCount() : 0);
    return with(copy -> copy.encoding = Encoding.ofMatrix(names.size(), names));
  }

  /**
   * Returns these observations with a finite weight, 0 or more, for each row of the matrix or
   * table. A fit scales the weights to sum to {@link #rowCount()}.
   */
  public Dataset withRowWeights(double[] values) {
    double[] kept = onUsedRows(values, "row weights");
    for (int i = 0; i < used.length; i++) {
      if (kept[i] < 0) {
        throw refusal(
            "Row %s has the weight %s; row weights must be 0 or more.", used[i] + 1, kept[i]);
      }
    }
    check(Arrays.stream(kept).sum() > 0, "Every row has the weight 0; one must be positive.");
    return with(copy -> copy.weights = kept);
  }

  /** Returns these observations with a known term in the linear predictor of each row. */
  public Dataset withOffsets(double[] values) {
    double[] kept = onUsedRows(values, "offsets");
    return with(copy -> copy.offsets = kept).with(copy -> copy.offsetColumn = "");
  }

  /**
   * Returns these observations with a table's one column, which a family reads as {@link
   * Response#role}.
   */
  public Dataset withRole(String role, Table column) {
    check(
        column.columns().size() == 1 && column.rowCount() == sourceRows,
        "%s is %sx%s, but the %s must be one column with a value for each of the %s rows.",
        column.source(),
        column.rowCount(),
        column.columns().size(),
        role,
        sourceRows);
    Response further = new Response(column, column.columns().get(0), used);
    return with(copy -> copy.response = response.withRole(role, further));
  }

  /** Returns m, the number of rows that are used. */
  public int rowCount() {
    return used.length;
  }

  /** Returns the rows of the matrix or table that are used, counted from 0. */
  public int[] usedRows() {
    return used.clone();
  }

  /** Returns the number of rows that were left out for a missing cell. */
  public int droppedRowCount() {
    return sourceRows - used.length;
  }

  /** Returns the number of missing cells that are filled with a mean. */
  public int filledCellCount() {
    return filledCells;
  }

  /** Returns the number of columns that the features come from. */
  public int columnCount() {
    return encoding.variables().isEmpty() ? encoding.featureCount() : encoding.variables().size();
  }

  /** Returns the levels of each category, under its heading. The first level has no feature. */
  public Map<String, List<String>> categories() {
    Map<String, List<String>> levels = new LinkedHashMap<>();
    for (ColumnEncoding column : encoding.variables()) {
      if (column.isCategory()) {
        levels.put(encoding.nameOf(column), column.levels());
      }
    }
    return levels;
  }

  /** Returns the name of each feature, such as {@code Hits}, {@code League=N} or "column 3". */
  public List<String> featureNames() {
    return List.copyOf(encoding.featureNames());
  }

  /**
   * Returns one value a feature, for weights, groups or bounds, given values by name. A feature
   * such as {@code League=N} takes the value of its own name or else that of its column.
   *
   * @throws BadInputException if a feature has no value, or a name is unknown
   */
  public double[] perFeature(Map<String, ? extends Number> named) {
    List<ColumnEncoding> variables = encoding.everyVariable();
    List<String> columns =
        Arrays.stream(encoding.variableOfFeature())
            .mapToObj(v -> encoding.nameOf(variables.get(v)))
            .toList();
    // A category of one level has no feature.
    Map<String, Number> used = new LinkedHashMap<>(named);
    variables.stream()
        .filter(v -> v.featureCount() == 0)
        .forEach(v -> used.remove(encoding.nameOf(v)));
    return NameIndex.arrange(used, "feature", featureNames(), columns);
  }

  /** Returns the row weights, scaled to sum to the number of rows. */
  double[] scaledWeights() {
    double[] given = weights;
    if (given == null) {
      return Vectors.filled(used.length, 1);
    }
    double largest = Arrays.stream(given).max().orElseThrow();
    double mean = Arrays.stream(given).map(weight -> weight / largest).average().orElseThrow();
    return Arrays.stream(given).map(weight -> weight / largest / mean).toArray();
  }

  private double[] onUsedRows(double[] values, String what) {
    check(
        values.length == sourceRows,
        "There are %s %s, but the data have %s rows. Give one for each.",
        values.length,
        what,
        sourceRows);
    for (int row : used) {
      if (!Double.isFinite(values[row])) {
        throw BadInputException.refusal(
            "Row %s of the %s is %s; each must be finite.", row + 1, what, values[row]);
      }
    }
    return Arrays.stream(used).mapToDouble(row -> values[row]).toArray();
  }

  private static void checkReal(Matrix x) {
    check(
        x.field() == Field.REAL,
        "Regression needs a real matrix. For complex data, solve Problem.lasso at each lambda.");
  }
}
