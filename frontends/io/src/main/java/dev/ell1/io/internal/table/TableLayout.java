package dev.ell1.io.internal.table;

import static dev.ell1.io.internal.source.Hints.ROW_NAMES;
import static dev.ell1.io.internal.source.Hints.SKIP_LINES;

import com.google.common.collect.Lists;
import dev.ell1.input.Message;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.Hints;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.table.internal.NameIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the numbers of a table stand, judged from its first rows: below which titles and header,
 * and beside which row names. Each choice is noted, and one that could go either way is refused.
 */
final class TableLayout {

  final RowKinds kinds;

  /** The sample's rows of data. */
  final List<Row> body;

  @Nullable Row header;

  /** The index of the first cell in use, which may be a row name. */
  int start;

  /** The index after the last cell in use. */
  int end;

  private final NamedFile source;
  private final Hints hints;
  private final char delimiter;
  private final List<Row> titles = new ArrayList<>();

  /** The number of columns before the data: the row names, and any earlier index beside them. */
  private final int nameColumns;

  /** True if the header has no cell above the row names, as from R's write.table. */
  private boolean shortHeader;

  TableLayout(NamedFile source, Hints hints, char delimiter, Comments sample) {
    this.source = source;
    this.hints = hints;
    this.delimiter = delimiter;
    body = new ArrayList<>(sample.content);
    kinds = new RowKinds(hints, delimiter, body);
    kinds.requireData(source);
    while (body.size() > 1 && kinds.isAboveData(body.get(0), titles)) {
      titles.add(body.remove(0));
    }
    measure();
    if (!Objects.equals(hints.header, false)) {
      findHeader(sample.beforeContent);
    }
    nameColumns = countNameColumns();
  }

  /** Returns the index of the first cell of numbers. */
  int first() {
    return start + nameColumns;
  }

  boolean hasRowNames() {
    return nameColumns > 0;
  }

  /** Returns true if only its words can make the first column row names. */
  boolean startsWithWords() {
    return hints.rowNames == null
        && end - start > 1
        && !hasCorner(start)
        && column(start).holdsWords();
  }

  /** Returns true for a header of numbers, or for one above nothing but text. */
  boolean headerMayBeData() {
    return header != null && !header.isMarked() && (!kinds.hasNumbers || !header.any(Cell::isText));
  }

  /** Returns the names of the cells from ≤ j &lt; to, or none if there is no header. */
  List<String> names(int from, int to) {
    return header == null
        ? List.of()
        : IntStream.range(from, to).mapToObj(header::cell).map(Cell::name).toList();
  }

  String rowNamesHeading() {
    return heading(start).name();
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
    // Of several full rows of text the first has the names, and the others units or remarks.
    boolean single = end - start == 1;
    for (Row row : single ? Lists.reverse(titles) : titles) {
      if (header == null && !row.hasNumber() && (single || row.filled() >= end - start - 1)) {
        takeIfFits(row);
      }
    }
    Row commented = header == null && titles.isEmpty() ? headerIn(comment) : null;
    if (header == null && body.size() > 1 && startsWithHeader(commented != null)) {
      titles.add(body.remove(0));
      measure();
      take(titles.get(titles.size() - 1));
    } else if (header == null && !titles.isEmpty()) {
      questionTitle(titles.get(titles.size() - 1));
    } else if (header == null) {
      header = commented;
    } else {
      questionUnits(header.line(), titles.get(titles.size() - 1));
    }
    if (header != null
        && hints.header == null
        && end - start == 1
        && !header.cell(start).isQuoted()
        && header.cell(start).isQuantity()) {
      throw new FirstRow(source, header, body, start, end)
          .doubt(header.cell(start) + " may be the column's name or its first value");
    }
    titles.removeIf(row -> header != null && row.line() == header.line());
  }

  private boolean startsWithHeader(boolean commentFits) {
    if (!kinds.hasNumbers && hints.keepsText) {
      // A heading does not recur in its own column.
      return hints.header != null || IntStream.range(start, end).noneMatch(this::recurs);
    }
    FirstRow row = new FirstRow(source, body.get(0), body.subList(1, body.size()), start, end);
    return hints.header == null ? row.isHeader(true) : !commentFits || row.mayBeHeader();
  }

  private boolean recurs(int j) {
    String top = body.get(0).cell(j).text();
    return !top.isEmpty() && body.stream().skip(1).anyMatch(row -> row.cell(j).text().equals(top));
  }

