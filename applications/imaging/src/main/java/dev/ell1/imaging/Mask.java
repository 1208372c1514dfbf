package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.operators.Operator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The coefficients of a picture's spectrum that are measured. It is immutable.
 *
 * <p>Every mask holds the zero frequency. A DFT mask holds each frequency together with its
 * negative, which for a real picture is the conjugate. So in both spectra a fraction f of the
 * coefficients carries f real numbers a pixel.
 */
public final class Mask {
  private static final int LARGEST = 1 << 28;

  /**
   * The variable density is (√fraction + frequency) to this power. On photographs a flatter one
   * recovers worse, and a steeper one approaches a low-pass filter, which sees no fine detail.
   */
  private static final double DECAY = -3.5;

  private final Spectrum spectrum;
  private final int height;
  private final int width;
  private final int[] indices;

  private Mask(Spectrum spectrum, int height, int width, int[] indices) {
    this.spectrum = spectrum;
    this.height = height;
    this.width = width;
    this.indices = indices;
  }

  /** Returns a random fraction of the coefficients, all equally likely. */
  public static Mask uniform(Spectrum spectrum, int height, int width, double fraction, long seed) {
    return random(spectrum, height, width, fraction, seed, frequency -> 1);
  }

  /**
   * Returns a random fraction of the coefficients, with all of the lowest frequencies and ever
   * fewer of the higher ones. It suits photographs, whose energy lies at low frequencies.
   */
  public static Mask variableDensity(
      Spectrum spectrum, int height, int width, double fraction, long seed) {
    double knee = Math.sqrt(fraction);
    return random(spectrum, height, width, fraction, seed, f -> StrictMath.pow(knee + f, DECAY));
  }

  /** Returns just enough {@linkplain #radialLines radial lines} to cover the fraction. */
  public static Mask radial(Spectrum spectrum, int height, int width, double fraction) {
    int wanted = count(height, width, fraction);
    int tooFew = 0;
    // This many lines are less than half a cell apart, even in the corners.
    int enough = 16 * Math.max(height, width);
    while (enough - tooFew > 1) {
      int lines = Math.min(2 * tooFew + 1, (tooFew + enough) / 2);
      if (radialLines(spectrum, height, width, lines).count() >= wanted) {
        enough = lines;
      } else {
        tooFew = lines;
      }
    }
    return radialLines(spectrum, height, width, enough);
  }

  /**
   * Returns lines through the zero frequency at equal angles: over half a turn for the DFT, and
   * over the one quadrant of the DCT.
   */
  public static Mask radialLines(Spectrum spectrum, int height, int width, int lines) {
    checkSize(height, width);
    check(lines >= 1, "The number of radial lines is %s; it must be at least 1.", lines);
    boolean corner = spectrum == Spectrum.DCT;
    int lastRow = corner ? height - 1 : height / 2;
    int lastColumn = corner ? width - 1 : width / 2;
    BitSet kept = new BitSet();
    for (int line = 0; line < lines; line++) {
      double angle = Math.PI * line / (corner ? 2.0 * Math.max(1, lines - 1) : lines);
      double down = height * StrictMath.sin(angle);
      double across = width * StrictMath.cos(angle);
      double longer = Math.max(down, Math.abs(across));
      for (int step = 0; ; step++) {
        int row = (int) Math.rint(step * down / longer);
        int column = (int) Math.rint(step * across / longer);
        if (row > lastRow || Math.abs(column) > lastColumn) {
          break;
        }
        int index = row * width + Math.floorMod(column, width);
        kept.set(index);
        kept.set(spectrum.twin(index, height, width));
      }
    }
    return new Mask(spectrum, height, width, kept.stream().toArray());
  }

  /** Priority sampling: the smallest values of a uniform draw over the density are kept. */
  private static Mask random(
      Spectrum spectrum,
      int height,
      int width,
      double fraction,
      long seed,
      DoubleUnaryOperator density) {
    int wanted = count(height, width, fraction);
    SplittableRandom random = new SplittableRandom(seed);
    double[] keys = new double[height * width];
    for (int index = 1; index < keys.length; index++) {
      int twin = spectrum.twin(index, height, width);
      double down = spectrum.frequency(index / width, height);
      double across = spectrum.frequency(index % width, width);
      double frequency = Math.sqrt(down * down + across * across);
      keys[index] =
          twin < index ? keys[twin] : random.nextDouble() / density.applyAsDouble(frequency);
    }
    double[] sorted = keys.clone();
    Arrays.sort(sorted);
    int[] kept =
        IntStream.range(0, keys.length).filter(i -> keys[i] <= sorted[wanted - 1]).toArray();
    return new Mask(spectrum, height, width, kept);
  }

  private static int count(int height, int width, double fraction) {
    checkSize(height, width);
    check(
        fraction > 0 && fraction <= 1,
        "The fraction to measure is %s; it must be above 0 and at most 1, such as 0.25.",
        fraction);
    return (int) Math.max(1, Math.round(fraction * height * width));
  }

  static void checkSize(int height, int width) {
    check(
        height > 0 && width > 0 && (long) height * width <= LARGEST,
        "The size is %s×%s; a picture must have from 1 to %s pixels.",
        height,
        width,
        LARGEST);
  }

  /** Returns the transform whose coefficients are measured. */
  public Spectrum spectrum() {
    return spectrum;
  }

  /** Returns the number of rows of pixels. */
  public int height() {
    return height;
  }

  /** Returns the number of columns of pixels. */
  public int width() {
    return width;
  }

  /** Returns the number of measured coefficients. */
  public int count() {
    return indices.length;
  }

  /** Returns the measured coefficients in rising order, counted row by row from 0. */
  public int[] indices() {
    return indices.clone();
  }

  /** Returns the measured rows of the transform, which are orthonormal, and complex for the DFT. */
  public Operator operator() {
    return spectrum.transform(height, width).rows(indices);
  }
}
