package dev.ell1.operators.wavelet;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The weighted details of an undecimated wavelet transform: see {@link Wavelet#frame}. */
final class Frame extends Operator implements GramSpectrum.Source {
  private static final long serialVersionUID = 1;

  final int height;
  final int width;
  final int levels;

  /** The low-pass filter, scaled to sum to 1, so that the frame is tight. */
  final double[] low;

  final double[] high;

  private final Wavelet wavelet;
  private final Field field;

  Frame(Wavelet wavelet, int height, int width, int levels, Field field) {
    this.wavelet = wavelet;
    // A column is stored as a row is.
    this.height = width == 1 ? 1 : height;
    this.width = width == 1 ? height : width;
    this.levels = levels;
    this.field = field;
    int taps = 2 * wavelet.moments();
    low = new double[taps];
    high = new double[taps];
    Lattice lattice = new Lattice(wavelet);
    for (int k = 0; k < taps; k++) {
      double[][] phases = new double[2][taps / 2];
      phases[k % 2][k / 2] = Math.sqrt(0.5);
      lattice.splitLine(phases[0], phases[1], taps / 2);
      low[k] = phases[0][0];
      high[k] = phases[1][0];
    }
  }

  /** Returns the bands of each level: one for a signal, and three for a picture. */
  int bands() {
    return height == 1 ? 1 : 3;
  }

  /** Returns the factor of a level's bands, counting from 0 at the finest. */
  double weight(int level) {
    return Math.pow(height == 1 ? Math.sqrt(0.5) : 0.5, level);
  }

  @Override
  public int rowCount() {
    return levels * bands() * columnCount();
  }

  @Override
  public int columnCount() {
    return height * width;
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
    return new Frame(wavelet, height, width, levels, Field.COMPLEX);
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
      double[] down = height == 1 ? new double[1] : highPassPower(height, level);
      double[] across = highPassPower(width, level);
      double weight = weight(level) * weight(level);
      for (int i = 0; i < height; i++) {
        for (int j = 0, p = i * width; j < width; j++, p++) {
          double detail = passed[p] * (down[i] + across[j] - down[i] * across[j]);
          values[p] += weight * detail;
          passed[p] -= detail;
        }
      }
    }
    return new GramSpectrum(basis, height, width, values, true);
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
    return wavelet + " frame of size " + (height == 1 ? width : height + "×" + width);
  }
}
