package dev.ell1.io.internal.page;

/** One axis of a {@link Chart}: its label and its scale. */
public record Axis(String label, boolean isLogarithmic) {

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
}
