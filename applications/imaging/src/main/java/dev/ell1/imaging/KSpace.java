package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Undersampled Cartesian MRI data from one coil or several. It is centred: the zero frequency is in
 * row ⌊height/2⌋ and column ⌊width/2⌋. It is immutable.
 *
 * <p>All coils are solved as one problem if there are {@linkplain #hasMaps maps}. Otherwise each is
 * reconstructed alone, and the picture is the root sum of their squares. It is scaled so that its
 * brightest thousandth is white.
 */
public final class KSpace {

  private final int height;
  private final int width;
  final Operator operator;
  final double[][] data;
  final int[] frequencies;

  /** What the data were divided by. */
  final double unit;

  private final double @Nullable [][] maps;

  private KSpace(
      int height,
      int width,
      int[] frequencies,
      double[][] data,
      double unit,
      double @Nullable [][] maps) {
    this.unit = unit;
    this.maps = maps;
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
    return new KSpace(height, width, frequencies, data, largest, null);
  }

  /**
   * Returns this with the coils' sensitivities, one complex picture a coil, in the place of an
   * estimate.
   */
  public KSpace withMaps(double[][] sensitivities) {
    check(
        sensitivities.length == data.length,
        "There are %s maps, but the k-space has %s coils.",
        sensitivities.length,
        data.length);
    double gain = Operators.norm(Operators.coilMaps(sensitivities, operator));
    check(gain > 0 && Double.isFinite(gain), "The maps have the size %s. Rescale them.", gain);
    double[][] copy = Arrays.stream(sensitivities).map(double[]::clone).toArray(double[][]::new);
    return new KSpace(height, width, frequencies, data, unit, copy);
  }

  /**
   * Returns true if maps were given, or if there are several coils and the 7×7 frequencies at the
   * centre were all measured, from which maps can be estimated.
   */
  public boolean hasMaps() {
    return maps != null
        || (data.length > 1 && new Sensitivities(height, width, frequencies).canBeEstimated());
  }

  /** Returns the maps that were given, or else an estimate. */
  double[][] maps() {
    return maps != null
        ? maps
        : new Sensitivities(height, width, frequencies).estimate(operator, data);
  }

  /** Returns the number of rows. */
  public int height() {
    return height;
  }

  /** Returns the number of columns. */
  public int width() {
    return width;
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
    return CoilCombination.image(height, width, zeroFilledCoils());
  }

  double[][] zeroFilledCoils() {
    double[][] coils = new double[data.length][2 * height * width];
    try (Products products = operator.open(Execution.serial())) {
      for (int c = 0; c < coils.length; c++) {
        products.adjoint(data[c], coils[c]);
      }
    }
    return coils;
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
