package dev.ell1.io.internal.table;

import static dev.ell1.io.internal.source.TableHints.DECIMAL;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.source.TableHints;
import dev.ell1.io.internal.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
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

  private static final Pattern DECLARATION = Pattern.compile("\"?sep=(.)\"?\\s*");
  private static final Pattern COMMA_DECIMAL =
      Pattern.compile("[-+\u2212]?\\d+(?:[. \u00a0\u202f]\\d{3})*(?:,\\d+)?(?:[eE][-+]?\\d+)?");

  /** As two integers, 0,05 or -0,5 would have a zero that no program writes. */
  private static final Pattern ONLY_DECIMAL =
      Pattern.compile(".*,0\\d.*|[-\u2212]0,.*|.*,\\d+[eE].*");

  private final NamedFile source;
  private final List<String> sample = new ArrayList<>();
  private final CellKinds kinds = new CellKinds();

  private Delimiters(NamedFile source) {
    this.source = source;
  }

  /** Returns true for the line by which a file tells Excel its delimiter. */
  static boolean isDeclaration(Row row) {
    return row.line() == 1
        && row.used() == 1
        && row.cell(0).startsWith("sep=")
        && row.cell(0).length() < 6;
  }

  static char detect(Source source, TableHints hints) throws IOException {
    try (Lines lines = new Lines(source.text())) {
      return detect(source, lines, hints);
    }
  }

  private static char detect(NamedFile source, Lines lines, TableHints hints) throws IOException {
    Delimiters delimiters = new Delimiters(source);
    List<String> marked = new ArrayList<>();
    int wide = 0;
    while (delimiters.sample.size() < SAMPLE_LINES && wide < MOST_WIDE_LINES && lines.nextLine()) {
      String line = lines.line(SAMPLE_WIDTH);
      if (lines.number() == 1 && DECLARATION.matcher(line).matches()) {
        return line.charAt(line.indexOf('=') + 1);
      }
      String content = line.strip();
      if (lines.number() <= hints.skippedLines() || content.isEmpty()) {
        continue;
      }
      if ("#%".indexOf(content.charAt(0)) < 0) {
        delimiters.sample.add(line);
        wide += line.length() == SAMPLE_WIDTH && delimiters.vote(line) != 0 ? 1 : 0;
      } else if (marked.size() < SAMPLE_LINES) {
        marked.add(line);
      }
    }
    // The name of every row may start as a comment does.
    if (marked.size() >= delimiters.sample.size()
        && delimiters.sample.stream().allMatch(line -> delimiters.vote(line) == 0)) {
      delimiters.sample.addAll(marked);
    }
    if (delimiters.isColumnOfCommaDecimals(hints.decimalMark())) {
      return NONE;
    }
    char elected = delimiters.elect();
    return hints.keepsText() ? delimiters.preferRegular(elected) : elected;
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
    }
    if (mark != null) {
      return mark == ',';
    }
    if (first > 0 && sample.get(first - 1).contains(",")) {
      return false;
    }
    if (pairs.stream().anyMatch(ONLY_DECIMAL.asMatchPredicate())
        && pairs.stream().noneMatch(line -> line.contains("."))) {
      return true;
    }
    // A spreadsheet drops the zeros at the end of a fraction, while every tenth integer has one.
    boolean likeFractions =
        pairs.stream().noneMatch(line -> line.endsWith("0"))
            && pairs.stream().anyMatch(line -> line.length() - line.indexOf(',') > 2);
    boolean hasSingleCells = first > 0 || pairs.size() < body.size();
    if (likeFractions && hasSingleCells && !startsWithIndex(body)) {
      return true;
    }
    if (hasSingleCells || (likeFractions && pairs.size() > 1)) {
      throw source.refusal(
          "has lines such as %s, which may be one number or two. Give %s for one column, or %s for two.",
          Wording.quote(pairs.get(0)), DECIMAL.is("comma"), DECIMAL.is("point"));
    }
    if (pairs.size() > 1
        && pairs.stream().noneMatch(line -> line.endsWith(",0") || line.contains("."))) {
      source.note(
          "read %s as two numbers. If it is one, give %s.",
          Wording.quote(pairs.get(0)), DECIMAL.is("comma"));
    }
    return false;
  }

  /** Returns true if what stands before the commas counts the lines. */
  private static boolean startsWithIndex(List<String> lines) {
    List<Row> rows = lines.stream().map(line -> split(line, ',')).toList();
    return rows.size() >= LEAST_INDEX_LINES && FirstRow.countsUp(rows, 0);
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
    if (winner == NONE) {
      for (char candidate : CANDIDATES) {
        if (candidate != ' ' && votes.containsKey(candidate)) {
          return candidate;
        }
      }
    }
    return winner;
  }

  /** Returns the delimiter that leaves a number and the fewest other cells, or else 0. */
  private char vote(String line) {
    char best = 0;
    int fewest = Integer.MAX_VALUE;
    for (char candidate : CANDIDATES) {
      Row row = split(line, candidate);
      int numbers = 0;
      int texts = 0;
      for (int j = 0; j < row.size() - (line.length() == SAMPLE_WIDTH ? 1 : 0); j++) {
        numbers += kinds.isNumber(row, j) ? 1 : 0;
        texts += kinds.isText(row, j) ? pieces(row, j, candidate) : 0;
      }
      if (numbers > 0 && texts < fewest && (row.size() > 1 || candidate == NONE)) {
        best = candidate;
        fewest = texts;
      }
    }
    return best;
  }

  /** Counts the cells that the delimiters which are preferred to this one would make of a text. */
  private static int pieces(Row row, int j, char delimiter) {
    if (row.form(j) == Row.Form.QUOTED) {
      return 1;
    }
    List<Character> preferred = CANDIDATES.subList(0, CANDIDATES.indexOf(delimiter));
    return 1 + (int) row.cell(j).chars().filter(c -> preferred.contains((char) c)).count();
  }

  private static Row split(String line, char delimiter) {
    char[] text = (delimiter == ' ' ? line.strip().replace('\t', ' ') : line).toCharArray();
    Row row = new Row(TableHints.USUAL_MARKS);
    boolean quoted = false;
    int start = 0;
    for (int at = 0; at <= text.length; at++) {
      if (at == text.length || (text[at] == delimiter && !quoted)) {
        if (delimiter != ' ' || at > start) {
          row.add(text, start, at, Row.Form.BARE);
        }
        start = at + 1;
      } else if (text[at] == '"') {
        quoted = !quoted;
      }
    }
    return row;
  }
}