  /** Returns the header that the last comment holds, if it has a name for each column. */
  private @Nullable Row headerIn(@Nullable Row comment) {
    if (comment == null || end - start < 2) {
      return null;
    }
    Row names = comment.unmarked(delimiter == ' ', hints.missingMarks);
    if (names.used() != end || names.hasNumber() || names.cell(0).text().endsWith(":")) {
      return null;
    }
    // The sign belongs to "% fat", and to "# rooms" above counts. numpy.savetxt puts it before any
    // header, but writes no text and no workbook.
    boolean partOfName =
        names.size() == comment.size()
            && !names.cell(0).isQuoted()
            && !names.cell(0).isCorner()
            && (comment.cell(0).text().startsWith("%")
                || delimiter == 0
                || IntStream.range(start, end).anyMatch(kinds::holdsText)
                || column(start).cells().stream()
                    .allMatch(cell -> cell.isMissing() || cell.isInteger()));
    return partOfName ? comment : names;
  }

  /** Refuses the last title if it may be a header that does not fit. */
  private void questionTitle(Row row) {
    if (row.hasNumber() || row.line() + 1 != body.get(0).line()) {
      return;
    }
    if (delimiter != ' ' && row.filled() > 1) {
      // Words between spaces may be a title, but cells between delimiters are a header.
      take(row);
    } else if (isOneShort(row)
        && hints.rowNames == null
        && !row.cell(start).text().contains(" ")
        && column(start).mayBeIndex()) {
      throw source.refusal(
          row.line(),
          "this may be a title, or a header with no cell above the row names. Give %s if the first column names the rows, or else %s.",
          ROW_NAMES.is(true),
          ROW_NAMES.is(false));
    }
  }

  /** Refuses a row below the header that may be the true one, since it leaves out an index. */
  private void questionUnits(int taken, Row below) {
    boolean leavesOutIndex =
        isOneShort(below) || (!below.cell(start).isEmpty() && below.cell(start).isCorner());
    if (below.line() != taken
        && leavesOutIndex
        && hints.rowNames == null
        && !hasCorner(start)
        && column(start).countsRows()) {
      throw source.refusal(
          taken,
          "this may be the header, or a title above a header and row numbers. Give %s if it is the header, or else %s.",
          ROW_NAMES.is(false),
          SKIP_LINES.is(taken));
    }
  }

  /** Takes a row as the header, or refuses it. */
  private void take(Row row) {
    takeIfFits(row);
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
        && Objects.requireNonNullElseGet(hints.rowNames, column(start)::needsNoHeading)) {
      header =
          new Row(row.line(), Stream.concat(Stream.of(Cell.EMPTY), row.cells().stream()).toList());
      shortHeader = true;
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
    if (end - start < 2 || !(hints.rowNames != null ? hints.rowNames : findRowNames())) {
      return 0;
    }
    // Each time that pandas reads a table and saves it again, the old index becomes a column.
    int count = 1;
    for (int j = start + 1;
        j + 1 < end && hasCorner(j) && !heading(j).isEmpty() && column(j).fitsIndex();
        j++) {
      count++;
    }
    return count;
  }

  private Cell heading(int j) {
    return header == null ? Cell.EMPTY : header.cell(j);
  }

  private boolean hasCorner(int j) {
    return header != null && heading(j).isCorner();
  }

  private boolean findRowNames() {
    if (header != null && hasCorner(start)) {
      if (shortHeader || column(start).fitsIndex()) {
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
    return new FirstColumn(body, j, end);
  }

  /** Notes each choice. */
  void tell() {
    if (!titles.isEmpty()) {
      String line = source.lineWord() + (titles.size() == 1 ? "" : "s");
      String numbers = Wording.list(Lists.transform(titles, row -> Integer.toString(row.line())));
      source.note("skipped the text in %s %s (%s).", line, numbers, titles.get(0).lead());
    }
    if (header != null) {
      String names = Wording.sample(names(first(), end));
      source.note("took %s as the header (%s).", source.line(header.line()), names);
    }
    if (hasRowNames() && !(hints.keepsText && startsWithWords())) {
      tellRowNames();
    }
    if (nameColumns > 1) {
      String names = Wording.sample(names(start + 1, first()));
      source.note("left out %s, which is an earlier index.", names);
    }
  }

  void tellRowNames() {
    String names = Wording.sample(Lists.transform(column(start).cells(), Cell::name));
    source.note("took column %s as row names (%s).", start + 1, names);
  }
}
