package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.ImmutableIntArray;
import dev.ell1.input.BadInputException;
import dev.ell1.io.DataArray;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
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
  Measurement(
      Operator operator,
      String name,
      Shape signal,
      @Nullable DataArray table,
      @Nullable ImmutableIntArray sampled) {
    this(operator, name, signal, table, sampled, null);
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

  /** Returns the b that came with the matrix. */
  DataArray ownData() {
    return Optional.ofNullable(table)
        .flatMap(DataArray::rightHandSide)
        .orElseThrow(() -> new BadInputException("b is missing. Give --rhs FILE."));
  }

  /** Returns the columns, with the names that a table gave them. */
  FeatureValues.Owners columns() {
    return FeatureValues.Owners.of("column", table == null ? List.of() : table.columnNames());
  }

  /** Refuses an array that does not have one entry a column. */
  DataArray columnValues(DataArray array) {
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

  private String hint(long count) {
    if (table == null) {
      return count == signal.count() ? " Give only the sampled values, or use --mask." : "";
    } else if (count == operator.columnCount()) {
      return " Is the matrix transposed?";
    }
    return Math.abs(count - operator.rowCount()) == 1 ? " Was a header taken for data?" : "";
  }
}
