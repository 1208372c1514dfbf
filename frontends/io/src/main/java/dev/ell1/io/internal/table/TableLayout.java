package dev.ell1.io.internal.table;

import static dev.ell1.io.internal.source.TableHints.ROW_NAMES;
import static dev.ell1.io.internal.source.TableHints.SKIP_LINES;

import dev.ell1.input.Message;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.TableHints;
import dev.ell1.table.internal.NameIndex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the numbers of a table stand, judged from its first rows: below which titles and header,
 * and beside which row names. Each choice is noted, and one that could go either way is refused.
 */
final class TableLayout {

  private final NamedFile source;
  private final TableHints hints;
  private final char delimiter;
  private final CellKinds kinds = new CellKinds();
  private final RowKinds rows;
  private final List<Row> body;
  private final List<Row> titles = new ArrayList<>();
  private @Nullable Row header;

  /** 1 if the header has no cell above the row names, as from R's write.table; else 0. */
  private int headerShift;

  private int start;
  private int end;

  /** The number of columns before the data: the row names, and any earlier index beside them. */
  private final int nameColumns;

  /**
   * Judges a table by its first rows, none of which is blank.
   *
   * @param comment the last comment before those rows, where numpy.savetxt puts a header
   */
  TableLayout(
      NamedFile source, TableHints hints, char delimiter, List<Row> sample, @Nullable Row comment) {
    this.source = source;
    this.hints = hints;
    this.delimiter = delimiter;
    this.body = new ArrayList<>(sample);
    rows = new RowKinds(kinds, hints, delimiter, sample);
    rows.requireData(source);
    while (body.size() > 1 && rows.isAboveData(body.get(0), titles)) {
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

  RowKinds rows() {
    return rows;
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

  /** Returns true if only its words can make the first column row names. */
  boolean startsWithWords() {
    return hints.rowNames() == null
        && end - start > 1
        && headerShift == 0
        && !hasCorner(start)
        && column(start).holdsWords();
  }

  /** Returns true for a header of numbers, or for one above nothing but text. */
  boolean headerMayBeData() {
    return header != null
        && !header.isMarked()
        && (!rows.hasNumbers() || !header.any(kinds::isText));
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
    NameIndex index = new NameIndex(source.label(), names(first(), end));
    if (hasRowNames() && index.indexOf(column) < 0 && rowNamesHeading().equalsIgnoreCase(column)) {
      return start;
    }
    return first() + index.choose(column, end - first());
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
          && (end - start == 1 || row.filled() >= end - start - 1)) {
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
    } else {
      questionUnits(header, titles.get(titles.size() - 1));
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
    if (!rows.hasNumbers() && hints.keepsText()) {
      // A heading does not recur in its own column.
      return hints.header() != null
          || !body.get(0).any((row, j) -> !row.isEmpty(j) && recurs(row.cell(j), j));
    }
    FirstRow row =
        new FirstRow(source, kinds, body.get(0), body.subList(1, body.size()), start, end);
    return hints.header() == null ? row.isHeader(true) : !commentFits || row.mayBeHeader();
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
            && names.form(0) != Row.Form.QUOTED
            && !FirstRow.CORNER.matcher(names.cell(0)).matches()
            && (comment.cell(0).startsWith("%")
                || delimiter == 0
                || IntStream.range(start, end).anyMatch(rows::holdsText)
                || body.stream().allMatch(row -> row.isMissing(start) || row.isInteger(start)));
    return partOfName ? comment : names;
  }

  /** Refuses the last title if it may be a header that does not fit. */
  private void questionTitle(Row row) {
    if (row.any(kinds::isNumber) || row.line() + 1 != body.get(0).line()) {
      return;
    }
    if (delimiter != ' ' && row.filled() > 1) {
      // Words between spaces may be a title, but cells between delimiters are a header.
      takeIfFits(row);
      requireHeader(row);
    } else if (isOneShort(row)
        && hints.rowNames() == null
        && !row.cell(start).contains(" ")
        && column(start).mayBeIndex()) {
      throw source.refusal(
          row.line(),
          "this may be a title, or a header with no cell above the row names. Give %s if the first column names the rows, or else %s.",
          ROW_NAMES.is(true),
          ROW_NAMES.is(false));
    }
  }

  /** Refuses a row below the header that may be the true one, since it leaves out an index. */
  private void questionUnits(Row taken, Row below) {
    boolean leavesOutIndex =
        isOneShort(below)
            || (!below.isEmpty(start) && FirstRow.CORNER.matcher(below.cell(start)).matches());
    if (!below.equals(taken)
        && leavesOutIndex
        && hints.rowNames() == null
        && !hasCorner(start)
        && column(start).countsRows()) {
      throw source.refusal(
          taken.line(),
          "this may be the header, or a title above a header and row numbers. Give %s if it is the header, or else %s.",
          ROW_NAMES.is(false),
          SKIP_LINES.is(taken.line()));
    }
  }

  private void requireHeader(Row row) {
    if (header == null) {
      throw source.refusal(
          row.line(),
          "the header has %s, but %s has %s. %sMake them agree, or leave the header out with %s.",
          Wording.count(row.used(), "cell"),
          source.line(body.get(0).line()),
          end,
          isOneShort(row)
              ? Message.of("If the first column names the rows, give %s. ", ROW_NAMES.is(true))
              : "",
          SKIP_LINES.is(row.line()));
    }
  }

  private boolean isOneShort(Row row) {
    return row.used() == end - 1 && row.indent() == start && (row.size() < end || delimiter == 0);
  }

  private void takeIfFits(Row row) {
    if (isOneShort(row)
        && Objects.requireNonNullElseGet(hints.rowNames(), column(start)::needsNoHeading)) {
      header = row;
      headerShift = 1;
    } else if (row.used() >= end
        && row.used() <= (delimiter == 0 ? row.size() : body.get(0).size())) {
      // A named column counts even if the sample has no value in it.
      header = row;
      start = Math.min(start, row.indent());
      end = row.used();
    } else if (row.used() < end && row.filled() > 1 && (row.size() >= end || delimiter == 0)) {
      header = row;
    }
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
        && column(start + count).fitsIndex()) {
      count++;
    }
    return count;
  }

  private boolean hasCorner(int j) {
    return header != null && FirstRow.CORNER.matcher(names(j, j + 1).get(0)).matches();
  }

  private boolean findRowNames() {
    if (header != null && hasCorner(start)) {
      if (headerShift == 1 || column(start).fitsIndex()) {
        return true;
      }
      throw source.refusal(
          header.line(),
          "the first column has no name, so it may be row names or data. Give %s or %s.",
          ROW_NAMES.is(true),
          ROW_NAMES.is(false));
    }
    return column(start).namesRows(header != null);
  }

  private FirstColumn column(int j) {
    return new FirstColumn(kinds, body, j, end);
  }

  /** Notes each choice. */
  void tell() {
    String line = source.lineWord();
    if (!titles.isEmpty()) {
      Row title = titles.get(0);
      source.note(
          "skipped the text in %s %s (%s).",
          titles.size() == 1 ? line : line + "s",
          Wording.list(titles.stream().map(row -> Integer.toString(row.line())).toList()),
          Wording.quote(title.cell(title.indent())));
    }
    if (header != null) {
      source.note(
          "took %s as the header (%s).",
          source.line(header.line()), Wording.sample(names(first(), end)));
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
        "took column %s as row names (%s).",
        start + 1, Wording.sample(body.stream().map(row -> row.name(start)).toList()));
  }
}
