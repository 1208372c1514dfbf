package dev.ell1.input;

import com.google.common.base.Strings;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sentences for the user, whose {@link Parameter parameters} a front end spells in its own way. */
public final class Message implements Serializable {
  private static final long serialVersionUID = 1;

  /** The message that says nothing. */
  public static final Message NONE = of("");

  private final String template;
  private final Object[] values;

  private Message(String template, Object[] values) {
    this.template = template;
    this.values = values;
  }

  /**
   * Returns a message in which each {@code %s} takes one value: a parameter, another message, or
   * anything else as its text.
   */
  public static Message of(String template, @Nullable Object... values) {
    Object[] kept = new Object[values.length];
    for (int k = 0; k < kept.length; k++) {
      Object value = values[k];
      kept[k] = value instanceof Parameter || value instanceof Message ? value : "" + value;
    }
    return new Message(template, kept);
  }

  /** Returns the values one after another, with a separator between them. */
  public static Message join(String separator, List<?> values) {
    return of(String.join(separator, Collections.nCopies(values.size(), "%s")), values.toArray());
  }

  /** Returns the text, with each parameter as a front end spells it. */
  public String spelled(Function<Parameter, String> spelling) {
    Object[] texts = values.clone();
    for (int k = 0; k < texts.length; k++) {
      if (texts[k] instanceof Parameter parameter) {
        texts[k] = spelling.apply(parameter);
      } else if (texts[k] instanceof Message inner) {
        texts[k] = inner.spelled(spelling);
      }
    }
    return Strings.lenientFormat(template, texts);
  }

  /** Returns the text for a caller in Java. */
  @Override
  public String toString() {
    return spelled(Parameter::toString);
  }
}
