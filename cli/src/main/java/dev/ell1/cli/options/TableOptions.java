package dev.ell1.cli.options;

import dev.ell1.input.BadInputException;
import dev.ell1.io.ReadOptions;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle how tables are read. They hold for every table that a command reads. */
public final class TableOptions {
  /** Puts these options near the end of the help, wherever the mixin is declared. */
  private static final int LATE = 900;

  @Option(
      names = "--header",
      negatable = true,
      order = LATE,
      description = "Whether a table's first row names the columns. Default: detected.")
  @Nullable Boolean header;

  @Option(
      names = "--row-names",
      negatable = true,
      order = LATE + 1,
      description = "Whether its first column names the rows. Default: detected.")
  @Nullable Boolean rowNames;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      order = LATE + 2,
      description = "Between its cells: comma, semicolon, tab, space or any one character.")
  @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      order = LATE + 3,
      description = "Its decimal mark: point or comma.")
  @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = LATE + 4,
      description = "Its encoding, such as windows-1251 or Shift_JIS.")
  @Nullable String encoding;

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      order = LATE + 5,
      description = "Leave out its first N lines.")
  int skippedLines;

  /** Returns the options that these flags give. */
  public ReadOptions readOptions() {
    ReadOptions options = ReadOptions.defaults().withSkippedLines(skippedLines);
    if (header != null) {
      options = options.withHeader(header);
    }
    if (rowNames != null) {
      options = options.withRowNames(rowNames);
    }
    if (delimiter != null) {
      options =
          options.withDelimiter(
              character(delimiter, "--delimiter", "comma, semicolon, tab, space or one character"));
    }
    if (decimal != null) {
      options = options.withDecimalMark(character(decimal, "--decimal", "point or comma"));
    }
    return encoding == null ? options : options.withEncoding(charset(encoding));
  }

  private static char character(String given, String flag, String choices) {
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
