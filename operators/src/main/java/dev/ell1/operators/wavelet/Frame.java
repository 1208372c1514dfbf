package dev.ell1.operators.wavelet;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import dev.ell1.operators.internal.spectral.Shapes;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The weighted details of an undecimated wavelet transform: see {@link Wavelet#frame}. */
final class Frame extends Operator implements GramSpectrum.Source {
  private static final long serialVersionUID = 1;

  /** The sides, all above 1. */
  final int[] sides;

  final int levels;

  /** The low-pass filter, scaled to sum to 1, so that the frame is tight. */
  final double[] low;

  final double[] high;

  private final Wavelet wavelet;
  private final Field field;

  Frame(Wavelet wavelet, int[] sides, int levels, Field field) {
    this.wavelet = wavelet;
    this.sides = sides;
    this.levels = levels;
    this.field = field;
    int taps = 2 * wavelet.moments();
    low = new double[taps];
    high = new double[taps];
    Lattice lattice = new Lattice(wavelet);
    for (int k = 0; k < taps; k++) {
      double[][] phases = new double[2][taps / 2];
      phases[k % 2][k / 2] = Math.sqrt(0.5);
      lattice.filterLine(false, phases[0], phases[1], taps / 2);
      low[k] = phases[0][0];
      high[k] = phases[1][0];
    }
  }

  /** Returns the bands of each level: one for a signal, three for a picture, seven for a volume. */
  int bands() {
    return (1 << sides.length) - 1;
  }

  /** Returns the factor of a level's bands, counting from 0 at the finest. */
  double weight(int level) {
    return Math.pow(0.5, level * sides.length / 2.0);
  }

  @Override
  public int rowCount() {
    return levels * bands() * columnCount();
  }

  @Override
  public int columnCount() {
    return Shapes.count(sides);
  }

  @Override
  public Field domain() {
    return field;
  }

  @Override
  public OptionalDouble normBound() {
    return OptionalDouble.of(1);
  }

  @Override
  public Operator onComplexVectors() {
    return new Frame(wavelet, sides, levels, Field.COMPLEX);
  }

  @Override
  public boolean isAdjointTrusted() {
    return true;
  }

  @Override
  public Products open(Execution execution) {
    return new FrameProducts(this, execution);
  }

  @Override
  public @Nullable GramSpectrum gramSpectrum(Basis basis) {
    if (basis != Basis.FOURIER) {
      return null;
    }
    double[] values = new double[columnCount()];
    double[] passed = Vectors.filled(values.length, 1);
    for (int level = 0; level < levels; level++) {
      int depth = level;
      double[] high =
          Shapes.outer(
              sides.length, axis -> highPassPower(sides[axis], depth), (a, b) -> a + b - a * b);
      double weight = weight(level) * weight(level);
      for (int p = 0; p < values.length; p++) {
        double detail = passed[p] * high[p];
        values[p] += weight * detail;
        passed[p] -= detail;
      }
    }
    return new GramSpectrum(basis, sides, values, true);
  }

  /** Returns the squared gain of a level's high-pass filter at each frequency of a side. */
  private double[] highPassPower(int length, int level) {
    double[] power = new double[length];
    for (int k = 1; k < length; k++) {
      double frequency = Basis.FOURIER.frequency((int) (((long) k << level) % length), length);
      double re = 0;
      double im = 0;
      for (int tap = 0; tap < high.length; tap++) {
        re += high[tap] * StrictMath.cos(tap * frequency);
        im += high[tap] * StrictMath.sin(tap * frequency);
      }
      power[k] = re * re + im * im;
    }
    return power;
  }

  @Override
  public String toString() {
    return wavelet + " frame of size " + Shapes.text(sides);
  }
}
