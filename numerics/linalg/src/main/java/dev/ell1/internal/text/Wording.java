package dev.ell1.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Pieces of messages. */
public final class Wording {
  private static final int MOST_LISTED = 20;
  private static final int MOST_QUOTED = 40;

  private Wording() {}

  /** Lists items, leaving out the tail of a long list. */
  public static String list(List<String> items) {
    int shown = Math.min(items.size(), MOST_LISTED);
    String more = shown < items.size() ? " and " + (items.size() - shown) + " more" : "";
    return printable(String.join(", ", items.subList(0, shown))) + more;
  }

  /** Quotes the first few items. */
  public static String sample(List<String> items) {
    String first = items.stream().limit(3).map(Wording::quote).collect(Collectors.joining(", "));
    return items.size() > 3 ? first + ", ..." : first;
  }

  /** Quotes text from a file, shortened, and without characters that would steer a terminal. */
  public static String quote(String text) {
    boolean cut = text.length() > MOST_QUOTED;
    return "'" + printable(cut ? text.substring(0, MOST_QUOTED) + "..." : text) + "'";
  }

  /** Gives a count with its noun: "1 row", "2 rows". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Gives a shape as "3x4". */
  public static String shape(long... sizes) {
    if (sizes.length < 2) {
      return count(sizes.length == 0 ? 1 : sizes[0], "value");
    }
    return Arrays.stream(sizes).mapToObj(Long::toString).collect(Collectors.joining("x"));
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
