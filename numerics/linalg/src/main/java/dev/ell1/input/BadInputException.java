package dev.ell1.input;

import org.jspecify.annotations.Nullable;

/**
 * Input that ell1 refuses before any work: sizes that differ, NaN, a parameter out of range, an
 * unknown name. The message is written for the user, and names the value and the way out.
 */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final Message reason;

  /** Makes a refusal with the given message. */
  public BadInputException(String message) {
    this(Message.of(message), null);
  }

  /** Makes a refusal with the given message and its cause. */
  public BadInputException(String message, Throwable cause) {
    this(Message.of(message), cause);
  }

  /** Makes a refusal whose message may name parameters. */
  public BadInputException(Message reason, @Nullable Throwable cause) {
    super(reason.toString(), cause);
    this.reason = reason;
  }

  /** Returns the refusal with the message that {@link Message#of} makes. */
  public static BadInputException refusal(String template, @Nullable Object... values) {
    return new BadInputException(Message.of(template, values), null);
  }

  /** Throws unless the condition holds. Each {@code %s} in the template takes one value. */
  public static void check(boolean holds, String template, @Nullable Object... values) {
    if (!holds) {
      throw refusal(template, values);
    }
  }

  /** Returns the message, for a front end to spell. */
  public final Message reason() {
    return reason;
  }

  /** Returns this refusal with the place of its cause, such as a file, before the message. */
  public final BadInputException at(String place) {
    return new BadInputException(Message.of("%s: %s", place, reason), this);
  }
}
