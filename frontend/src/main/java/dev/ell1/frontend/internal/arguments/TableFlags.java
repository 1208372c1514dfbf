package dev.ell1.frontend.internal.arguments;

import dev.ell1.input.BadInputException;
import dev.ell1.io.ReadOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;

/** The flags that settle how tables are read. They hold for every table that a command reads. */
public final class TableFlags {
  private static final Flag<Boolean> HEADER =
      Flag.negatable("header", "Whether a table's first row names the columns. Default: detected.");
  private static final Flag<Boolean> ROW_NAMES =
      Flag.negatable("row-names", "Whether its first column names the rows. Default: detected.");
  private static final Flag<String> DELIMITER =
      Flag.text(
          "delimiter",
          "CHAR",
          "Between its cells: comma, semicolon, tab, space or any one character.");
  private static final Flag<String> DECIMAL =
      Flag.text("decimal", "MARK", "Its decimal mark: point or comma.");
  private static final Flag<String> ENCODING =
      Flag.text("encoding", "NAME", "Its encoding, such as windows-1251 or Shift_JIS.");
  private static final Flag<Integer> SKIP_LINES =
      Flag.integer("skip-lines", "N", "Leave out its first N lines.");

  /** These flags, in the order of the help. */
  public static final List<Flag<?>> ALL =
      List.of(HEADER, ROW_NAMES, DELIMITER, DECIMAL, ENCODING, SKIP_LINES);

  private TableFlags() {}

  /** Returns the options that these flags give. */
  public static ReadOptions readOptions(Arguments given) {
    ReadOptions options = ReadOptions.defaults().withSkippedLines(given.get(SKIP_LINES, 0));
    if (given.has(HEADER)) {
      options = options.withHeader(given.isOn(HEADER));
    }
    if (given.has(ROW_NAMES)) {
      options = options.withRowNames(given.isOn(ROW_NAMES));
    }
    if (given.has(DELIMITER)) {
      options =
          options.withDelimiter(
              character(given, DELIMITER, "comma, semicolon, tab, space or one character"));
    }
    if (given.has(DECIMAL)) {
      options = options.withDecimalMark(character(given, DECIMAL, "point or comma"));
    }
    return given.has(ENCODING) ? options.withEncoding(charset(given.require(ENCODING))) : options;
  }

  private static char character(Arguments arguments, Flag<String> flag, String choices) {
    String given = arguments.require(flag);
    return switch (given.toLowerCase(Locale.ROOT)) {
      case "comma" -> ',';
      case "point", "dot" -> '.';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        BadInputException.check(
            given.length() == 1, "%s takes %s, not '%s'.", flag, choices, given);
        yield given.charAt(0);
      }
    };
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--encoding "
              + name
              + " is unknown. Examples are UTF-8, windows-1250, Shift_JIS and GBK.",
          e);
    }
  }
}
