package dev.ell1.io.internal.table;

import static dev.ell1.io.internal.source.Hints.HEADER;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.table.Cell.Form;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Judges whether a first row that holds numbers, or mistyped numbers, is a header. The rest is one
 * row or more, and the cells start ≤ j &lt; end are in use.
 */
record FirstRow(NamedFile source, Row row, List<Row> rest, int start, int end) {
  /** Even steps among smaller numbers are more likely a matrix typed by hand. */
  private static final double LEAST_WAVELENGTH = 100;

  /** Steps count as even within this share of their mean, since a scale is printed rounded. */
  private static final double MOST_UNEVENNESS = 0.35;

  /** A few numbers are nearly even by chance, so the share grows by this much with each. */
  private static final double UNEVENNESS_PER_NUMBER = 0.05;

  /** A number is far from its column at this many times the column's range. */
  private static final double FAR = 2;

  /** A wavelength is also far from a column that is this many times larger or smaller. */
  private static final double FAR_FACTOR = 10;

  /** Fewer rows than this say too little about the range of a column. */
  private static final int LEAST_ROWS_FOR_RANGE = 3;

  private static final double FIRST_YEAR = 1900;
  private static final double LAST_YEAR = 2100;

  private Row next() {
    return rest.get(0);
  }

  /** Returns true for a row that is a header or could be one. */
  boolean mayBeHeader() {
    try {
      return isHeader(false);
    } catch (BadInputException doubt) {
      return true;
    }
  }

  /** Returns true for a header, and refuses a row that could be either. A doubt may be noted. */
  boolean isHeader(boolean tells) {
    if (isQuoted()) {
      return true;
    }
    if (end - start > 1 && row.cell(start).isCorner() && !next().cell(start).isEmpty()) {
      return counts(cells(row).skip(1).toList(), 0)
          || next().cell(start).isName()
          || new FirstColumn(rest, start, end).countsRows();
    }
    List<Cell> texts =
        IntStream.range(start, end)
            .filter(j -> next().cell(j).isNumber())
            .mapToObj(row::cell)
            .filter(Cell::isText)
            .toList();
    if (!texts.isEmpty()) {
      boolean names = texts.stream().allMatch(cell -> cell.isName() && !cell.isQuantity());
      if (names && (2 * texts.size() > end - start || isMonotone(values(row)))) {
        return true;
      }
      throw doubt(texts.get(0) + " is not a number, so this may be a header or a row with a slip");
    } else if (isTextAboveStoredNumbers()) {
      throw doubt("only this row's numbers are stored as text, so it may be a header");
    } else if (counts(cells(row).toList(), 0)) {
      questionPandasHeader(tells);
    } else if ((isScale(values(row)) || isDistantScale()) && !hasEvenSteps(values(next()), 0)) {
      throw doubt("the evenly spaced numbers may be data, or a header of years or wavelengths");
    }
    return false;
  }

  BadInputException doubt(String reason) {
    return source.refusal(
        row.line(), "%s. Give %s or %s.", reason, HEADER.is(true), HEADER.is(false));
  }

  /** R and ell1 quote names and never numbers. A spreadsheet also quotes numbers with a comma. */
  private boolean isQuoted() {
    return row.used() > 0
        && !row.any(cell -> !cell.isQuoted())
        && row.any(cell -> !cell.text().contains(",") || !cell.isNumber())
        && next().any(cell -> !cell.isQuoted() && cell.isNumber());
  }

  private boolean isTextAboveStoredNumbers() {
    int[] numbers = IntStream.range(start, end).filter(j -> row.cell(j).isNumber()).toArray();
    IntPredicate typed =
        j -> row.cell(j).form() == Form.BARE && next().cell(j).form() == Form.STORED_NUMBER;
    return numbers.length > 1 && Arrays.stream(numbers).allMatch(typed);
  }

  /** Columns without names are saved by pandas as 0, 1, 2, and its floats always have a point. */
  private void questionPandasHeader(boolean tells) {
    int width = end - start;
    Stream<Cell> below = rest.stream().flatMap(this::cells);
    boolean floats = width > 2 ? below.anyMatch(Cell::hasMark) : below.allMatch(Cell::hasMark);
    if (floats && width > 1) {
      throw doubt("the numbers 0, 1, ... may be data or the header that pandas writes");
    } else if (tells && (floats || width > 2)) {
      String sentence = "took %s as data. If pandas wrote it as a header, give %s.";
      source.note(sentence, source.line(row.line()), HEADER.is(true));
    }
  }

  private Stream<Cell> cells(Row any) {
    return IntStream.range(start, end).mapToObj(any::cell);
  }

  private double[] values(Row any) {
    return cells(any).mapToDouble(Cell::value).filter(Double::isFinite).toArray();
  }

  private static boolean isMonotone(double[] values) {
    return values.length > 2
        && IntStream.range(1, values.length)
            .allMatch(k -> (values[k] - values[k - 1]) * (values[1] - values[0]) > 0);
  }

  private static boolean hasEvenSteps(double[] values, double unevenness) {
    if (!isMonotone(values)) {
      return false;
    }
    double step = (values[values.length - 1] - values[0]) / (values.length - 1);
    return IntStream.range(1, values.length)
        .allMatch(k -> Math.abs(values[k] - values[k - 1] - step) <= unevenness * Math.abs(step));
  }

  /** Returns true for nearly even steps, such as 400.1, 400.2, far from the numbers below them. */
  private boolean isDistantScale() {
    double[] values = values(row);
    double unevenness = Math.min(MOST_UNEVENNESS, UNEVENNESS_PER_NUMBER * (values.length - 2));
    // The corner of a map of spectra often holds 0, above the times or positions.
    int corner = values.length > 4 && values[0] == 0 && values[1] >= LEAST_WAVELENGTH ? 1 : 0;
    if (!hasEvenSteps(Arrays.copyOfRange(values, corner, values.length), unevenness)) {
      return false;
    }
    // Most columns are enough, since a scale may pass through the range of the data.
    return 3 * IntStream.range(start, end).filter(this::isFarFromColumn).count()
        > 2L * values.length;
  }

  private boolean isFarFromColumn(int j) {
    DoubleSummaryStatistics column =
        rest.stream()
            .mapToDouble(data -> data.cell(j).value())
            .filter(Double::isFinite)
            .summaryStatistics();
    double value = row.cell(j).value();
    double distance = Math.max(value - column.getMax(), column.getMin() - value);
    double range = column.getMax() - column.getMin();
    double size = Math.max(column.getMax(), -column.getMin());
    boolean otherSize = value > FAR_FACTOR * size || column.getMin() > FAR_FACTOR * value;
    return (value >= LEAST_WAVELENGTH && otherSize)
        || (rest.size() >= LEAST_ROWS_FOR_RANGE && range > 0 && distance > FAR * range);
  }

  private static boolean isScale(double[] values) {
    return values.length == 2
        ? values[0] >= FIRST_YEAR && values[1] <= LAST_YEAR && values[1] == values[0] + 1
        : hasEvenSteps(values, 0)
            && Math.min(values[0], values[values.length - 1]) >= LEAST_WAVELENGTH;
  }

  /** Returns true for the whole numbers from the first on. */
  static boolean counts(List<Cell> cells, int first) {
    return IntStream.range(0, cells.size())
        .allMatch(k -> cells.get(k).text().equals(Integer.toString(first + k)));
  }
}
