package dev.ell1.jobs.internal.arguments;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import dev.ell1.io.ReadOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The flags that settle how tables are read. They hold for every table that a command reads. */
public final class TableFlags {
  private static final Flag<Boolean> HEADER =
      Flag.negatable("header", "Whether a table's first row names the columns. Default: detected.");

  /** Whether there are row names. Either way, it keeps a row that looks like totals. */
  public static final Flag<Boolean> ROW_NAMES =
      Flag.negatable("row-names", "Whether its first column names the rows. Default: detected.");

  private static final Flag<String> DELIMITER =
      Flag.text(
          "delimiter",
          "CHAR",
          "Between its cells: comma, semicolon, tab, space or any one character.");
  private static final Flag<String> DECIMAL =
      Flag.text("decimal", "MARK", "Its decimal mark: point or comma.");
  private static final Flag<String> ENCODING =
      Flag.text(
          "encoding", "NAME", "Its encoding, such as windows-1252 or Shift_JIS. Default: UTF-8.");

  /** The marks of a missing cell. */
  public static final Flag<String[]> NA =
      Flag.texts(
          "na",
          "A,B",
          "What a missing cell is written as, in place of NA, ? and the like. An empty cell always is.");

  private static final Flag<Integer> SKIP_LINES =
      Flag.integer("skip-lines", "N", "Leave out its first N lines.");

  /** These flags, in the order of the help. */
  public static final List<Flag<?>> ALL =
      List.of(HEADER, ROW_NAMES, DELIMITER, DECIMAL, ENCODING, NA, SKIP_LINES);

  private static final Map<String, Character> MARKS =
      Map.of(
          "comma",
          ',',
          "point",
          '.',
          "dot",
          '.',
          "semicolon",
          ';',
          "tab",
          '\t',
          "\\t",
          '\t',
          "space",
          ' ');

  private TableFlags() {}

  /** Returns the options that these flags give. */
  static ReadOptions readOptions(Arguments given) {
    ReadOptions options = forLists(given).withSkippedLines(given.get(SKIP_LINES, 0));
    options = given.change(options, HEADER, ReadOptions::withHeader);
    options = given.change(options, ROW_NAMES, ReadOptions::withRowNames);
    options = given.change(options, DELIMITER, (plain, word) -> plain.withDelimiter(mark(word)));
    options = given.change(options, DECIMAL, (plain, word) -> plain.withDecimalMark(mark(word)));
    return given.has(NA) ? options.withMissingMarks(given.items(NA)) : options;
  }

  static ReadOptions forLists(Arguments given) {
    try {
      return ReadOptions.defaults().withEncoding(Charset.forName(given.get(ENCODING, "UTF-8")));
    } catch (IllegalArgumentException unknown) {
      throw refusal(
          "%s is unknown. Examples are UTF-8, windows-1250, Shift_JIS and GBK.",
          ENCODING.is(given.require(ENCODING)));
    }
  }

  private static char mark(String word) {
    Character named = MARKS.get(word.toLowerCase(Locale.ROOT));
    check(
        named != null || word.length() == 1,
        "'%s' is no mark. Give comma, point, semicolon, tab, space or one character.",
        word);
    return named == null ? word.charAt(0) : named;
  }
}
