package dev.ell1.io.internal.xlsx;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** A date is a number of days under a date format, and must not pass for a measurement. */
final class Dates {
  /** Parts of a number format that are no code: literals, colours, padding and the word General. */
  private static final Pattern LITERALS =
      Pattern.compile("(?i)\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].|General|G/\\p{L}+|Standard");

  private static final Pattern DATE_CODE = Pattern.compile("(?i)[dmyh]");

  /** The first and last of each run of built-in date formats: common, East Asian and Thai. */
  private static final int[][] BUILT_IN = {{14, 22}, {45, 47}, {27, 36}, {50, 58}, {71, 81}};

  /** The last day that a spreadsheet shows, in the year 9999. */
  private static final double LAST_DAY = 2_958_465;

  private static final double SECONDS_A_DAY = 86_400;

  private final BitSet styles = new BitSet();
  private final LocalDateTime dayZero;

  Dates(boolean from1904) {
    dayZero = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
  }

  /** Learns from the styles part which styles show dates. */
  void readStyles(XmlPart xml) throws IOException {
    Map<Integer, String> codes = new HashMap<>();
    while (xml.nextIn("styleSheet")) {
      if (xml.is("numFmts")) {
        while (xml.nextIn("numFmts")) {
          codes.put(xml.number("numFmtId", 0), xml.attribute("formatCode"));
        }
      } else if (xml.is("cellXfs")) {
        for (int style = 0; xml.nextIn("cellXfs", "xf"); style++) {
          styles.set(style, showsDate(xml.number("numFmtId", 0), codes));
        }
      }
    }
  }

  private static boolean showsDate(int format, Map<Integer, String> codes) {
    String code = codes.get(format);
    if (code != null) {
      return DATE_CODE.matcher(LITERALS.matcher(code).replaceAll("")).find();
    }
    return Arrays.stream(BUILT_IN).anyMatch(run -> format >= run[0] && format <= run[1]);
  }

  boolean isDate(int style) {
    return styles.get(style);
  }

  /** Returns a number of days in the form of ISO 8601, to the second. */
  String text(double days) {
    if (!(Math.abs(days) <= LAST_DAY)) {
      return "day " + days;
    }
    LocalDateTime time = dayZero.plusSeconds(Math.round(days * SECONDS_A_DAY));
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }
}
