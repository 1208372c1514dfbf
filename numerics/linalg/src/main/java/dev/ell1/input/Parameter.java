package dev.ell1.input;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A choice of the user's that a {@link Message} refers to, perhaps with a value. Each front end has
 * its own name for it: a flag of the command, a keyword in Python, a method in Java.
 */
public class Parameter implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;
  private final String inJava;
  private final @Nullable Serializable value;

  /**
   * Makes a parameter without a value.
   *
   * @param name what the front ends derive their names from, such as {@code time-limit}
   * @param inJava the method that sets it, or plain words
   */
  public Parameter(String name, String inJava) {
    this(name, inJava, null);
  }

  private Parameter(String name, String inJava, @Nullable Serializable value) {
    this.name = name;
    this.inJava = inJava;
    this.value = value;
  }

  /** Returns this parameter with a text or a number, or as a switch that is on or off. */
  public final Parameter is(Serializable setting) {
    return new Parameter(name, inJava, setting);
  }

  /** Returns the name, in lower case with hyphens. */
  public final String name() {
    return name;
  }

  /** Returns the value, or null. */
  public final @Nullable Object value() {
    return value;
  }

  /** Returns the spelling for a caller in Java, such as {@code ReadOptions.withHeader(true)}. */
  @Override
  public final String toString() {
    return value == null ? inJava : inJava + "(" + value + ")";
  }
}
