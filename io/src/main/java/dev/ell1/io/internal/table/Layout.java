package dev.ell1.io.internal.table;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.source.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the numbers of a table stand, judged from its first rows: below which titles and header,
 * and beside which row names. Each choice is noted, and one that could go either way is refused.
 */
final class Layout {
  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-./])\\d\\d?\\1\\d{2,4}");
  private static final Pattern INTEGER = Pattern.compile("-?\\d+");

  /** What pandas and R call the first column after reading a file that had row names. */
  private static final Set<String> CORNERS = Set.of("", "Unnamed: 0", "...1");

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

  static boolean isDate(String cell) {
    return DATE.matcher(cell).matches();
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
      if (any(row, kinds::isNumber)
          && counts.merge(row.used(), 1, Integer::sum) >= counts.getOrDefault(typical.used(), 0)) {
        typical = row;
      }
    }
    if (counts.isEmpty() && any(typical, kinds::isText)) {
      throw source.refusal(
          typical.line(),
          "found no number up to here, only text such as %s. If there are numbers, say what separates them with --delimiter."
              .formatted(Wording.quote(typical.cell(typical.indent()))));
    }
    return typical;
  }

  private boolean isAboveData(Row row, Row typical) {
    boolean narrow = row.used() < typical.used();
    if (!any(row, kinds::isNumber)) {
      // With --no-header, a full row of text is bad data, and is refused as such.
      return any(row, kinds::isName)
          && (narrow || !Objects.equals(hints.header(), false))
          && (any(row, (named, j) -> kinds.isName(named, j) && !kinds.isText(typical, j))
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
          && !any(row, kinds::isNumber)
          && (end - start == 1 || filled(row) >= end - start - 1)) {
        takeIfFits(row);
      }
    }
    if (header == null
        && body.size() > 1
        && (hints.header() != null || isHeaderWithNumbers(body.get(0), body.get(1)))) {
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
          && !any(row, kinds::isNumber)
          && row.line() + 1 == body.get(0).line()) {
        takeIfFits(row);
        requireHeader(row);
      }
    } else if (header == null && comment != null && end - start > 1) {
      Row row = comment.uncommented(delimiter == ' ');
      if (row.used() == end && !any(row, kinds::isNumber) && !row.cell(0).endsWith(":")) {
        header = row;
      }
    }
    if (header != null
        && hints.header() == null
        && end - start == 1
        && header.form(start) != Row.Form.QUOTED
        && kinds.isQuantity(header, start)) {
      throw doubt(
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
            && (countsUp(body, 1) || body.stream().allMatch(row -> kinds.isName(row, start))));
  }

  private boolean isHeaderWithNumbers(Row row, Row next) {
    List<Row> rest = body.subList(1, body.size());
    if (isQuotedHeader(row, next)) {
      return true;
    }
    if (end - start > 1 && CORNERS.contains(row.cell(start)) && !next.isEmpty(start)) {
      return countsAcross(row, start + 1)
          || kinds.isName(next, start)
          || countsUp(rest, 0)
          || countsUp(rest, 1);
    }
    int[] texts =
        IntStream.range(start, end)
            .filter(j -> kinds.isText(row, j) && kinds.isNumber(next, j))
            .toArray();
    if (texts.length > 0) {
      if (Arrays.stream(texts).allMatch(j -> kinds.isName(row, j) && !kinds.isQuantity(row, j))
          && (2 * texts.length > end - start || isScale(row))) {
        return true;
      }
      throw doubt(
          row,
          Wording.quote(row.cell(texts[0]))
              + " is not a number, so this may be a header or a row with a slip");
    }
    boolean floats =
        end - start > 2
            ? rest.stream().anyMatch(data -> any(data, Row::hasMark))
            : rest.stream().allMatch(data -> data.hasMark(start) && data.hasMark(end - 1));
    if (countsAcross(row, start) && floats) {
      if (end - start > 1) {
        throw doubt(row, "the numbers 0, 1, ... may be data or the header that pandas writes");
      }
      source.note(
          "took the 0 in line "
              + row.line()
              + " as a value. If pandas wrote it as a header, give --header.");
    } else if (end - start > 2 && countsAcross(row, start)) {
      source.note(
          "took line " + row.line() + " as data. If pandas wrote it as a header, give --header.");
    }
    return false;
  }

  /**
   * R and ell1 quote names and never numbers. A spreadsheet also quotes numbers that hold a comma.
   */
  private boolean isQuotedHeader(Row row, Row next) {
    return row.used() > 0
        && !any(row, (names, j) -> names.form(j) != Row.Form.QUOTED)
        && any(row, (names, j) -> !names.cell(j).contains(",") || !kinds.isNumber(names, j))
        && any(next, (data, j) -> data.form(j) == Row.Form.BARE && kinds.isNumber(data, j));
  }

  private BadInputException doubt(Row row, String reason) {
    return source.refusal(row.line(), reason + ". Give --header or --no-header.");
  }

  /** Returns true if the row's numbers, three or more, rise or fall like years or wavelengths. */
  private boolean isScale(Row row) {
    double[] values =
        IntStream.range(start, end)
            .mapToDouble(j -> kinds.value(row, j))
            .filter(Double::isFinite)
            .toArray();
    return values.length > 2
        && IntStream.range(1, values.length)
            .allMatch(k -> (values[k] - values[k - 1]) * (values[1] - values[0]) > 0);
  }

  private boolean countsAcross(Row row, int from) {
    return IntStream.range(from, end).allMatch(j -> row.cell(j).equals(Integer.toString(j - from)));
  }

  private boolean countsUp(List<Row> rows, int from) {
    return IntStream.range(0, rows.size())
        .allMatch(i -> rows.get(i).cell(start).equals(Integer.toString(from + i)));
  }

  private boolean findRowNames() {
    if (headerShift == 1) {
      return true;
    }
    if (header != null && CORNERS.contains(header.cell(start))) {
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

  private static boolean any(Row row, BiPredicate<Row, Integer> test) {
    return IntStream.range(0, row.size()).anyMatch(j -> test.test(row, j));
  }
}
