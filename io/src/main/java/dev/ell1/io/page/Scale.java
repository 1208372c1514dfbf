package dev.ell1.io.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * An axis fitted to its values. XChart is only ever given linear positions, since its own
 * logarithmic axis throws at 0 and has no labels inside one decade.
 */
final class Scale {
  private final Axis axis;
  private final double floor;
  private final boolean hasZeros;
  private final double low;
  private final double high;

  Scale(Axis axis, double[] values) {
    this.axis = axis;
    double least = Arrays.stream(values).filter(v -> v > 0 && Double.isFinite(v)).min().orElse(1);
    this.floor = Math.floor(Math.log10(least)) - 1;
    this.hasZeros = axis.isLogarithmic() && Arrays.stream(values).anyMatch(v -> v == 0);
    DoubleSummaryStatistics range =
        Arrays.stream(values).map(this::position).filter(Double::isFinite).summaryStatistics();
    double min = range.getCount() == 0 ? 0 : range.getMin();
    double max = range.getCount() == 0 ? 1 : range.getMax();
    double size = Math.max(Math.abs(min), Math.abs(max));
    double margin = max - min > 1e-9 * size ? 0 : axis.isLogarithmic() || size == 0 ? 1 : size / 10;
    this.low = min - margin;
    this.high = max + margin;
  }

  /** Returns where a value is drawn, or NaN if it is not. */
  double position(double value) {
    if (!Double.isFinite(value)) {
      return Double.NaN;
    } else if (!axis.isLogarithmic()) {
      return value;
    }
    return value == 0 ? floor : Math.log10(value);
  }

  /** Returns the position of the end of an error bar, which is cut off at the foot of the axis. */
  double clipped(double value) {
    return axis.isLogarithmic() && value <= 0 ? low : position(value);
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  String title() {
    return hasZeros ? axis.label() + " (0 is drawn at " + tick(floor) + ")" : axis.label();
  }

  /** Returns the label at a position, with just enough digits to tell neighbours apart. */
  String tick(double position) {
    double span = high - low;
    if (axis.isLogarithmic()) {
      int digits = 2 + (int) Math.max(0, Math.ceil(-Math.log10(span)));
      return format(Math.min(Math.pow(10, position), Double.MAX_VALUE), digits);
    }
    return Math.abs(position) < 1e-9 * span ? "0" : format(position, 12);
  }

  private static String format(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent <= 5
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
