package dev.ell1.io.internal.table;

import dev.ell1.io.internal.text.NumberText;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells numbers from text before the decimal mark is known. */
final class CellKinds {
  /** A number with a slip, a currency or a unit of one letter: 1O, 1.2.3, $5, (3), #REF!. */
  private static final Pattern SPOILT =
      Pattern.compile(
          "[-+\u2212(<>'\\p{Sc} ]*[.,]?\\d[\\d.,' ]*(?:\\p{L}[-+\\d.,]*)?[-)\\p{Sc}%*? ]*|#\\S+[!?]|[-?.]");

  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-./])\\d\\d?\\1\\d{2,4}");

  /** A measurement with words around it: 12 kg, 1.5mg, about 2.5. */
  private static final Pattern QUANTITY =
      Pattern.compile(
          "[-+\u2212]?\\d[\\d.,]* ?[\\p{L}\u00b0/]{1,4}|(?:\\S+ |[~\u2248])[-+\u2212]?\\d+[.,]\\d+");

  /** A number, and one word or several without digits after it. A plural's s is left out. */
  private static final Pattern SUFFIXED =
      Pattern.compile(
          "[-+\u2212<>~]?[.,]?\\d[\\d.,]*(?:[eE][-+]\\d+)?\\h?([\\p{L}\u00b0/](?:\\S*?|\\D*?)|\u00b1.*)s?");

  /** A decimal and more, as 1.04 (0.1) or 1.5 hours, but not a numbered heading: 1.2 Methods. */
  private static final Pattern ANNOTATED_DECIMAL =
      Pattern.compile("[-+\u2212<>~]?\\d*[.,]\\d+\\h(?!\\p{Lu}\\p{Ll}{2}).+");

  /** A short word, or one with a sign that units have: kg, mg/dL, m^2. */
  private static final Pattern UNIT =
      Pattern.compile("\\p{L}{1,4}|.*[/^\u00b0\u00b1\u00b2\u00b3].*");

  private final NumberText point = new NumberText('.');
  private final NumberText comma = new NumberText(',');

  /** Returns true for a cell that is a number with either decimal mark. */
  boolean isNumber(Row row, int j) {
    return row.parse(j, point) || row.parse(j, comma);
  }

  /** Returns true for a cell that is neither a number nor missing. */
  boolean isText(Row row, int j) {
    return !isNumber(row, j) && !row.isMissing(j);
  }

  /** Returns true for text that was not meant as a number. */
  boolean isName(Row row, int j) {
    return isText(row, j)
        && (DATE.matcher(row.cell(j)).matches() || !SPOILT.matcher(row.cell(j)).matches());
  }

  /** Returns true for a name that may also be a value, where a value could stand. */
  boolean isQuantity(Row row, int j) {
    return QUANTITY.matcher(row.cell(j)).matches();
  }

  /** Returns true for a column of numbers with units: 1.04 mg/dL, or 70 years in every row. */
  boolean isMeasurement(List<Row> rows, int j) {
    List<String> suffixes =
        rows.stream()
            .map(row -> SUFFIXED.matcher(row.cell(j)))
            .filter(Matcher::matches)
            .map(cell -> cell.group(1))
            .toList();
    long decimals =
        rows.stream().filter(row -> ANNOTATED_DECIMAL.matcher(row.cell(j)).matches()).count();
    long units = suffixes.stream().filter(UNIT.asMatchPredicate()).count();
    return 2 * Math.max(decimals, units) > rows.size()
        || (suffixes.size() == rows.size()
            && rows.size() > 1
            && suffixes.stream().distinct().count() == 1);
  }

  /** Returns for each column whether it has more text than numbers. */
  boolean[] textColumns(List<Row> rows) {
    boolean[] text = new boolean[rows.stream().mapToInt(Row::size).max().orElse(0)];
    for (int j = 0; j < text.length; j++) {
      int lead = 0;
      for (Row row : rows) {
        lead += isNumber(row, j) ? -1 : row.isMissing(j) ? 0 : 1;
      }
      text[j] = lead > 0;
    }
    return text;
  }

  /** Returns a cell's real value, or NaN. */
  double value(Row row, int j) {
    return row.parse(j, point) ? point.re() : row.parse(j, comma) ? comma.re() : Double.NaN;
  }
}
