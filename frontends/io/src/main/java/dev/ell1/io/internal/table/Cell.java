package dev.ell1.io.internal.table;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.text.NumberText;
import dev.ell1.io.internal.text.NumberText.Value;
import java.text.Normalizer;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One cell of a table, without the spaces and quotes around it. */
public record Cell(String text, Form form, boolean isMissing) {
  /** How a cell was written. */
  public enum Form {
    BARE,
    QUOTED,
    /** A spreadsheet's number, whose text has a decimal point whatever the locale. */
    STORED_NUMBER
  }

  public static final Cell EMPTY = new Cell("", Form.BARE, true);

  private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"]++|\"\")*+\"");
  private static final Pattern INTEGER = Pattern.compile("-?\\d+");

  /** A number with a slip, a currency or a unit of one letter: 1O, 1.2.3, $5, (3), #REF!. */
  private static final Pattern SPOILT =
      Pattern.compile(
          "[-+\u2212(<>'\\p{Sc} ]*[.,]?\\d[\\d.,' ]*(?:\\p{L}[-+\\d.,]*)?[-)\\p{Sc}%*? ]*|#\\S+[!?]|[-?.]");

  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-./])\\d\\d?\\1\\d{2,4}");

  /** A measurement with words around it: 12 kg, 1.5mg, about 2.5. */
  private static final Pattern QUANTITY =
      Pattern.compile(
          "[-+\u2212]?\\d[\\d.,]* ?[\\p{L}\u00b0/]{1,4}|(?:\\S+ |[~\u2248])[-+\u2212]?\\d+[.,]\\d+");

  /** What stands above row names, also after pandas or R has read the file and saved it again. */
  private static final Pattern CORNER = Pattern.compile("|Unnamed: 0(?:\\.\\d+)*|\\.\\.\\.[123]");

  /** Returns a cell as it was written, which is missing if it is empty or one of the marks. */
  public static Cell of(String written, Form form, Set<String> marks) {
    String text = NumberText.SPACE.trimFrom(written);
    if (form == Form.BARE && text.startsWith("\"") && QUOTED.matcher(text).matches()) {
      return of(text.substring(1, text.length() - 1).replace("\"\"", "\""), Form.QUOTED, marks);
    }
    return new Cell(text, form, text.isEmpty() || marks.contains(text));
  }

  /**
   * Returns the cell as a name, without the apostrophe that keeps spreadsheets from running it. Its
   * accents and spaces have one spelling, so that names which look equal are equal.
   */
  String name() {
    String name = Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00a0', ' ');
    return name.startsWith("'") && TableFormat.needsGuard(name) ? name.substring(1) : name;
  }

  /** Returns the real part under either decimal mark, or NaN. */
  double value() {
    Value value = number();
    return value == null ? Double.NaN : value.re();
  }

  private @Nullable Value number() {
    Value value = NumberText.POINT.parse(text);
    return value == null && hasMark() ? NumberText.COMMA.parse(text) : value;
  }

  /** Returns true for a number with either decimal mark. */
  public boolean isNumber() {
    return number() != null;
  }

  /** Returns true for a cell that is neither a number nor missing. */
  boolean isText() {
    return !isMissing && !isNumber();
  }

  /** Returns true for text that was not meant as a number. */
  boolean isName() {
    return isText() && (DATE.matcher(text).matches() || !SPOILT.matcher(text).matches());
  }

  /** Returns true for a name that may also be a value, where a value could stand. */
  boolean isQuantity() {
    return QUANTITY.matcher(text).matches();
  }

  boolean isInteger() {
    return INTEGER.matcher(text).matches();
  }

  boolean isCorner() {
    return CORNER.matcher(text).matches();
  }

  boolean isEmpty() {
    return text.isEmpty();
  }

  boolean isQuoted() {
    return form == Form.QUOTED;
  }

  /** Returns true for a cell that starts with a quotation mark, and does not end at its partner. */
  boolean isLeftOpen() {
    return form == Form.BARE && text.startsWith("\"");
  }

  /** Returns true if the text has a point or a comma. */
  boolean hasMark() {
    return text.contains(".") || text.contains(",");
  }

  /** Returns the text in quotes, for a message. */
  @Override
  public String toString() {
    return Wording.quote(text);
  }
}
