package dev.ell1.io.internal.table;

import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.source.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the numbers of a table stand, judged from its first rows: below which titles and header,
 * and beside which row names. Each choice is noted, and one that could go either way is refused.
 */
final class Layout {

  private static final Pattern INTEGER = Pattern.compile("-?\\d+");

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
  private boolean rowNames;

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
    Row typical = typicalRow();
    while (body.size() > 1 && isAboveData(body.get(0), typical)) {
      titles.add(body.remove(0));
    }
    measure();
    findHeader(comment);
    // A hint that is meant for a matrix must not take the only column of its right-hand side.
    rowNames = end - start > 1 && (hints.rowNames() != null ? hints.rowNames() : findRowNames());
    tell();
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
    return rowNames ? start + 1 : start;
  }

  /** Returns the index after the last cell of numbers. */
  int end() {
    return end;
  }

  boolean hasRowNames() {
    return rowNames;
  }

  List<String> columnNames() {
    Row names = header;
    return names == null
        ? List.of()
        : IntStream.range(first(), end).mapToObj(j -> names.name(j - headerShift)).toList();
  }

  /** Returns the last row of the commonest length among those that hold a number. */
  private Row typicalRow() {
    Map<Integer, Integer> counts = new HashMap<>();
    Row typical = body.get(body.size() - 1);
    for (Row row : body) {
      if (row.any(kinds::isNumber)
          && counts.merge(row.used(), 1, Integer::sum) >= counts.getOrDefault(typical.used(), 0)) {
        typical = row;
      }
    }
    if (counts.isEmpty() && typical.any(kinds::isText)) {
      throw source.refusal(
          typical.line(),
          "found no number up to here, only text such as %s. If there are numbers, say what separates them with --delimiter."
              .formatted(Wording.quote(typical.cell(typical.indent()))));
    }
    return typical;
  }

  private boolean isAboveData(Row row, Row typical) {
    boolean narrow = row.used() < typical.used();
    if (!row.any(kinds::isNumber)) {
      // With --no-header, a full row of text is bad data, and is refused as such.
      return row.any(kinds::isName)
          && (narrow || !Objects.equals(hints.header(), false))
          && (row.any((named, j) -> kinds.isName(named, j) && !kinds.isText(typical, j))
              || row.size() != typical.size()
              || row.used() == 1);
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
    if (header == null
        && body.size() > 1
        && (hints.header() != null || new FirstRow(source, kinds, body, start, end).isHeader())) {
      titles.add(body.remove(0));
      measure();
      Row row = titles.get(titles.size() - 1);
      takeIfFits(row);
      requireHeader(row);
    } else if (header == null && !titles.isEmpty()) {
      Row row = titles.get(titles.size() - 1);
      // Words between spaces are a title unless they fit, but cells between delimiters are a
      // header.
      if (delimiter != ' '
          && filled(row) > 1
          && !row.any(kinds::isNumber)
          && row.line() + 1 == body.get(0).line()) {
        takeIfFits(row);
        requireHeader(row);
      }
    } else if (header == null && comment != null && end - start > 1) {
      Row row = comment.uncommented(delimiter == ' ');
      if (row.used() == end && !row.any(kinds::isNumber) && !row.cell(0).endsWith(":")) {
        header = row;
      }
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

  private void requireHeader(Row row) {
    if (header == null) {
      throw source.refusal(
          row.line(),
          "the header has %s, but line %s has %s. Make them agree, or leave the header out with --skip-lines %s."
              .formatted(Wording.count(row.used(), "cell"), body.get(0).line(), end, row.line()));
    }
  }

  private void takeIfFits(Row row) {
    if (row.used() == end - 1
        && row.indent() == start
        && (row.size() < end || delimiter == 0)
        && hasLabels()) {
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

  /** Returns true if the first column is what R writes under no heading. */
  private boolean hasLabels() {
    return Objects.requireNonNullElse(hints.rowNames(), false)
        || (delimiter != 0
            && body.stream()
                .allMatch(
                    row ->
                        row.form(start) == Row.Form.QUOTED
                            && row.form(start + 1) != Row.Form.QUOTED))
        || (end - start > 2
            && (FirstRow.countsUp(body, start, 1)
                || body.stream().allMatch(row -> kinds.isName(row, start))));
  }

  private boolean findRowNames() {
    if (headerShift == 1) {
      return true;
    }
    if (header != null && FirstRow.CORNERS.contains(header.cell(start))) {
      if (body.stream()
          .allMatch(
              row ->
                  !kinds.isNumber(row, start)
                      || row.form(start) == Row.Form.QUOTED
                      || INTEGER.matcher(row.cell(start)).matches())) {
        return true;
      }
      throw source.refusal(
          header.line(),
          "the first column has no name, so it may be row names or data. Give --row-names or --no-row-names.");
    }
    // Text that repeats is a category, which must not vanish from a regression.
    Set<String> seen = new HashSet<>();
    return body.stream().allMatch(row -> kinds.isName(row, start) && seen.add(row.cell(start)))
        && !body.stream()
            .allMatch(
                row ->
                    kinds.isQuantity(row, start) && Character.isDigit(row.cell(start).charAt(0)));
  }

  private void tell() {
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
              .formatted(line, header.line(), Wording.sample(columnNames())));
    }
    if (rowNames) {
      source.note(
          "took column %s as row names (%s)."
              .formatted(
                  start + 1, Wording.sample(body.stream().map(row -> row.name(start)).toList())));
    }
  }

  private static int filled(Row row) {
    return (int) IntStream.range(0, row.size()).filter(j -> !row.isEmpty(j)).count();
  }
}
