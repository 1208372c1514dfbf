package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Ints;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Undersampled MRI data of a slice or a volume, from one coil or several. Cartesian data are
 * centred: the zero frequency has the index ⌊side/2⌋ on each axis. It is immutable.
 *
 * <p>All coils are solved as one problem if there are {@linkplain #hasMaps maps}. Otherwise each is
 * reconstructed alone, and the picture is the root sum of their squares.
 */
public final class KSpace {
  private final int[] shape;
  final Sampling sampling;

  /** The prepared samples of each coil, divided by the unit. */
  final double[][] data;

  final double unit;
  final double @Nullable [][][] maps;

  private final boolean hasMaps;

  private KSpace(
      int[] shape, Sampling sampling, double[][] data, double unit, double @Nullable [][][] maps) {
    this.shape = shape;
    this.sampling = sampling;
    this.data = data;
    this.unit = unit;
    this.maps = maps;
    hasMaps = maps != null || (data.length > 1 && sampling.calibrates(data));
  }

  /**
   * Returns the data of the given coils, each a complex array flattened row by row. A place counts
   * as measured if some coil is not 0 there.
   */
  public static KSpace of(int height, int width, double[][] coils) {
    return of(new int[] {height, width}, coils);
  }

  /** Returns the data at the places where the mask, centred and flattened as they are, is true. */
  public static KSpace of(int height, int width, double[][] coils, boolean[] mask) {
    return of(new int[] {height, width}, coils, mask);
  }

  /** Does what {@link #of(int, int, double[][])} does, for two sides or three. */
  public static KSpace of(int[] shape, double[][] coils) {
    boolean[] measured = new boolean[checked(shape).size()];
    checkCoils(coils, measured.length);
    for (double[] coil : coils) {
      for (int p = 0; p < coil.length; p++) {
        measured[p / 2] |= coil[p] != 0;
      }
    }
    return of(shape, coils, measured);
  }

  /** Does what {@link #of(int, int, double[][], boolean[])} does, for two sides or three. */
  public static KSpace of(int[] shape, double[][] coils, boolean[] mask) {
    int size = checked(shape).size();
    checkCoils(coils, size);
    check(
        mask.length == size,
        "The mask has %s values, but the k-space needs %s.",
        mask.length,
        size);
    int[] places = IntStream.range(0, size).filter(p -> mask[p]).toArray();
    double[][] data = new double[coils.length][2 * places.length];
    for (int c = 0; c < coils.length; c++) {
      for (int k = 0; k < data[c].length; k++) {
        data[c][k] = coils[c][2 * places[k / 2] + k % 2];
      }
    }
    return of(
        shape.clone(), new CartesianSampling(Voxels.of(shape), places, new int[Voxels.AXES]), data);
  }

  /**
   * Returns samples at any frequencies, such as spokes. The picture has the least even sides that
   * cover them, and the side 1 along an axis whose frequencies are all 0.
   *
   * @param trajectory for each of two or three axes, every sample's cycles per field of view
   * @param coils each coil's complex samples
   */
  public static KSpace along(double[][] trajectory, double[][] coils) {
    int[] shape = Trajectory.shape(trajectory);
    Voxels grid = checked(shape);
    checkCoils(coils, trajectory[0].length);
    check(
        Arrays.stream(shape).anyMatch(side -> side > 2 * Math.PI + 2),
        "The trajectory stays within %s cycles per field of view, which is no picture. If it is in radians or in cycles per pixel, scale it to reach half the picture's side.",
        Ints.max(shape) / 2);
    var unused =
        Solves.fitting("trajectory's picture", 0, Trajectory.bytes(grid, trajectory[0].length));
    double[][] data = Arrays.stream(coils).map(double[]::clone).toArray(double[][]::new);
    return of(shape, new Trajectory(shape, trajectory), data);
  }

  private static KSpace of(int[] shape, Sampling sampling, double[][] data) {
    check(
        Arrays.stream(data).allMatch(Vectors::isFinite),
        "The k-space has a measured value that is NaN or infinite. Set it to 0, or mask it out.");
    double largest = Arrays.stream(data).mapToDouble(Vectors::norm).max().orElseThrow();
    check(largest > 0, "The k-space is 0 wherever it was measured, so there is nothing to show.");
    for (double[] coil : data) {
      // The picture does not depend on the units, and at this size no square can overflow.
      Arrays.setAll(coil, p -> coil[p] / largest);
    }
    sampling.prepare(data);
    return new KSpace(shape, sampling, data, largest, null);
  }

  /**
   * Returns this with the coils' sensitivities, one complex picture a coil, in the place of an
   * estimate.
   */
  public KSpace withMaps(double[][] sensitivities) {
    return withMaps(new double[][][] {sensitivities});
  }

  /** Does the same for several sets of maps, as ESPIRiT gives for an object that folds over. */
  public KSpace withMaps(double[][][] sets) {
    double gain = Operators.norm(Operators.coilMaps(sets, sampling.encoding()));
    check(
        sets[0].length == data.length,
        "There are %s maps, but the k-space has %s coils.",
        sets[0].length,
        data.length);
    check(gain > 0 && Double.isFinite(gain), "The maps have the size %s. Rescale them.", gain);
    double[][][] copy = new double[sets.length][][];
    Arrays.setAll(copy, s -> Arrays.stream(sets[s]).map(double[]::clone).toArray(double[][]::new));
    return new KSpace(shape, sampling, data, unit, copy);
  }

  /**
   * Returns true if maps were given, or if there are several coils and 7 frequencies along each
   * axis around the echo were all measured, from which maps can be estimated.
   */
  public boolean hasMaps() {
    return hasMaps;
  }

  /** Returns the sides of the picture. */
  public int[] shape() {
    return shape.clone();
  }

  /** Returns the first side. */
  public int height() {
    return shape[0];
  }

  /** Returns the second side. */
  public int width() {
    return shape[1];
  }

  /** Returns the number of coils. */
  public int coilCount() {
    return data.length;
  }

  /** Returns the number of samples that each coil measured. */
  public int count() {
    return data[0].length / 2;
  }

  /**
   * Returns true if most of the energy lies in the middle half of all sides, as it does for any
   * real object. If not, the data probably have the zero frequency in a corner.
   */
  public boolean looksCentred() {
    double[] sizes = Coils.rootSumOfSquares(data);
    double surplus = 0;
    for (int k = 0; k < sizes.length; k++) {
      boolean inner = true;
      for (int axis = 0; axis < Voxels.AXES; axis++) {
        inner &= 4 * Math.abs(sampling.frequency(k, axis)) <= sampling.grid().side(axis);
      }
      surplus += (inner ? 1 : -1) * sizes[k] * sizes[k];
    }
    return surplus > 0;
  }

  /** Returns {@link #zeroFilledPixels} as {@link Image#ofScan} shows them. */
  public Image zeroFilled() {
    return Image.ofScan(shape, zeroFilledPixels());
  }

  /**
   * Returns the root sum of squares of the coils' pictures with 0 in every place that was not
   * measured, as complex pixels in the units of the data.
   */
  public double[] zeroFilledPixels() {
    Operator encoding = sampling.encoding();
    double[] pixels =
        Coils.rootSumOfSquares(
            Arrays.stream(data).map(encoding::applyAdjoint).toArray(double[][]::new));
    Vectors.scale(unit, pixels, pixels);
    return Field.COMPLEX.fromReal(pixels);
  }

  private static Voxels checked(int[] shape) {
    check(shape.length == 2 || shape.length == 3, "K-space has 2 or 3 axes, not %s.", shape.length);
    Mask.checkSize(shape[0], shape[1]);
    Mask.checkSize(shape[0] * shape[1], shape.length == 2 ? 1 : shape[2]);
    return Voxels.of(shape);
  }

  private static void checkCoils(double[][] coils, int samples) {
    check(coils.length > 0, "The k-space has no coil; it needs at least one.");
    for (double[] coil : coils) {
      check(
          coil.length == 2 * samples,
          "A coil has %s values, but %s samples need %s: real and imaginary parts, interleaved.",
          coil.length,
          samples,
          2 * samples);
    }
  }

  @Override
  public String toString() {
    return Ints.join("×", shape) + " scan";
  }
}
