package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.toolbox.ConjugateGradients;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Samples at any frequencies. Each is weighted by the root of the area of k-space that it stands
 * for, which is at most one cell, so that the problem is conditioned as a Cartesian one is.
 */
final class Trajectory implements Sampling {
  /** A single-precision frequency may exceed a whole number by this share. */
  private static final double ROUNDING = 1e-6;

  private static final int DENSITY_ROUNDS = 6;
  private static final int GRIDDING_STEPS = 12;

  /** A part of k-space counts as fully sampled if its samples stand for this share of its area. */
  private static final double FULL = 0.8;

  private final Voxels grid;
  private final double[][] frequencies;
  private final double[] areas;
  private final double[] weights;
  private final Operator encoding;

  /** Takes the frequencies along each axis of a picture of the given shape. */
  Trajectory(int[] shape, double[][] given) {
    grid = Voxels.of(shape);
    frequencies = new double[Voxels.AXES][given[0].length];
    for (int axis = 0; axis < given.length; axis++) {
      frequencies[Voxels.AXES - given.length + axis] = given[axis].clone();
    }
    Operator nufft = Operators.nufft(grid.shape(), frequencies);
    areas = areas(nufft);
    weights = Arrays.stream(areas).map(Math::sqrt).toArray();
    Operator weighted = nufft.scaleRows(weights);
    encoding = weighted.withNormBound(Operators.norm(weighted));
  }

  /** Returns the memory of the NUFFT's tables, and of its padded grids on a few threads. */
  static double bytes(Voxels grid, int samples) {
    return 16.0 * 12 * (1 << grid.rank()) * grid.size() + 100.0 * grid.rank() * samples;
  }

  @Override
  public double bytes() {
    return bytes(grid, weights.length);
  }

  /** Returns the least even sides that cover the frequencies, or 1 where they are all 0. */
  static int[] shape(double[][] frequencies) {
    int[] shape = new int[frequencies.length];
    for (int axis = 0; axis < shape.length; axis++) {
      check(
          Vectors.isFinite(frequencies[axis]),
          "The trajectory has a value that is NaN or infinite.");
      double reach = Vectors.normInf(frequencies[axis], Field.REAL);
      shape[axis] = reach < ROUNDING ? 1 : (int) (2 * Math.ceil(reach * (1 - ROUNDING)));
    }
    return shape;
  }

  /**
   * Divides each area by the density of all areas around it (J. G. Pipe and P. Menon, "Sampling
   * density compensation in MRI", Magnetic Resonance in Medicine 41, 1999). A triangle on the
   * picture makes that density a convolution with Fejér's kernel, which is positive.
   */
  private double[] areas(Operator nufft) {
    double[] window = Vectors.filled(grid.size(), 1);
    for (int axis = 0; axis < Voxels.AXES; axis++) {
      int along = axis;
      Arrays.setAll(
          window, p -> window[p] * (1 - 2.0 * Math.abs(grid.centred(p, along)) / grid.side(along)));
    }
    Operator density = nufft.scaleColumns(window).times(nufft.adjoint());
    double[] found = Vectors.filled(nufft.rowCount(), 1);
    for (int round = 0; round < DENSITY_ROUNDS; round++) {
      double[] around = density.apply(Field.COMPLEX.fromReal(found));
      Arrays.setAll(found, k -> Math.min(1, found[k] / Field.COMPLEX.modulus(around, k)));
    }
    return found;
  }

  @Override
  public Voxels grid() {
    return grid;
  }

  @Override
  public Operator encoding() {
    return encoding;
  }

  @Override
  public void prepare(double[][] coils) {
    for (double[] coil : coils) {
      Arrays.setAll(coil, k -> coil[k] * weights[k / 2]);
    }
  }

  @Override
  public double frequency(int sample, int axis) {
    return frequencies[axis][sample];
  }

  @Override
  public double weight(int sample) {
    return weights[sample];
  }

  /** Returns the largest odd side of a box around 0 that is fully sampled. */
  private int fullSide() {
    double[] layers = new double[CalibrationRegion.largestSide(grid) / 2];
    for (int k = 0; k < areas.length; k++) {
      double reach = 0;
      for (double[] axis : frequencies) {
        reach = Math.max(reach, Math.abs(axis[k]));
      }
      if (Math.rint(reach) < layers.length) {
        layers[(int) Math.rint(reach)] += areas[k];
      }
    }
    int side = 0;
    double area = 0;
    for (int layer = 0; layer < layers.length; layer++) {
      area += layers[layer];
      side = area >= FULL * Math.pow(2 * layer + 1, grid.rank()) ? 2 * layer + 1 : side;
    }
    return side;
  }

  @Override
  public boolean calibrates(double[][] coils) {
    return fullSide() >= CalibrationRegion.LEAST_SIDE;
  }

  /** Fits each coil's picture by least squares, and takes the centre of its DFT. */
  @Override
  public CalibrationRegion calibration(double[][] coils) {
    int side = fullSide();
    Voxels box = Voxels.of(axis -> Math.min(side, grid.side(axis)));
    double[][] centre = new double[Voxels.AXES][];
    Arrays.setAll(
        centre,
        axis -> IntStream.range(0, box.size()).mapToDouble(p -> box.centred(p, axis)).toArray());
    Operator dft = Operators.nufft(grid.shape(), centre);
    double[][] values = new double[coils.length][];
    try (Products normal = encoding.adjoint().times(encoding).open(Execution.serial())) {
      for (int c = 0; c < coils.length; c++) {
        double[] picture = new double[2 * grid.size()];
        ConjugateGradients solver =
            new ConjugateGradients(normal::apply, Vectors.filled(picture.length, 1));
        solver.solve(encoding.applyAdjoint(coils[c]), picture, 0, 0, GRIDDING_STEPS);
        values[c] = dft.apply(picture);
      }
    }
    return new CalibrationRegion(box, box.place(axis -> box.side(axis) / 2), values);
  }
}
