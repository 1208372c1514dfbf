package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.primitives.ImmutableIntArray;
import dev.ell1.input.Message;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.table.Table;
import dev.ell1.table.internal.LabelCodes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The operator that the flags describe, with what its files said besides.
 *
 * @param name what messages call it
 * @param signal the shape of what it measures
 * @param table the array that a matrix came from
 * @param sampled the rows that a mask kept
 * @param data b, if it was read already to find the shape
 */
record Measurement(
    Operator operator,
    String name,
    Shape signal,
    @Nullable DataArray table,
    @Nullable ImmutableIntArray sampled,
    @Nullable DataArray data) {
  Measurement(Operator operator, String name, Shape signal, @Nullable DataArray table) {
    this(operator, name, signal, table, null, null);
  }

  /** Returns one value a row. Beside a mask, the array may also hold the rows that it left out. */
  double[] rowValues(DataArray array) {
    if (sampled != null && signal.accepts(array)) {
      return keep(array, array.values());
    }
    check(
        sampled == null || Shape.isVector(array),
        "%s is %s. Give the %s values that the mask keeps, or one array of %s.",
        array.source(),
        array,
        operator.rowCount(),
        signal);
    double[] values = array.toVector();
    requireRows(array.source(), Shape.entries(array));
    return values;
  }

  /** Returns {@link #rowValues} of each column. An array of the signal's size is one column. */
  List<double[]> rowColumns(DataArray array) {
    int[] sides = array.shape();
    boolean isVector =
        Shape.isVector(array) && (operator.rowCount() > 1 || sides.length < 2 || sides[0] > 1);
    if (isVector
        || sides.length != 2
        || sides[1] == 0
        || (sampled != null && signal.accepts(array))) {
      return List.of(rowValues(array));
    } else if (sampled != null && sides[0] == signal.count()) {
      return RowMajor.split(array.field(), array.values(), sides[1]).stream()
          .map(column -> keep(array, column))
          .toList();
    }
    check(
        sides[0] == operator.rowCount(),
        "%s is %s, but %s has %s rows. Give one column of that length for each problem.%s",
        array.source(),
        array,
        name,
        operator.rowCount(),
        sides[1] == operator.rowCount() ? " Is it transposed?" : "");
    return RowMajor.split(array.field(), array.flatten(), sides[1]);
  }

  /**
   * Returns the entries that the mask keeps, of the values of an array or of one of its columns.
   */
  private double[] keep(DataArray array, double[] all) {
    ImmutableIntArray rows = Objects.requireNonNull(sampled);
    int width = array.field().width();
    double[] kept = new double[width * rows.length()];
    for (int k = 0; k < rows.length(); k++) {
      System.arraycopy(all, width * rows.get(k), kept, width * k, width);
    }
    // What the mask leaves out may be NaN. For any other, flatten() words the refusal.
    return Vectors.isFinite(kept) ? kept : array.flatten();
  }

  /** Refuses other than one value a row. */
  void requireRows(String source, long count) {
    check(
        count == operator.rowCount(),
        "%s has %s values, but %s has %s rows.%s",
        source,
        count,
        name,
        operator.rowCount(),
        hint(count));
  }

  /** Returns where the value of a row stands in one of the {@link #rowColumns} of an array. */
  String place(DataArray array, int row, int column, int columns) {
    boolean whole = sampled != null && Shape.entries(array) == (long) signal.count() * columns;
    return array.place(
        (whole ? Objects.requireNonNull(sampled).get(row) : row) * (long) columns + column);
  }

  /** Returns the b that came with the matrix. */
  DataArray ownData() {
    return Optional.ofNullable(table)
        .flatMap(DataArray::rightHandSide)
        .orElseThrow(() -> refusal("b is missing. Give %s.", OperatorFlags.RHS));
  }

  /** Returns the columns, with the names that a table gave them. */
  private FeatureValues.Owners columns() {
    return FeatureValues.Owners.of("column", table == null ? List.of() : table.columnNames());
  }

  /** Reads an array with one entry a column. */
  DataArray columnValues(Input input) {
    return oneAColumn(input.ofRows(operator.columnCount()).array());
  }

  /** Does the same for values that go by name if they have names. A picture's pixels have none. */
  DataArray namedValues(Input input) {
    return signal.isPicture()
        ? columnValues(input)
        : oneAColumn(new FeatureValues(input.ofRows(operator.columnCount())).numbers(columns()));
  }

  /** Reads one label a column. */
  LabelCodes labels(Input input) {
    int count = operator.columnCount();
    Table picture = signal.isPicture() ? input.ofRows(count).table() : null;
    LabelCodes labels =
        picture != null
            ? LabelCodes.ofCells(picture, picture.columns())
            : new FeatureValues(input.ofRows(count)).labels(columns());
    check(
        labels.codes().length() == count
            && (picture == null || List.of(1, count, signal.height()).contains(picture.rowCount())),
        "%s has %s labels, but %s has %s columns%s. Give one group label a column.",
        input.flag(),
        picture == null
            ? labels.codes().length()
            : picture.rowCount() + "x" + picture.columns().size(),
        name,
        count,
        picture == null ? "" : ", for a signal of " + signal);
    return labels;
  }

  private DataArray oneAColumn(DataArray array) {
    check(
        signal.accepts(array),
        "%s %s, but %s has %s columns%s.",
        array.source(),
        Shape.isVector(array) ? "has " + Shape.entries(array) + " values" : "is " + array,
        name,
        operator.columnCount(),
        signal.isPicture() ? ", for a signal of " + signal : "");
    return array;
  }

  private Object hint(long count) {
    if (table == null) {
      return count == signal.count()
          ? Message.of(" Give only the sampled values, or use %s.", OperatorFlags.MASK)
          : "";
    } else if (count == operator.columnCount()) {
      return " Is the matrix transposed?";
    }
    return Math.abs(count - operator.rowCount()) == 1 ? " Was a header taken for data?" : "";
  }
}
