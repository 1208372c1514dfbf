package dev.ell1.io.internal.table;

import static dev.ell1.io.internal.source.Hints.DECIMAL;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.Hints;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what separates the cells of a text table, from its first lines. */
final class Delimiters {
  /** Stands for the delimiter of a single column: a character that no table holds. */
  static final char NONE = '\u001f';

  /** In order of preference: a comma or space may also be part of a number or a name. */
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',', ' ', NONE);

  private static final int SAMPLE_LINES = 200;
  private static final int VOTING_LINES = 24;
  private static final int SAMPLE_WIDTH = 400;
  private static final int MOST_WIDE_LINES = 8;
  private static final int LEAST_INDEX_LINES = 4;

  /** The line by which a file tells Excel its delimiter. */
  static final Pattern DECLARATION = Pattern.compile("\"?sep=(.)\"?\\s*");

  private static final Pattern COMMA_DECIMAL =
      Pattern.compile("[-+\u2212]?\\d+(?:[. \u00a0\u202f]\\d{3})*(?:,\\d+)?(?:[eE][-+]?\\d+)?");

  /** As two integers, 0,05 or -0,5 would have a zero that no program writes. */
  private static final Pattern ONLY_DECIMAL =
      Pattern.compile(".*,0\\d.*|[-\u2212]0,.*|.*,\\d+[eE].*");

  private final Source source;
  private final List<String> sample = new ArrayList<>();

  private Delimiters(Source source) {
    this.source = source;
  }

  static char detect(Source source) throws IOException {
    try (Lines lines = new Lines(source)) {
      return new Delimiters(source).detect(lines, source.hints());
    }
  }

  private char detect(Lines lines, Hints hints) throws IOException {
    List<String> marked = new ArrayList<>();
    int wide = 0;
    while (sample.size() < SAMPLE_LINES && wide < MOST_WIDE_LINES && lines.nextLine()) {
      String line = Ascii.truncate(lines.line(), SAMPLE_WIDTH, "");
      if (lines.number == 1 && DECLARATION.matcher(line).matches()) {
        return line.charAt(line.indexOf('=') + 1);
      } else if (lines.number <= hints.skippedLines || line.isBlank()) {
        continue;
      }
      if ("#%".indexOf(line.strip().charAt(0)) < 0) {
        sample.add(line);
        wide += line.length() == SAMPLE_WIDTH && vote(line) != 0 ? 1 : 0;
      } else if (marked.size() < SAMPLE_LINES) {
        marked.add(line);
      }
    }
    // The name of every row may start as a comment does.
    if (marked.size() >= sample.size() && sample.stream().allMatch(line -> vote(line) == 0)) {
      sample.addAll(marked);
    }
    if (isColumnOfCommaDecimals(hints.decimalMark)) {
      return NONE;
    }
    return hints.keepsText ? preferRegular(elect()) : elect();
  }

  /**
   * Text may hold any character, and a table may hold no number to vote. So a delimiter that gives
   * every line the same number of cells wins over one that does not.
   */
  private char preferRegular(char elected) {
    boolean cut = sample.stream().anyMatch(line -> line.length() == SAMPLE_WIDTH);
    if (cut || elected == NONE || isRegular(elected)) {
      return elected;
    }
    return CANDIDATES.stream().filter(this::isRegular).findFirst().orElse(elected);
  }

  private boolean isRegular(char delimiter) {
    // Spaces are common within cells, so they have to divide the header too.
    List<String> lines = delimiter == ' ' ? sample : lastLines();
    int[] widths =
        lines.stream().mapToInt(line -> split(line, delimiter).size()).distinct().toArray();
    return widths.length == 1 && widths[0] > 1;
  }

  private List<String> lastLines() {
    return sample.subList(Math.max(0, sample.size() - VOTING_LINES), sample.size());
  }

  /** Tells one column of numbers such as 1,5 from two columns of integers. */
  private boolean isColumnOfCommaDecimals(@Nullable Character mark) {
    int first = 0;
    while (first < sample.size() && vote(sample.get(first)) == 0) {
      first++;
    }
    List<String> body = sample.subList(first, sample.size()).stream().map(String::strip).toList();
    List<String> pairs = body.stream().filter(line -> line.contains(",")).toList();
    if (pairs.isEmpty() || !body.stream().allMatch(COMMA_DECIMAL.asMatchPredicate())) {
      return false;
    } else if (mark != null || (first > 0 && sample.get(first - 1).contains(","))) {
      return Objects.equals(mark, ',');
    }
    boolean noPoint = pairs.stream().noneMatch(line -> line.contains("."));
    if (noPoint && pairs.stream().anyMatch(ONLY_DECIMAL.asMatchPredicate())) {
      return true;
    }
    // A spreadsheet drops the zeros at the end of a fraction, while every tenth integer has one.
    boolean likeFractions =
        pairs.stream().noneMatch(line -> line.endsWith("0"))
            && pairs.stream().anyMatch(line -> line.length() - line.indexOf(',') > 2);
    boolean hasSingleCells = first > 0 || pairs.size() < body.size();
    List<Cell> wholeParts = Lists.transform(body, line -> split(line, ',').get(0));
    boolean index =
        body.size() >= LEAST_INDEX_LINES
            && (FirstRow.counts(wholeParts, 0) || FirstRow.counts(wholeParts, 1));
    if (likeFractions && hasSingleCells && !index) {
      return true;
    }
    String example = Wording.quote(pairs.get(0));
    source.require(
        !hasSingleCells && !(likeFractions && pairs.size() > 1),
        "has lines such as %s, which may be one number or two. Give %s for one column, or %s for two.",
        example,
        DECIMAL.is("comma"),
        DECIMAL.is("point"));
    if (pairs.size() > 1 && noPoint && pairs.stream().noneMatch(line -> line.endsWith(",0"))) {
      source.note("read %s as two numbers. If it is one, give %s.", example, DECIMAL.is("comma"));
    }
    return false;
  }

  /**
   * Lets the last lines vote, as the first may be titles. Of two with equal votes the later wins.
   */
  private char elect() {
    Map<Character, Integer> votes = new HashMap<>();
    char winner = ',';
    for (String line : lastLines()) {
      char vote = vote(line);
      if (vote != 0 && votes.merge(vote, 1, Integer::sum) >= votes.getOrDefault(winner, 0)) {
        winner = vote;
      }
    }
    // Short lines do not make a single column of a table that also has long ones.
    Stream<Character> voted =
        CANDIDATES.stream().filter(each -> each != ' ' && votes.containsKey(each));
    return winner == NONE ? voted.findFirst().orElseThrow() : winner;
  }

  /** Returns the delimiter that leaves a number and the fewest other cells, or else 0. */
  private static char vote(String line) {
    char best = 0;
    int fewest = Integer.MAX_VALUE;
    for (char candidate : CANDIDATES) {
      List<Cell> all = split(line, candidate);
      List<Cell> whole =
          all.subList(0, Math.max(0, all.size() - (line.length() == SAMPLE_WIDTH ? 1 : 0)));
      int texts =
          whole.stream().filter(Cell::isText).mapToInt(cell -> pieces(cell, candidate)).sum();
      if (texts < fewest
          && (all.size() > 1 || candidate == NONE)
          && whole.stream().anyMatch(Cell::isNumber)) {
        best = candidate;
        fewest = texts;
      }
    }
    return best;
  }

  /** Counts the cells that the delimiters which are preferred to this one would make of a text. */
  private static int pieces(Cell cell, char delimiter) {
    List<Character> preferred =
        CANDIDATES.subList(0, cell.isQuoted() ? 0 : CANDIDATES.indexOf(delimiter));
    return 1 + (int) cell.text().chars().filter(c -> preferred.contains((char) c)).count();
  }

  private static List<Cell> split(String line, char delimiter) {
    return TextRows.split(line, delimiter, Hints.USUAL_MARKS);
  }
}
