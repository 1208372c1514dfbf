package dev.ell1.table.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * A row of totals or means, which would pass for one more observation. It is known by its numbers.
 *
 * @param row the index of the row
 * @param certain false if the table is so small that the sums may be chance
 */
public record SummaryRow(int row, boolean certain) {
  /** Ends a sentence about such a row. */
  public static final String ADVICE =
      "sums up or averages the other rows. If it is no observation, remove it.";

  /** A summary may be saved with fewer digits than it has, and so may the other rows. */
  private static final double ROUNDING = 0.01;

  private static final double EXACT = 1e-12;

  /** More evidence than this is taken as certain. It is that of 1, 2, 3, 6 in two columns. */
  private static final double CHANCE = 2;

  /** The evidence against a row from each column that it does not sum. */
  private static final double MISMATCH = -0.25;

  /** Looks at the last row, at the one above it, which a row of means may follow, and the first. */
  public static Optional<SummaryRow> find(List<double[]> columns) {
    int last = columns.isEmpty() ? 0 : columns.get(0).length - 1;
    Optional<SummaryRow> doubtful = Optional.empty();
    for (int row : last < 2 ? new int[0] : new int[] {last, last - 1, 0}) {
      DoubleSummaryStatistics evidence =
          columns.stream()
              .filter(column -> Double.isFinite(column[row]))
              .mapToDouble(column -> evidenceOfSum(column, row))
              .summaryStatistics();
      if (evidence.getSum() > CHANCE || (row == last && endsInMeans(columns))) {
        return Optional.of(new SummaryRow(row, true));
      } else if (row == last && evidence.getCount() > 0 && evidence.getMin() > 0) {
        doubtful = Optional.of(new SummaryRow(row, false));
      }
    }
    return doubtful;
  }

  /**
   * A cell that is the sum of those above it, or in the first row of those below, counts by how far
   * it stands out from them: sum/largest − 1. A rough match counts 1 less, since in 1, 2, 4, 8, ...
   * every cell is one. Equal cells count 1 at most, since 1, 1, 1, 1, 4 may be weights.
   */
  private static double evidenceOfSum(double[] column, int row) {
    double size = Math.abs(column[row]);
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int i = row == 0 ? 1 : 0; i < (row == 0 ? column.length : row) && largest < size; i++) {
      if (Double.isFinite(column[i]) && column[i] != 0) {
        sum += column[i];
        least = Math.min(least, Math.abs(column[i]));
        largest = Math.max(largest, Math.abs(column[i]));
      }
    }
    // With subtotals among them, the rows add up to twice the total.
    double miss = Math.min(Math.abs(column[row] - sum), Math.abs(column[row] - sum / 2));
    if (largest >= size || miss > ROUNDING * size) {
      return MISMATCH;
    }
    double evidence = size / largest - (miss <= EXACT * size ? 1 : 2);
    return Math.max(0, least == largest ? Math.min(1, evidence) : evidence);
  }

  /**
   * Returns true if the last row has the mean of every column. A mean that is also the middle of
   * the range is no evidence, since a designed experiment may end with its centre point.
   */
  private static boolean endsInMeans(List<double[]> columns) {
    int evidence = 0;
    for (double[] column : columns) {
      double given = column[column.length - 1];
      double[] above =
          Arrays.stream(column, 0, column.length - 1).filter(Double::isFinite).toArray();
      DoubleSummaryStatistics cells = Arrays.stream(above).summaryStatistics();
      double spread = Arrays.stream(above).map(x -> Math.abs(x - given)).average().orElse(0);
      if (cells.getMin() < cells.getMax()
          && Math.abs(given - cells.getAverage()) > ROUNDING * spread) {
        return false;
      }
      evidence +=
          Math.abs(given - (cells.getMin() + cells.getMax()) / 2) > ROUNDING * spread ? 1 : 0;
    }
    return evidence > CHANCE;
  }
}
