package dev.ell1.io.internal.table;

import dev.ell1.internal.text.ColumnChoice;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the numbers of a table stand, judged from its first rows: below which titles and header,
 * and beside which row names. Each choice is noted, and one that could go either way is refused.
 */
final class Layout {

  private static final Pattern INTEGER = Pattern.compile("-?\\d+");

  /** A sentence rather than a name: it has a colon, four words, or the sign of a footnote. */
  private static final Pattern SENTENCE =
      Pattern.compile("(?s).*: .*|[*\u2020].*|\\S+(?: \\S+){3} .*");

  /** What a row of units has for a pure number. */
  private static final Set<String> NO_UNIT = Set.of("", "-", "\u2013", "%");

  /** Below this many rows, distinct whole numbers are no sign of an index. */
  private static final int LEAST_INDEX_ROWS = 3;

  private final Source source;
  private final TableHints hints;
  private final char delimiter;
  private final CellKinds kinds = new CellKinds();
  private final List<Row> body;
  private final List<Row> titles = new ArrayList<>();
  private @Nullable Row header;

  /** 1 if the header has no cell above the row names, as from R's write.table; else 0. */
  private int headerShift;

  private int start;
  private int end;
  private final boolean[] textColumns;
  private final boolean hasNumbers;

  /** The number of columns before the data: the row names, and any earlier index beside them. */
  private final int nameColumns;

  /**
   * Judges a table by its first rows, none of which is blank.
   *
   * @param comment the last comment before those rows, where numpy.savetxt puts a header
   */
  Layout(Source source, TableHints hints, char delimiter, List<Row> sample, @Nullable Row comment) {
    this.source = source;
    this.hints = hints;
    this.delimiter = delimiter;
    this.body = new ArrayList<>(sample);
    List<Row> withNumbers = sample.stream().filter(row -> row.any(kinds::isNumber)).toList();
    hasNumbers = !withNumbers.isEmpty();
    textColumns = kinds.textColumns(hasNumbers ? withNumbers : sample);
    Row typical = typicalRow(hasNumbers ? withNumbers : sample);
    while (body.size() > 1 && isAboveData(body.get(0), typical)) {
      titles.add(body.remove(0));
    }
    measure();
    findHeader(comment);
    nameColumns = countNameColumns();
  }

  /** Returns the sample's rows of data. */
  List<Row> body() {
    return body;
  }

  /** Returns the index of the first cell in use, which may be a row name. */
  int start() {
    return start;
  }

  /** Returns the index of the first cell of numbers. */
  int first() {
    return start + nameColumns;
  }

  /** Returns the index after the last cell of numbers. */
  int end() {
    return end;
  }

  boolean hasRowNames() {
    return nameColumns > 0;
  }

  /** Returns true if the sample has more text than numbers in a column. */
  boolean holdsText(int j) {
    return j < textColumns.length && textColumns[j];
  }

  /** Returns true if only its words can make the first column row names. */
  boolean startsWithWords() {
    return hints.rowNames() == null
        && end - start > 1
        && headerShift == 0
        && !hasCorner(start)
        && isColumnOfNames();
  }

  /** Returns true for a header of numbers, or for one above nothing but text. */
  boolean headerMayBeData() {
    return header != null && !header.isMarked() && (!hasNumbers || !header.any(kinds::isText));
  }

  /** Returns the names of the cells from ≤ j &lt; to, or none if there is no header. */
  List<String> names(int from, int to) {
    Row names = header;
    return names == null
        ? List.of()
        : IntStream.range(from, to)
            .mapToObj(j -> j < start + headerShift ? "" : names.name(j - headerShift))
            .toList();
  }

  String rowNamesHeading() {
    return header == null ? "" : names(start, start + 1).get(0);
  }

  /** Returns the index of the cell in the column that the user names. */
  int find(String column) {
    List<String> names = names(first(), end);
    if (hasRowNames()
        && ColumnChoice.byName(source.label(), names, column) < 0
        && rowNamesHeading().equalsIgnoreCase(column)) {
      return start;
    }
    return first() + ColumnChoice.find(source.label(), names, end - first(), column);
  }

