package dev.ell1.io.internal.table;

import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.text.NumberText;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The cells of one line of a table, without the spaces around them. One instance is reused. */
final class Row {
  /** How a cell was written. */
  enum Form {
    BARE,
    QUOTED,
    /** A spreadsheet's number, whose text has a decimal point whatever the locale. */
    STORED_NUMBER
  }

  private static final Pattern INTEGER = Pattern.compile("-?\\d+");

  /** Excel's errors start with the comment mark. */
  private static final Pattern ERROR = Pattern.compile("#(?:N/?[AVBD]|[\\p{Lu}/0]+[!?]|#{3,}$)");

  private char[] text = new char[256];
  private int[] ends = new int[16];
  private Form[] forms = new Form[16];
  private int size;
  private int line;
  private final Set<String> missingMarks;

  /** Makes an empty row in which these marks are missing cells. */
  Row(Set<String> missingMarks) {
    this.missingMarks = missingMarks;
  }

  void reset(int lineNumber) {
    size = 0;
    line = lineNumber;
  }

  void add(char[] cell, int from, int to, Form form) {
    int first = from;
    int last = to;
    while (first < last && NumberText.isSpace(cell[first])) {
      first++;
    }
    while (first < last && NumberText.isSpace(cell[last - 1])) {
      last--;
    }
    // FastCSV leaves the quotes on a cell that has a space before them.
    boolean quoted =
        form == Form.BARE && last - first > 1 && cell[first] == '"' && cell[last - 1] == '"';
    if (quoted) {
      add(cell, first + 1, last - 1, Form.QUOTED);
      return;
    }
    int start = start(size);
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size);
      forms = Arrays.copyOf(forms, 2 * size);
    }
    if (start + last - first > text.length) {
      text = Arrays.copyOf(text, Capacity.length("A line", 1.5 * (start + last - first)));
    }
    System.arraycopy(cell, first, text, start, last - first);
    forms[size] = form;
    ends[size++] = start + last - first;
  }

  void add(String cell, Form form) {
    add(cell.toCharArray(), 0, cell.length(), form);
  }

  Row copy() {
    Row copy = new Row(missingMarks);
    copy.text = Arrays.copyOf(text, start(size));
    copy.ends = Arrays.copyOf(ends, size + 1);
    copy.forms = Arrays.copyOf(forms, size + 1);
    copy.size = size;
    copy.line = line;
    return copy;
  }

  /** Returns the cells without the # or % that the first starts with. */
  Row unmarked(boolean markIsNoCell) {
    Row row = new Row(missingMarks);
    row.reset(line);
    for (int j = 0; j < size; j++) {
      String cell = j == 0 ? cell(0).substring(1) : cell(j);
      if (j > 0 || !cell.isEmpty() || !markIsNoCell) {
        row.add(cell, forms[j]);
      }
    }
    return row;
  }

  int line() {
    return line;
  }

  int size() {
    return size;
  }

  /** Returns the number of characters in all cells. */
  int length() {
    return start(size);
  }

  /** Returns the number of cells up to the last that is not empty. */
  int used() {
    int used = size;
    while (used > 0 && isEmpty(used - 1)) {
      used--;
    }
    return used;
  }

  /** Returns the number of cells that are not empty. */
  int filled() {
    return (int) IntStream.range(0, size).filter(j -> !isEmpty(j)).count();
  }

  /** Returns the number of empty cells at the start. */
  int indent() {
    int indent = 0;
    while (indent < size && isEmpty(indent)) {
      indent++;
    }
    return indent;
  }

  /** Returns true for a row without content. A lone "" is how pandas writes a missing value. */
  boolean isBlank() {
    return length() == 0 && !(size == 1 && forms[0] == Form.QUOTED);
  }

  /** Returns true for a row that starts as a comment does. */
  boolean isMarked() {
    return !isEmpty(0)
        && forms[0] == Form.BARE
        && (text[0] == '%' || (text[0] == '#' && !ERROR.matcher(cell(0)).lookingAt()));
  }

  /** Returns true for an empty cell, and past the end of the row. */
  boolean isEmpty(int j) {
    return j >= size || start(j) == ends[j];
  }

  /** Returns true if a cell has a point or a comma. */
  boolean hasMark(int j) {
    return has(j, '.') || hasComma(j);
  }

  boolean hasComma(int j) {
    return has(j, ',');
  }

  private boolean has(int j, char wanted) {
    for (int at = start(Math.min(j, size)); j < size && at < ends[j]; at++) {
      if (text[at] == wanted) {
        return true;
      }
    }
    return false;
  }

  /** Returns true if the test holds for this row and the index of any of its cells. */
  boolean any(BiPredicate<Row, Integer> test) {
    return IntStream.range(0, size).anyMatch(j -> test.test(this, j));
  }

  boolean isInteger(int j) {
    return INTEGER.matcher(cell(j)).matches();
  }

  boolean isMissing(int j) {
    return isEmpty(j) || missingMarks.contains(cell(j));
  }

  Form form(int j) {
    return j < size ? forms[j] : Form.BARE;
  }

  String cell(int j) {
    return j < size ? new String(text, start(j), ends[j] - start(j)) : "";
  }

  /**
   * Returns a cell as a name, without the apostrophe that keeps spreadsheets from running it. Its
   * accents and spaces have one spelling, so that names which look equal are equal.
   */
  String name(int j) {
    String cell = Normalizer.normalize(cell(j), Normalizer.Form.NFC).replace('\u00a0', ' ');
    return cell.startsWith("'") && TableFormat.needsGuard(cell.substring(1))
        ? cell.substring(1)
        : cell;
  }

  boolean parse(int j, NumberText numbers) {
    return j < size && numbers.parse(text, start(j), ends[j]);
  }

  /** Returns true if a cell that has just been parsed is a number that only its text spells. */
  boolean needsItsText(int j, NumberText numbers) {
    return numbers.needsItsText(text, start(j), ends[j]);
  }

  private int start(int j) {
    return j == 0 ? 0 : ends[j - 1];
  }
}
