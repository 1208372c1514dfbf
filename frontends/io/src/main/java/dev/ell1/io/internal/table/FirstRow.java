package dev.ell1.io.internal.table;

import static dev.ell1.io.internal.source.TableHints.HEADER;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.NamedFile;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Judges whether a first row that holds numbers, or mistyped numbers, is a header. The rest is one
 * row or more, and the cells start ≤ j &lt; end are in use.
 */
record FirstRow(NamedFile source, CellKinds kinds, Row row, List<Row> rest, int start, int end) {
  /** What stands above row names, also after pandas or R has read the file and saved it again. */
  static final Pattern CORNER = Pattern.compile("|Unnamed: 0(?:\\.\\d+)*|\\.\\.\\.[123]");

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
    if (end - start > 1 && CORNER.matcher(row.cell(start)).matches() && !next().isEmpty(start)) {
      return countsAcross(start + 1) || kinds.isName(next(), start) || countsUp(rest, start);
    }
    int[] texts =
        IntStream.range(start, end)
            .filter(j -> kinds.isText(row, j) && kinds.isNumber(next(), j))
            .toArray();
    if (texts.length > 0) {
      boolean names =
          Arrays.stream(texts).allMatch(j -> kinds.isName(row, j) && !kinds.isQuantity(row, j));
      if (names && (2 * texts.length > end - start || isMonotone(values(row)))) {
        return true;
      }
      throw doubt(
          source,
          row,
          Wording.quote(row.cell(texts[0]))
              + " is not a number, so this may be a header or a row with a slip");
    }
    if (isTextAboveStoredNumbers()) {
      throw doubt(source, row, "only this row's numbers are stored as text, so it may be a header");
    }
    if (countsAcross(start)) {
      questionPandasHeader(tells);
    } else if ((isScale(values(row)) || isDistantScale()) && !hasEvenSteps(values(next()), 0)) {
      throw doubt(
          source,
          row,
          "the evenly spaced numbers may be data, or a header of years or wavelengths");
    }
    return false;
  }

  static BadInputException doubt(NamedFile source, Row row, String reason) {
    return source.refusal(
        row.line(), "%s. Give %s or %s.", reason, HEADER.is(true), HEADER.is(false));
  }

  /** R and ell1 quote names and never numbers. A spreadsheet also quotes numbers with a comma. */
  private boolean isQuoted() {
    return row.used() > 0
        && !row.any((names, j) -> names.form(j) != Row.Form.QUOTED)
        && row.any((names, j) -> !names.cell(j).contains(",") || !kinds.isNumber(names, j))
        && next().any((data, j) -> data.form(j) == Row.Form.BARE && kinds.isNumber(data, j));
  }

  private boolean isTextAboveStoredNumbers() {
    int[] numbers = IntStream.range(start, end).filter(j -> kinds.isNumber(row, j)).toArray();
    return numbers.length > 1
        && Arrays.stream(numbers)
            .allMatch(
                j -> row.form(j) == Row.Form.BARE && next().form(j) == Row.Form.STORED_NUMBER);
  }

  /** Columns without names are saved by pandas as 0, 1, 2, and its floats always have a point. */
  private void questionPandasHeader(boolean tells) {
    int width = end - start;
    boolean floats =
        width > 2
            ? rest.stream().anyMatch(data -> data.any(Row::hasMark))
            : rest.stream().allMatch(data -> data.hasMark(start) && data.hasMark(end - 1));
    if (floats && width > 1) {
      throw doubt(
          source, row, "the numbers 0, 1, ... may be data or the header that pandas writes");
    }
    if (tells && (floats || width > 2)) {
      source.note(
          "took %s as data. If pandas wrote it as a header, give %s.",
          source.line(row.line()), HEADER.is(true));
    }
  }

  private double[] values(Row cells) {
    return IntStream.range(start, end)
        .mapToDouble(j -> kinds.value(cells, j))
        .filter(Double::isFinite)
        .toArray();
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
            .mapToDouble(data -> kinds.value(data, j))
            .filter(Double::isFinite)
            .summaryStatistics();
    double value = kinds.value(row, j);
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

  private boolean countsAcross(int from) {
    return IntStream.range(from, end).allMatch(j -> row.cell(j).equals(Integer.toString(j - from)));
  }

  /** Returns true if a column numbers the rows from 0 or from 1. */
  static boolean countsUp(List<Row> rows, int column) {
    int first = rows.get(0).cell(column).equals("0") ? 0 : 1;
    return IntStream.range(0, rows.size())
        .allMatch(i -> rows.get(i).cell(column).equals(Integer.toString(first + i)));
  }
}
