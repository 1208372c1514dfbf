package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Undersampled Cartesian MRI data from one coil or several. It is centred: the zero frequency is in
 * row ⌊height/2⌋ and column ⌊width/2⌋. Each coil is reconstructed alone, and the picture is the
 * root sum of their squares, scaled so that its brightest thousandth is white. It is immutable.
 */
public final class KSpace {
  /** So that a few bright pixels do not darken all the rest. */
  private static final int SATURATED_ONE_IN = 1000;

  private final int height;
  private final int width;
  private final Operator operator;
  private final double[][] data;
  private final int[] frequencies;

  private KSpace(int height, int width, int[] frequencies, double[][] data) {
    this.height = height;
    this.width = width;
    this.frequencies = frequencies;
    this.operator = Operators.dft(height, width).rows(frequencies);
    this.data = data;
  }

  /**
   * Returns the data of the given coils, each a complex array flattened row by row. A place counts
   * as measured if some coil is not 0 there.
   */
  public static KSpace of(int height, int width, double[][] coils) {
    checkCoils(height, width, coils);
    boolean[] measured = new boolean[height * width];
    for (double[] coil : coils) {
      for (int p = 0; p < coil.length; p++) {
        measured[p / 2] |= coil[p] != 0;
      }
    }
    return of(height, width, coils, measured);
  }

  /** Returns the data at the places where the mask, centred and flattened as they are, is true. */
  public static KSpace of(int height, int width, double[][] coils, boolean[] mask) {
    checkCoils(height, width, coils);
    check(
        mask.length == height * width,
        "The mask has %s values, but %s×%s k-space needs %s.",
        mask.length,
        height,
        width,
        height * width);
    int[] places = IntStream.range(0, mask.length).filter(p -> mask[p]).toArray();
    int[] frequencies = new int[places.length];
    double[][] data = new double[coils.length][2 * places.length];
    for (int k = 0; k < places.length; k++) {
      int p = places[k];
      int down = Math.floorMod(p / width - height / 2, height);
      int across = Math.floorMod(p % width - width / 2, width);
      frequencies[k] = down * width + across;
      // This phase moves the origin of the picture from its centre to its corner.
      double angle = -2 * Math.PI * (turns(down, height) + turns(across, width));
      double cos = StrictMath.cos(angle);
      double sin = StrictMath.sin(angle);
      for (int c = 0; c < coils.length; c++) {
        data[c][2 * k] = cos * coils[c][2 * p] - sin * coils[c][2 * p + 1];
        data[c][2 * k + 1] = sin * coils[c][2 * p] + cos * coils[c][2 * p + 1];
      }
    }
    check(
        Arrays.stream(data).allMatch(Vectors::isFinite),
        "The k-space has a measured value that is NaN or infinite. Set it to 0, or mask it out.");
    double largest = Arrays.stream(data).mapToDouble(Vectors::norm).max().orElseThrow();
    check(largest > 0, "The k-space is 0 wherever it was measured, so there is nothing to show.");
    for (double[] coil : data) {
      // The picture does not depend on the units, and at this size no square can overflow.
      Arrays.setAll(coil, p -> coil[p] / largest);
    }
    return new KSpace(height, width, frequencies, data);
  }

  /** Returns the number of coils. */
  public int coilCount() {
    return data.length;
  }

  /** Returns the number of places that each coil measured. */
  public int count() {
    return operator.rowCount();
  }

  /**
   * Returns true if most of the energy lies in the middle half of both sides, as it does for any
   * real object. If not, the data probably have the zero frequency in a corner.
   */
  public boolean looksCentred() {
    double surplus = 0;
    for (int k = 0; k < frequencies.length; k++) {
      double down = Spectrum.DFT.frequency(frequencies[k] / width, height);
      double across = Spectrum.DFT.frequency(frequencies[k] % width, width);
      for (double[] coil : data) {
        double energy = coil[2 * k] * coil[2 * k] + coil[2 * k + 1] * coil[2 * k + 1];
        surplus += Math.max(down, across) <= 0.5 ? energy : -energy;
      }
    }
    return surplus > 0;
  }

  /** Returns the picture with 0 in every place that was not measured. */
  public Image zeroFilled() {
    return image(zeroFilledCoils());
  }

  /** Returns the lasso for each coil, with one λ for all: their noise is alike. */
  Scene scene(double penalty) {
    double peak = Vectors.normInf(rootSumOfSquares(zeroFilledCoils()), Field.REAL);
    double lambda = penalty * peak / Math.sqrt(data.length);
    return new Scene(
        height, width, operator, List.of(data), (a, b) -> Problem.lasso(a, b, lambda), this::image);
  }

  private double[][] zeroFilledCoils() {
    return Arrays.stream(data).map(operator::applyAdjoint).toArray(double[][]::new);
  }

  private Image image(double[][] coils) {
    double[] pixels = rootSumOfSquares(coils);
    double[] sorted = Arrays.stream(pixels).sorted().toArray();
    int last = sorted.length - 1;
    double white = Math.max(sorted[last - last / SATURATED_ONE_IN], sorted[last] / 2);
    Arrays.setAll(pixels, p -> white == 0 ? 0 : pixels[p] / white);
    return Image.clipped(height, width, pixels);
  }

  private double[] rootSumOfSquares(double[][] coils) {
    double[] squares = new double[height * width];
    for (double[] coil : coils) {
      for (int p = 0; p < coil.length; p++) {
        squares[p / 2] += coil[p] * coil[p];
      }
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  /** Returns the turns that a frequency makes between the corner and the centre of a side. */
  private static double turns(int frequency, int length) {
    int centre = length / 2;
    return (double) ((long) frequency * centre % length) / length;
  }

  private static void checkCoils(int height, int width, double[][] coils) {
    Mask.checkSize(height, width);
    check(coils.length > 0, "The k-space has no coil; it needs at least one.");
    for (double[] coil : coils) {
      check(
          coil.length == 2 * height * width,
          "A coil has %s values, but %s×%s k-space needs %s: real and imaginary parts, interleaved.",
          coil.length,
          height,
          width,
          2 * height * width);
    }
  }
}
