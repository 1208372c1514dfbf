package dev.ell1.io.internal.table;

import com.google.common.collect.Iterables;
import dev.ell1.input.Message;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.TableHints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the rows of data from the text above and below them, by what the first rows are like. */
final class RowKinds {
  /** A sentence rather than a name: it has a colon, four words, or the sign of a footnote. */
  private static final Pattern SENTENCE =
      Pattern.compile("(?s).*: .*|(?:[*\u2020]|\\(?\\w\\) ).*|\\S+(?: \\S+){3} .*");

  /** What a row of units has for a pure number. */
  private static final Set<String> NO_UNIT = Set.of("", "-", "\u2013", "%");

  private final CellKinds kinds;
  private final TableHints hints;
  private final char delimiter;
  private final List<Row> data = new ArrayList<>();
  private final boolean hasNumbers;
  private final boolean[] textColumns;

  /** The last row of the commonest length. */
  private final Row typical;

  /** Takes one row or more, none of which is blank. */
  RowKinds(CellKinds kinds, TableHints hints, char delimiter, List<Row> sample) {
    this.kinds = kinds;
    this.hints = hints;
    this.delimiter = delimiter;
    // Titles stand above the first number, so they have no vote on the length of a row.
    List<Row> voters = sample.stream().dropWhile(row -> !row.any(kinds::isNumber)).toList();
    Map<Integer, Integer> counts = new HashMap<>();
    Row commonest = sample.get(0);
    for (Row row : voters.isEmpty() ? sample : voters) {
      if (counts.merge(row.used(), 1, Integer::sum) >= counts.getOrDefault(commonest.used(), 0)) {
        commonest = row;
      }
    }
    typical = commonest;
    // Full rows of text are data too, but for the first two, which may be a header and its units.
    int full = 0;
    for (Row row : sample) {
      if (voters.isEmpty() || row.any(kinds::isNumber) || (isFull(row) && ++full > 2)) {
        data.add(row);
      }
    }
    textColumns = kinds.textColumns(data);
    // Where text is data, a few numbers in a column of text are levels.
    BiPredicate<Row, Integer> isValue =
        (row, j) -> kinds.isNumber(row, j) && !(hints.keepsText() && holdsText(j));
    hasNumbers = data.stream().anyMatch(row -> row.any(isValue));
  }

  /** Returns for each column whether it has more text than numbers. */
  boolean[] textColumns() {
    return textColumns;
  }

  boolean hasNumbers() {
    return hasNumbers;
  }

  /** Returns true if the sample has more text than numbers in a column. */
  boolean holdsText(int j) {
    return j < textColumns.length && textColumns[j];
  }

  /** Refuses text without numbers, unless text is wanted and there is more of it than a header. */
  void requireData(NamedFile source) {
    if (hasNumbers || !typical.any(kinds::isText)) {
      return;
    }
    if (!hints.keepsText()) {
      // Another delimiter can help only if the text has digits in it.
      boolean digits = typical.any((row, j) -> row.cell(j).chars().anyMatch(Character::isDigit));
      throw source.refusal(
          typical.line(),
          "found no number up to here, only text such as %s.%s",
          Wording.quote(typical.cell(typical.indent())),
          digits
              ? Message.of(
                  " If there are numbers, say what separates them with %s.", TableHints.DELIMITER)
              : "");
    }
    if (data.size() == 1 && hints.expectedRows() == 0 && !Objects.equals(hints.header(), false)) {
      throw source.refusal(
          "has only one row, of text. If that is data rather than a header, give %s.",
          TableHints.HEADER.is(false));
    }
  }

  /** Returns true for a title, a header or a row of units, given the rows above it. */
  boolean isAboveData(Row row, List<Row> above) {
    boolean narrow = row.used() < typical.used();
    if (!hasNumbers && hints.keepsText()) {
      return narrow && row.used() == 1;
    }
    if (row.any(kinds::isNumber)) {
      // A title may hold a number, as "Run of 3 May" or "Samples,20" do, but it has another width.
      boolean otherWidth = delimiter == ' ' ? row.size() != typical.size() : narrow;
      return otherWidth && kinds.isName(row, row.indent()) && kinds.isNumber(typical, row.indent());
    }
    int header = Iterables.indexOf(above, this::isFull);
    if (header >= 0 && row.used() > 1 && (isFull(row) || row.size() == typical.size())) {
      return header == above.size() - 1 && isUnits(row);
    } else if (typical.used() == 1
        && above.size() > 1
        && above.get(above.size() - 2).line() == row.line() - 2) {
      // In a single column a title is as long as the header, and only one such line is allowed for.
      return false;
    }
    // Told that there is no header, a full row of text is bad data, and is refused as such. Below a
    // header, a
    // name with nothing beside it is a row whose values are missing.
    return row.any(kinds::isName)
        && (narrow || !Objects.equals(hints.header(), false))
        && (countNamesAmongNumbers(row) > 0
            || (row.size() != typical.size() && !(header >= 0 && delimiter == 0))
            || (row.used() == 1 && header < 0));
  }

  private boolean isFull(Row row) {
    return row.used() == typical.used() && row.indent() <= typical.indent() + 1;
  }

  /** Returns true for a row that has units, or the signs for none, and no cell above text. */
  private boolean isUnits(Row row) {
    return !row.any(
        (units, j) ->
            !NO_UNIT.contains(units.cell(j)) && (holdsText(j) || !kinds.isName(units, j)));
  }

  /** Returns true for a row of text that is not data, such as a footnote or a second header. */
  boolean isRemark(Row row) {
    if (!hasNumbers || typical.filled() < 2 || row.any(kinds::isNumber)) {
      return false;
    }
    int j = row.indent();
    if (row.filled() == 1 && kinds.isName(row, j)) {
      return (delimiter != 0 && row.size() < typical.used())
          || !holdsText(j)
          || (isSentence(row, j) && data.stream().noneMatch(other -> isSentence(other, j)));
    }
    // One word among the numbers is a slip, which is refused with its column.
    return countNamesAmongNumbers(row) > 1;
  }

  private static boolean isSentence(Row row, int j) {
    return SENTENCE.matcher(row.cell(j)).matches();
  }

  private long countNamesAmongNumbers(Row row) {
    return IntStream.range(0, row.size())
        .filter(j -> !holdsText(j) && kinds.isName(row, j))
        .count();
  }
}
