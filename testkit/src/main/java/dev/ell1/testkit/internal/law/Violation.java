package dev.ell1.testkit.internal.law;

import java.util.Arrays;
import java.util.Locale;

/** A law is broken. The message says how, as a sentence. */
public final class Violation extends AssertionError {
  private static final long serialVersionUID = 1;

  public Violation(String message) {
    super(message);
  }

  /** Throws unless the condition holds. Each {@code %s} takes one value; reals are shortened. */
  public static void require(boolean holds, String template, Object... values) {
    if (!holds) {
      Object[] shown = Arrays.stream(values).map(Violation::show).toArray();
      throw new Violation(String.format(Locale.ROOT, template, shown));
    }
  }

  /** Throws unless the value is within the bound, which NaN never is. */
  public static void requireAtMost(double value, double bound, String what) {
    require(value <= bound, "%s is %s, where at most %s is allowed.", what, value, bound);
  }

  private static Object show(Object value) {
    return value instanceof Double real ? String.format(Locale.ROOT, "%.3g", real) : value;
  }
}
