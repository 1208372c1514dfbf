package dev.ell1.input;

import com.google.common.base.Strings;
import org.jspecify.annotations.Nullable;

/**
 * Input that ell1 refuses before any work: sizes that differ, NaN, a parameter out of range, an
 * unknown name. The message is written for the user, and names the value and the way out.
 */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Makes a refusal with the given message. */
  public BadInputException(String message) {
    super(message);
  }

  /** Makes a refusal with the given message and its cause. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Throws unless the condition holds. Each {@code %s} in the template takes one value. */
  public static void check(boolean holds, String template, @Nullable Object... values) {
    if (!holds) {
      throw new BadInputException(Strings.lenientFormat(template, values));
    }
  }
}