  /** Returns true for a row of text that is not data, such as a footnote or a second header. */
  boolean isRemark(Row row) {
    if (!hasNumbers || end - start < 2 || row.any(kinds::isNumber)) {
      return false;
    }
    boolean cut = delimiter != 0 && row.size() < end;
    if (filled(row) == 1 && kinds.isName(row, row.indent())) {
      return cut || !holdsText(row.indent()) || SENTENCE.matcher(row.cell(row.indent())).matches();
    }
    // One word among the numbers is a slip, which is refused with its column.
    return IntStream.range(0, row.size()).filter(j -> !holdsText(j) && kinds.isName(row, j)).count()
        > 1;
  }

  /** Returns the last row of the commonest length. */
  private Row typicalRow(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    Row typical = rows.get(0);
    for (Row row : rows) {
      if (counts.merge(row.used(), 1, Integer::sum) >= counts.getOrDefault(typical.used(), 0)) {
        typical = row;
      }
    }
    if (!hasNumbers
        && hints.keepsText()
        && rows.size() == 1
        && hints.expectedRows() == 0
        && !Objects.equals(hints.header(), false)) {
      throw source.refusal(
          "has only one row, of text. If that is data rather than a header, give --no-header.");
    }
    if (!hasNumbers && !hints.keepsText() && typical.any(kinds::isText)) {
      // Another delimiter can help only if the text has digits in it.
      boolean digits = typical.any((row, j) -> row.cell(j).chars().anyMatch(Character::isDigit));
      throw source.refusal(
          typical.line(),
          "found no number up to here, only text such as %s.%s"
              .formatted(
                  Wording.quote(typical.cell(typical.indent())),
                  digits
                      ? " If there are numbers, say what separates them with --delimiter."
                      : ""));
    }
    return typical;
  }

  private boolean isAboveData(Row row, Row typical) {
    boolean narrow = row.used() < typical.used();
    if (!hasNumbers && hints.keepsText()) {
      return narrow && row.used() == 1;
    }
    if (!row.any(kinds::isNumber)) {
      // Below a header, a name with nothing beside it is a row whose values are missing.
      boolean belowHeader = titles.stream().anyMatch(title -> filled(title) >= typical.used());
      if (belowHeader
          && row.used() > 1
          && !row.any((units, j) -> !NO_UNIT.contains(units.cell(j)))) {
        return true;
      }
      // With --no-header, a full row of text is bad data, and is refused as such.
      return row.any(kinds::isName)
          && (narrow || !Objects.equals(hints.header(), false))
          && (row.any((named, j) -> kinds.isName(named, j) && !holdsText(j))
              || (row.size() != typical.size() && !(belowHeader && delimiter == 0))
              || (row.used() == 1 && !belowHeader));
    }
    // A title may hold a number, as "Run of 3 May" or "Samples,20" do, but it has another width.
    boolean otherWidth = delimiter == ' ' ? row.size() != typical.size() : narrow;
    return otherWidth && kinds.isName(row, row.indent()) && kinds.isNumber(typical, row.indent());
  }

  /** Leaves out columns at either side that are empty in every row. */
  private void measure() {
    start = body.stream().mapToInt(Row::indent).min().orElseThrow();
    end = body.stream().mapToInt(Row::used).max().orElseThrow();
    if (delimiter != 0) {
      end = Math.min(end, body.get(0).size());
    }
    if (start >= end) {
      start = 0;
      end = Math.max(1, end);
    }
  }

  private void findHeader(@Nullable Row comment) {
    if (Objects.equals(hints.header(), false)) {
      return;
    }
    // Of several full rows of text the first has the names, and the others units or remarks.
    List<Row> candidates = new ArrayList<>(titles);
    if (end - start == 1) {
      Collections.reverse(candidates);
    }
    for (Row row : candidates) {
      if (header == null
          && !row.any(kinds::isNumber)
          && (end - start == 1 || filled(row) >= end - start - 1)) {
        takeIfFits(row);
      }
    }
    Row commented = header == null && titles.isEmpty() ? headerIn(comment) : null;
    if (header == null && body.size() > 1 && startsWithHeader(commented != null)) {
      titles.add(body.remove(0));
      measure();
      Row row = titles.get(titles.size() - 1);
      takeIfFits(row);
      requireHeader(row);
    } else if (header == null && !titles.isEmpty()) {
      questionTitle(titles.get(titles.size() - 1));
    } else if (header == null) {
      header = commented;
    }
    if (header != null
        && hints.header() == null
        && end - start == 1
        && header.form(start) != Row.Form.QUOTED
        && kinds.isQuantity(header, start)) {
      throw FirstRow.doubt(
          source,
          header,
          Wording.quote(header.cell(start)) + " may be the column's name or its first value");
    }
    titles.remove(header);
  }

