package dev.ell1.frontend.internal.problem;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.ImmutableIntArray;
import dev.ell1.io.DataArray;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import org.jspecify.annotations.Nullable;

/**
 * The operator that the flags describe, with what its files said besides.
 *
 * @param name what messages call it
 * @param signal the shape of what it measures
 * @param table the array that a matrix came from
 * @param sampled the rows that a mask kept
 */
record Measurement(
    Operator operator,
    String name,
    Shape signal,
    @Nullable DataArray table,
    @Nullable ImmutableIntArray sampled) {

  /** Returns one value a row. Beside a mask, the array may also hold the rows that it left out. */
  double[] rowValues(DataArray array) {
    if (sampled != null && signal.accepts(array)) {
      int width = array.field().width();
      double[] all = array.values();
      double[] kept = new double[width * sampled.length()];
      for (int k = 0; k < sampled.length(); k++) {
        System.arraycopy(all, width * sampled.get(k), kept, width * k, width);
      }
      // What the mask leaves out may be NaN. For any other, flatten() words the refusal.
      return Vectors.isFinite(kept) ? kept : array.flatten();
    }
    check(
        sampled == null || Shape.isVector(array),
        "%s is %s. Give the %s values that the mask keeps, or one array of %s.",
        array.source(),
        array,
        operator.rowCount(),
        signal);
    double[] values = array.toVector();
    long count = Shape.entries(array);
    check(
        count == operator.rowCount(),
        "%s has %s values, but %s has %s rows.%s",
        array.source(),
        count,
        name,
        operator.rowCount(),
        hint(count));
    return values;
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
