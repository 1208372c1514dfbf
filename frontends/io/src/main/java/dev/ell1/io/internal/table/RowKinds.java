package dev.ell1.io.internal.table;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import dev.ell1.input.Message;
import dev.ell1.io.internal.source.Hints;
import dev.ell1.io.internal.source.NamedFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the rows of data from the text above and below them, by what the first rows are like. */
final class RowKinds {
  /** A sentence rather than a name: it has a colon, four words, or the sign of a footnote. */
  private static final Predicate<String> SENTENCE =
      Pattern.compile("(?s).*: .*|(?:[*\u2020]|\\(?\\w\\) ).*|\\S+(?: \\S+){3} .*")
          .asMatchPredicate();

  /** What a row of units has for a pure number. */
  private static final Set<String> NO_UNIT = Set.of("", "-", "\u2013", "%");

  final boolean hasNumbers;
  private final Hints hints;
  private final char delimiter;
  private final List<Row> data = new ArrayList<>();

  /** For each column, its cells of text less its numbers. */
  private final int[] leadOfText;

  /** The last row of the commonest length. */
  private Row typical = new Row(0, List.of());

  /** Takes rows of which none is blank. */
  RowKinds(Hints hints, char delimiter, List<Row> sample) {
    this.hints = hints;
    this.delimiter = delimiter;
    // Titles stand above the first number, so they have no vote on the length of a row.
    List<Row> voters = sample.stream().dropWhile(row -> !row.hasNumber()).toList();
    Multiset<Integer> lengths = HashMultiset.create();
    for (Row row : voters.isEmpty() ? sample : voters) {
      lengths.add(row.used());
      typical = lengths.count(row.used()) >= lengths.count(typical.used()) ? row : typical;
    }
    // Full rows of text are data too, but for the first two, which may be a header and its units.
    int full = 0;
    for (Row row : sample) {
      if (voters.isEmpty() || row.hasNumber() || (isFull(row) && ++full > 2)) {
        data.add(row);
      }
    }
    leadOfText = new int[data.stream().mapToInt(Row::size).max().orElse(0)];
    for (Row row : data) {
      Arrays.setAll(
          leadOfText,
          j -> leadOfText[j] + (row.cell(j).isNumber() ? -1 : row.cell(j).isMissing() ? 0 : 1));
    }
    // Where text is data, a few numbers in a column of text are levels.
    hasNumbers =
        data.stream()
            .anyMatch(
                row ->
                    hints.keepsText ? amongNumbers(row).anyMatch(Cell::isNumber) : row.hasNumber());
  }

  /** Returns true if the sample has more text than numbers in a column. */
  boolean holdsText(int j) {
    return j < leadOfText.length && leadOfText[j] > 0;
  }

  /** Returns true if the first of several columns holds text. */
  boolean startsWithText() {
    return leadOfText.length > 1 && holdsText(0);
  }

  /** Returns the cells that stand in columns of numbers. */
  private Stream<Cell> amongNumbers(Row row) {
    return IntStream.range(0, row.size()).filter(j -> !holdsText(j)).mapToObj(row::cell);
  }

  /** Refuses text without numbers, unless text is wanted and there is more of it than a header. */
  void requireData(NamedFile source) {
    if (hasNumbers || !typical.any(Cell::isText)) {
      return;
    } else if (!hints.keepsText) {
      // Another delimiter can help only if the text has digits in it.
      boolean digits = typical.any(cell -> cell.text().chars().anyMatch(Character::isDigit));
      Object wayOut =
          digits
              ? Message.of(
                  " If there are numbers, say what separates them with %s.", Hints.DELIMITER)
              : "";
      throw source.refusal(
          typical.line(),
          "found no number up to here, only text such as %s.%s",
          typical.lead(),
          wayOut);
    }
    source.require(
        data.size() > 1 || hints.expectedRows > 0 || Objects.equals(hints.header, false),
        "has only one row, of text. If that is data rather than a header, give %s.",
        Hints.HEADER.is(false));
  }

  /** Returns true for a row as wide as the data, with no text where the data have numbers. */
  boolean fits(Row row) {
    return row.used() > 0
        && row.used() <= leadOfText.length
        && (delimiter == 0 || row.size() >= typical.used())
        && !row.cell(0).text().endsWith(":")
        && amongNumbers(row).skip(holdsText(0) ? 0 : 1).noneMatch(Cell::isName)
        && (row.hasNumber() || (holdsText(0) && (row.used() > 1 || leadOfText.length == 1)));
  }

  /** Returns true for a title, a header or a row of units, given the rows above it. */
  boolean isAboveData(Row row, List<Row> above) {
    boolean narrow = row.used() < typical.used();
    if (!hasNumbers && hints.keepsText) {
      return narrow && row.used() == 1;
    } else if (row.hasNumber()) {
      // A title may hold a number, as "Run of 3 May" or "Samples,20" do, but it has another width.
      boolean otherWidth = delimiter == ' ' ? row.size() != typical.size() : narrow;
      return otherWidth && row.lead().isName() && typical.cell(row.indent()).isNumber();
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
    // header, a name with nothing beside it is a row whose values are missing.
    return row.any(Cell::isName)
        && (narrow || !Objects.equals(hints.header, false))
        && (amongNumbers(row).anyMatch(Cell::isName)
            || (row.size() != typical.size() && !(header >= 0 && delimiter == 0))
            || (row.used() == 1 && header < 0));
  }

  private boolean isFull(Row row) {
    return row.used() == typical.used() && row.indent() <= typical.indent() + 1;
  }

  /** Returns true for a row that has units, or the signs for none, and no cell above text. */
  private boolean isUnits(Row row) {
    return IntStream.range(0, row.size())
        .allMatch(
            j -> NO_UNIT.contains(row.cell(j).text()) || (!holdsText(j) && row.cell(j).isName()));
  }

  /** Returns true for a row of text that is not data, such as a footnote or a second header. */
  boolean isRemark(Row row) {
    if (!hasNumbers || row.hasNumber() || typical.filled() < 2) {
      return false;
    } else if (row.filled() == 1 && row.lead().isName()) {
      int j = row.indent();
      Predicate<Row> hasSentence = any -> SENTENCE.test(any.cell(j).text());
      return (delimiter != 0 && row.size() < typical.used())
          || !holdsText(j)
          || (hasSentence.test(row) && data.stream().noneMatch(hasSentence));
    }
    // One word among the numbers is a slip, which is refused with its column.
    return amongNumbers(row).filter(Cell::isName).count() > 1;
  }
}