  private boolean startsWithHeader(boolean commentFits) {
    if (!hasNumbers && hints.keepsText()) {
      // A heading does not recur in its own column.
      return hints.header() != null
          || !body.get(0).any((row, j) -> !row.isEmpty(j) && recurs(row.cell(j), j));
    }
    FirstRow row = new FirstRow(source, kinds, body, start, end);
    return hints.header() == null ? row.isHeader(source::note) : !commentFits || row.mayBeHeader();
  }

  private boolean recurs(String cell, int j) {
    return body.stream().skip(1).anyMatch(row -> row.cell(j).equals(cell));
  }

  /** Returns the header that the last comment holds, if it has a name for each column. */
  private @Nullable Row headerIn(@Nullable Row comment) {
    if (comment == null || end - start < 2) {
      return null;
    }
    Row names = comment.unmarked(delimiter == ' ');
    if (names.used() != end || names.any(kinds::isNumber) || names.cell(0).endsWith(":")) {
      return null;
    }
    // The sign belongs to "% fat", and to "# rooms" above counts. numpy.savetxt puts it before any
    // header, but writes no text and no workbook.
    boolean partOfName =
        names.size() == comment.size()
            && !comment.cell(0).equals("#")
            && (comment.cell(0).startsWith("%")
                || delimiter == 0
                || IntStream.range(start, end).anyMatch(this::holdsText)
                || body.stream().allMatch(row -> row.isMissing(start) || isInteger(row, start)));
    return partOfName ? comment : names;
  }

  /** Refuses the last title if it may be a header that does not fit. */
  private void questionTitle(Row row) {
    if (row.any(kinds::isNumber) || row.line() + 1 != body.get(0).line()) {
      return;
    }
    if (delimiter != ' ' && filled(row) > 1) {
      // Words between spaces may be a title, but cells between delimiters are a header.
      takeIfFits(row);
      requireHeader(row);
    } else if (isOneShort(row) && hints.rowNames() == null && mayBeIndexed(row)) {
      throw source.refusal(
          row.line(),
          "this may be a title, or a header with no cell above the row names. Give --row-names if"
              + " the first column names the rows, or else --no-row-names.");
    }
  }

  /** Returns true if the first column may be an index that is not 1, 2, 3, as after a filter. */
  private boolean mayBeIndexed(Row title) {
    if (body.size() < LEAST_INDEX_ROWS || (delimiter != ' ' && title.cell(start).contains(" "))) {
      return false;
    }
    if (end - start == 2) {
      return countsRows();
    }
    return isDistinct(row -> isInteger(row, start))
        && (body.size() > 2 * LEAST_INDEX_ROWS
            || body.stream().anyMatch(row -> row.any((data, j) -> !isInteger(data, j))));
  }

  private void requireHeader(Row row) {
    if (header == null) {
      throw source.refusal(
          row.line(),
          "the header has %s, but line %s has %s. %sMake them agree, or leave the header out with --skip-lines %s."
              .formatted(
                  Wording.count(row.used(), "cell"),
                  body.get(0).line(),
                  end,
                  isOneShort(row) ? "If the first column names the rows, give --row-names. " : "",
                  row.line()));
    }
  }

  private boolean isOneShort(Row row) {
    return row.used() == end - 1 && row.indent() == start && (row.size() < end || delimiter == 0);
  }

  private void takeIfFits(Row row) {
    if (isOneShort(row) && hasLabels()) {
      header = row;
      headerShift = 1;
    } else if (row.used() >= end
        && row.used() <= (delimiter == 0 ? row.size() : body.get(0).size())) {
      // A named column counts even if the sample has no value in it.
      header = row;
      start = Math.min(start, row.indent());
      end = row.used();
    } else if (row.used() < end && filled(row) > 1 && (row.size() >= end || delimiter == 0)) {
      header = row;
    }
  }

