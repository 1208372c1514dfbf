package dev.ell1.io.internal.page;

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

  /** Whether positions are logarithms. Less than a decade has no round powers, and is linear. */
  private final boolean inDecades;

  private final double floor;
  private final boolean hasZeros;
  final double low;
  final double high;

  Scale(Axis axis, double[] values) {
    this.axis = axis;
    double least = Arrays.stream(values).filter(v -> v > 0 && Double.isFinite(v)).min().orElse(1);
    this.floor = Math.floor(Math.log10(least)) - 1;
    this.hasZeros = axis.isLogarithmic() && Arrays.stream(values).anyMatch(v -> v == 0);
    double most = Arrays.stream(values).filter(Double::isFinite).max().orElse(1);
    this.inDecades = axis.isLogarithmic() && (hasZeros || most <= least || most >= 10 * least);
    DoubleSummaryStatistics range =
        Arrays.stream(values).map(this::position).filter(Double::isFinite).summaryStatistics();
    double min = range.getCount() == 0 ? 0 : range.getMin();
    double max = range.getCount() == 0 ? 1 : range.getMax();
    double size = Math.max(Math.abs(min), Math.abs(max));
    double margin = max - min > 1e-9 * size ? 0 : inDecades || size == 0 ? 1 : size / 10;
    // A short logarithmic axis runs between two powers of ten, so that it has two labels at least.
    boolean widened = inDecades && max - min < 2 - 1e-9;
    this.low = widened ? Math.floor(min - margin) : min - margin;
    this.high = widened ? Math.ceil(max + margin) : max + margin;
  }

  /** Returns where a value is drawn, or NaN if it is not. */
  double position(double value) {
    if (!Double.isFinite(value)) {
      return Double.NaN;
    } else if (!inDecades) {
      return axis.isLogarithmic() && value < 0 ? Double.NaN : value;
    }
    return value == 0 ? floor : Math.log10(value);
  }

  /** Returns the position of the end of an error bar, which is cut off at the foot of the axis. */
  double clipped(double value) {
    return axis.isLogarithmic() && value <= 0 ? low : position(value);
  }

  /** Returns the pixels to ask for between ticks, so that they fall on whole decades. */
  int tickSpacing(int usual, int length) {
    return inDecades ? (int) Math.max(usual, 0.7 * length / (high - low)) : usual;
  }

  String title() {
    return hasZeros ? axis.label() + " (0 is drawn at " + tick(floor) + ")" : axis.label();
  }

  /** Returns the label at a position, with just enough digits to tell neighbours apart. */
  String tick(double position) {
    double span = high - low;
    if (inDecades) {
      return format(Math.min(Math.pow(10, position), Double.MAX_VALUE), 2);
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
