package dev.ell1.io.internal.source;

import dev.ell1.input.BadInputException;
import java.util.Locale;

/** The limits of size. A size in a header is checked here before anything is allocated. */
public final class Capacity {
  /** The longest array that every JVM allows. */
  public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private Capacity() {}

  /** Returns a length as an int, or refuses one that no Java array can have. */
  public static int length(String subject, double length) {
    if (length > LONGEST_ARRAY) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s is too large: it needs %,.0f numbers in one piece, and the limit is %,d.",
              subject,
              length,
              LONGEST_ARRAY));
    }
    return (int) length;
  }

  /** Refuses a need for more bytes than the heap can ever have. */
  public static void require(String subject, double bytes) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(subject + " needs " + amount(bytes) + " of memory" + wayOut());
    }
  }

  /** Returns the refusal of a read that filled the heap. */
  public static BadInputException exhausted(String subject) {
    return new BadInputException(subject + " does not fit in memory" + wayOut());
  }

  private static String wayOut() {
    long heap = Runtime.getRuntime().maxMemory();
    return ": Java may use %s. If the machine has more, allow it, as in JAVA_OPTS=-Xmx%sg."
        .formatted(amount((double) heap), 2 * (1 + (heap >> 30)));
  }

  private static String amount(double bytes) {
    return bytes < 1e9
        ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
        : String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9);
  }
}