  /** Returns true if the first column is what R or pandas writes under no heading. */
  private boolean hasLabels() {
    if (hints.rowNames() != null) {
      return hints.rowNames();
    }
    return isQuotedBesideBareNumbers()
        || (end - start > 2 && (countsRows() || isDistinct(row -> kinds.isName(row, start))));
  }

  private boolean countsRows() {
    return FirstRow.countsUp(body, start, 0) || FirstRow.countsUp(body, start, 1);
  }

  private boolean isQuotedBesideBareNumbers() {
    // A spreadsheet quotes the numbers that have a comma in them.
    return isDistinct(
        row ->
            row.form(start) == Row.Form.QUOTED
                && (isInteger(row, start) || !kinds.isNumber(row, start))
                && row.any((data, j) -> data.form(j) == Row.Form.BARE && !data.isEmpty(j)));
  }

  /** Returns true if the test holds in every row, and no cell of the first column repeats. */
  private boolean isDistinct(Predicate<Row> test) {
    Set<String> seen = new HashSet<>();
    return body.stream().allMatch(row -> test.test(row) && seen.add(row.cell(start)));
  }

  private static boolean isInteger(Row row, int j) {
    return INTEGER.matcher(row.cell(j)).matches();
  }

  private int countNameColumns() {
    // A hint that is meant for a matrix must not take the only column of its right-hand side.
    if (end - start < 2 || !(hints.rowNames() != null ? hints.rowNames() : findRowNames())) {
      return 0;
    }
    // Each time that pandas reads a table and saves it again, the old index becomes a column.
    int count = 1;
    while (start + count + 1 < end
        && hasCorner(start + count)
        && !names(start, end).get(count).isEmpty()
        && isIndex(start + count)) {
      count++;
    }
    return count;
  }

  private boolean hasCorner(int j) {
    return header != null && FirstRow.CORNER.matcher(names(j, j + 1).get(0)).matches();
  }

  private boolean isIndex(int j) {
    return body.stream()
        .allMatch(
            row -> !kinds.isNumber(row, j) || row.form(j) == Row.Form.QUOTED || isInteger(row, j));
  }

  private boolean findRowNames() {
    if (header != null && hasCorner(start)) {
      if (headerShift == 1 || isIndex(start)) {
        return true;
      }
      throw source.refusal(
          header.line(),
          "the first column has no name, so it may be row names or data. Give --row-names or --no-row-names.");
    }
    // Text that repeats is a category, which must not vanish from a regression.
    return (isColumnOfNames() && isDistinct(row -> true))
        || (header == null && isQuotedBesideBareNumbers() && !kinds.isMeasurement(body, start));
  }

  private boolean isColumnOfNames() {
    // A name may also look like a slip of a number, as "#1" and "4b" do, if most do not.
    return body.stream().allMatch(row -> kinds.isText(row, start))
        && 2 * body.stream().filter(row -> kinds.isName(row, start)).count() > body.size()
        && !kinds.isMeasurement(body, start);
  }

  /** Notes each choice. */
  void tell() {
    String line = delimiter == 0 ? "row" : "line";
    if (!titles.isEmpty()) {
      Row title = titles.get(0);
      source.note(
          "skipped the text in %s %s (%s)."
              .formatted(
                  titles.size() == 1 ? line : line + "s",
                  Wording.list(titles.stream().map(row -> Integer.toString(row.line())).toList()),
                  Wording.quote(title.cell(title.indent()))));
    }
    if (header != null) {
      source.note(
          "took %s %s as the header (%s)."
              .formatted(line, header.line(), Wording.sample(names(first(), end))));
    }
    if (hasRowNames() && !(hints.keepsText() && startsWithWords())) {
      tellRowNames();
    }
    if (nameColumns > 1) {
      source.note(
          "left out " + Wording.sample(names(start + 1, first())) + ", which is an earlier index.");
    }
  }

  void tellRowNames() {
    source.note(
        "took column %s as row names (%s)."
            .formatted(
                start + 1, Wording.sample(body.stream().map(row -> row.name(start)).toList())));
  }

  private static int filled(Row row) {
    return (int) IntStream.range(0, row.size()).filter(j -> !row.isEmpty(j)).count();
  }
}
