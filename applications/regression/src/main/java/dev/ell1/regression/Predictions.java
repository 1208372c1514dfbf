package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a model predicts for some rows. A row that was dropped has NaN. It is immutable. */
public final class Predictions {
  private static final double EVEN = 0.5;

  private final List<String> classes;
  private final List<String> rowNames;
  private final int outputs;
  private final int droppedRows;
  private final int filledCells;

  /** The means or probabilities, row after row. */
  private final double[] means;

  /** Takes η for the rows that are predicted, and an offset for every row. */
  Predictions(
      Schema schema,
      double[] eta,
      double[] offsets,
      int[] predicted,
      int filledCells,
      List<String> rowNames) {
    this.rowNames = rowNames;
    this.filledCells = filledCells;
    this.droppedRows = offsets.length - predicted.length;
    this.classes = schema.classes();
    this.outputs = schema.family().outputCount(classes.size());
    this.means = Vectors.filled(offsets.length * outputs, Double.NaN);
    for (int k = 0; k < eta.length; k++) {
      int row = predicted[k / outputs];
      means[row * outputs + k % outputs] = eta[k] + offsets[row];
    }
    schema.family().toMeans(means, outputs);
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return means.length / outputs;
  }

  /** Returns the names that the table gave its rows, or none. */
  public List<String> rowNames() {
    return rowNames;
  }

  /** Returns the number of rows that have no prediction, for a missing cell. */
  public int droppedRowCount() {
    return droppedRows;
  }

  /** Returns the number of missing cells that were filled with a training mean. */
  public int filledCellCount() {
    return filledCells;
  }

  /**
   * Returns the mean or quantile of each row or, for two classes, the probability of the second.
   */
  public double[] means() {
    check(
        outputs == 1, "There are %s outputs. Take one with means(k) or probabilities(k).", outputs);
    return means.clone();
  }

  /** Returns the predictions of one output, such as one of several responses, counted from 0. */
  public double[] means(int output) {
    check(
        output >= 0 && output < outputs, "The output %s is outside 0 to %s.", output, outputs - 1);
    return IntStream.range(0, rowCount())
        .mapToDouble(row -> means[row * outputs + output])
        .toArray();
  }

  /** Returns each row's probability of a class, given by its index in the model's classes. */
  public double[] probabilities(int index) {
    check(
        index >= 0 && index < classes.size(),
        "The model has %s classes, so none has the index %s.",
        classes.size(),
        index);
    return outputs > 1
        ? means(index)
        : Arrays.stream(means).map(p -> index == 1 ? p : 1 - p).toArray();
  }

  /** Returns the likeliest class of each row, or "" for a row that was dropped. */
  public List<String> labels() {
    check(!classes.isEmpty(), "The model predicts numbers. Its loss has no classes.");
    return IntStream.range(0, rowCount()).mapToObj(this::label).toList();
  }

  private String label(int row) {
    return Double.isNaN(means[row * outputs])
        ? ""
        : classes.get(likeliest(means, row, outputs, EVEN));
  }

  /** Returns the likeliest class of a row, given η or the probabilities. Ties go to the first. */
  static int likeliest(double[] values, int row, int outputs, double threshold) {
    int best = outputs == 1 && values[row] > threshold ? 1 : 0;
    for (int k = 1; k < outputs; k++) {
      best = values[row * outputs + k] > values[row * outputs + best] ? k : best;
    }
    return best;
  }
}
