package dev.ell1.io.internal.page;

import java.util.Objects;

/** One axis of a {@link Chart}: its label and its scale. */
public final class Axis {
  private final String label;
  private final boolean logarithmic;

  private Axis(String label, boolean logarithmic) {
    this.label = Objects.requireNonNull(label);
    this.logarithmic = logarithmic;
  }

  /** Returns a linear axis. */
  public static Axis linear(String label) {
    return new Axis(label, false);
  }

  /**
   * Returns a logarithmic axis. Zeros are drawn one decade below the least positive value, and the
   * label says so; negative values are left out. Its ticks are powers of ten. Values that span less
   * than one decade are drawn on a linear scale.
   */
  public static Axis logarithmic(String label) {
    return new Axis(label, true);
  }

  String label() {
    return label;
  }

  boolean isLogarithmic() {
    return logarithmic;
  }
}
