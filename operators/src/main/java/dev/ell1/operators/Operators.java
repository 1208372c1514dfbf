package dev.ell1.operators;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Transform.Kind;
import dev.ell1.operators.internal.spectral.Shapes;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/**
 * Fast transforms, filters, operators from functions, and checks for any operator.
 *
 * <p>Every transform is orthonormal, so its adjoint is its inverse, and a product costs O(n log n).
 * An array is flattened so that its last index runs fastest.
 */
public final class Operators {
  /** Keeps the padded, complex scratch space of a transform within one Java array. */
  private static final int LARGEST_TRANSFORM = 1 << 28;

  private static final int ADJOINT_TRIALS = 3;

  private Operators() {}

  /** Returns the DCT-II: row k is √(c/n)·cos(πk(2j + 1)/2n), with c = 1 for k = 0, else 2. */
  public static Operator dct(int n) {
    return dct(1, n);
  }

  /** Returns the 2-D DCT-II. */
  public static Operator dct(int height, int width) {
    return dct(new int[] {height, width});
  }

  /** Returns the DCT-II along every axis of an array with the given sides. */
  public static Operator dct(int... shape) {
    return transform(Kind.COSINE, shape);
  }

  /** Returns the unitary DFT on complex vectors: row k is exp(−2πijk/n)/√n. */
  public static Operator dft(int n) {
    return dft(1, n);
  }

  /** Returns the unitary 2-D DFT, with the zero frequency first. */
  public static Operator dft(int height, int width) {
    return dft(new int[] {height, width});
  }

  /** Returns the unitary DFT along every axis of an array with the given sides. */
  public static Operator dft(int... shape) {
    return transform(Kind.FOURIER, shape);
  }

  /**
   * Returns the DFT of a complex array of one to three axes at any frequencies, to a relative error
   * of about 1e-5. The row of a frequency k is exp(−2πi Σ kₐ(pₐ − ⌊nₐ/2⌋)/nₐ)/√n, so the origin is
   * the array's centre. A product costs an FFT of twice the sides, and 6 terms an axis a sample.
   *
   * @param frequencies for each axis, those of all samples, in cycles per field of view
   */
  public static Operator nufft(int[] shape, double[][] frequencies) {
    checkSize(shape);
    check(
        shape.length <= 3 && frequencies.length == shape.length,
        "The array has %s axes and the frequencies %s; they must agree, and be at most 3.",
        shape.length,
        frequencies.length);
    for (double[] axis : frequencies) {
      check(
          axis.length > 0 && axis.length == frequencies[0].length && Vectors.isFinite(axis),
          "Each axis needs one finite frequency for every sample, and at least one.");
    }
    return new Nufft(shape, frequencies);
  }

  /**
   * Returns the parallel-beam Radon transform of a picture: a sinogram with a row for each detector
   * and a column for each angle θ, in radians. Detector d sums along the line x·cos θ + y·sin θ = d
   * − ⌊detectors/2⌋, where x points right and y up from the pixel (⌊height/2⌋, ⌊width/2⌋). Lengths
   * are in pixels. A product costs O(pixels × angles).
   */
  public static Operator radon(int height, int width, int detectors, double[] angles) {
    checkSize(height, width);
    checkSize(detectors, angles.length);
    check(Vectors.isFinite(angles), "An angle is NaN or infinite.");
    return new Radon(height, width, detectors, angles);
  }

  /**
   * Returns the 2-D Hartley transform, Re F − Im F for the unitary DFT F. It is real and its own
   * inverse. For a real array, its values at a frequency and at the negative say just what the
   * DFT's say there, so it turns a symmetric choice of frequencies into real orthonormal rows.
   */
  public static Operator hartley(int height, int width) {
    return hartley(new int[] {height, width});
  }

  /** Returns the Hartley transform of an array with the given sides. */
  public static Operator hartley(int... shape) {
    return transform(Kind.HARTLEY, shape);
  }

  /**
   * Returns the Walsh-Hadamard transform in natural order, for a power of two n: entry (k, j) is
   * ±1/√n, negative where j and k share an odd number of bits.
   */
  public static Operator walshHadamard(int n) {
    return walshHadamard(1, n);
  }

  /** Returns the 2-D Walsh-Hadamard transform. Both sides are powers of two. */
  public static Operator walshHadamard(int height, int width) {
    checkSize(height, width);
    for (int side : new int[] {height, width}) {
      check(
          Integer.bitCount(side) == 1,
          "The Walsh-Hadamard transform needs a power of two, not %s. Pad to %s, or use the DCT.",
          side,
          2 * Integer.highestOneBit(side));
    }
    return transform(Kind.HADAMARD, height, width);
  }

  /** Returns the real n×n identity. */
  public static Operator identity(int n) {
    Matrix.checkShape(n, n);
    return Diagonal.of(Vectors.filled(n, 1), n, "row", Field.REAL);
  }

  /**
   * Returns the n − order differences of a signal: xᵢ₊₁ − xᵢ for order 1, and xᵢ₊₂ − 2xᵢ₊₁ + xᵢ for
   * order 2.
   */
  public static Operator differences(int n, int order) {
    check(order == 1 || order == 2, "The order of the differences is %s; give 1 or 2.", order);
    check(
        n > order,
        "Differences of order %s need at least %s samples, but the signal has %s.",
        order,
        order + 1,
        n);
    return new LineDifferences(n, order, Field.REAL);
  }

  /**
   * Returns the forward differences of a picture, as two pictures: those down, then those across.
   * The last row of the first and the last column of the second are 0.
   */
  public static Operator gradient(int height, int width) {
    return gradient(new int[] {height, width});
  }

  /** Returns the forward differences of an array, as one such array for each axis in turn. */
  public static Operator gradient(int... shape) {
    checkSize(shape);
    check(Shapes.count(shape) > 1, "A picture of one pixel has no differences.");
    return new Gradient(shape.clone(), Field.REAL);
  }

  /**
   * Returns the periodic convolution with a kernel, given by its rows and centred on its entry
   * (⌊rows/2⌋, ⌊columns/2⌋). For a signal, give the height 1. A product takes two FFTs.
   */
  public static Operator convolution(int height, int width, double[][] kernel) {
    checkSize(height, width);
    DenseMatrix checked = DenseMatrix.ofRows(kernel);
    check(
        checked.rowCount() <= height && checked.columnCount() <= width,
        "The kernel is %s×%s, which is larger than the %s×%s array that it should filter.",
        checked.rowCount(),
        checked.columnCount(),
        height,
        width);
    return Convolution.of(height, width, kernel);
  }

  /**
   * Returns the operator of parallel MRI. It multiplies a complex picture by each coil's map,
   * applies the encoding, such as some rows of the DFT, and puts the results one after another.
   *
   * @param maps one complex picture a coil, with real and imaginary parts interleaved
   */
  public static Operator coilMaps(double[][] maps, LinearOperator encoding) {
    return coilMaps(new double[][][] {maps}, encoding);
  }

  /**
   * Returns the same for several sets of maps. x holds one picture for each set, and a coil sees
   * the sum of these pictures times its maps.
   */
  public static Operator coilMaps(double[][][] sets, LinearOperator encoding) {
    check(sets.length > 0 && sets[0].length > 0, "There is no coil map; give at least one.");
    double[][][] copy = new double[sets.length][sets[0].length][];
    for (int set = 0; set < sets.length; set++) {
      check(sets[set].length == sets[0].length, "Each set of maps needs one map for every coil.");
      for (int coil = 0; coil < sets[set].length; coil++) {
        checkMap(sets[set][coil], coil, encoding.columnCount());
        copy[set][coil] = sets[set][coil].clone();
      }
    }
    return new CoilMaps(copy, of(encoding).onComplexVectors());
  }

  /** Returns any operator with the methods of {@link Operator}. */
  public static Operator of(LinearOperator operator) {
    return operator instanceof Operator fluent ? fluent : new Wrapped(operator, false, 0);
  }

  /**
   * Returns the operator with the given products. Each function reads its first array and writes
   * its second, which starts as zeros. They must be safe to call from several threads if solves run
   * at once. Check them with {@link #adjointError}.
   */
  public static Operator of(
      int rows,
      int columns,
      Field field,
      BiConsumer<double[], double[]> apply,
      BiConsumer<double[], double[]> adjoint) {
    Matrix.checkShape(rows, columns);
    return new FromFunctions(rows, columns, field, apply, adjoint);
  }

  /**
   * Returns the adjoint test's |⟨Ax,y⟩ − ⟨x,Aᴴy⟩| / max(‖Ax‖‖y‖, ‖x‖‖Aᴴy‖), the worst over three
   * random pairs. It is below about 1e-14 if the two products are adjoint, and about 1/√n if they
   * are unrelated. It is NaN if a product is not finite.
   */
  public static double adjointError(LinearOperator operator, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = new double[operator.domain().length(operator.columnCount())];
    double[] y = new double[operator.range().length(operator.rowCount())];
    double[] image = new double[y.length];
    double[] back = new double[x.length];
    double worst = 0;
    try (Products products = operator.open(Execution.serial())) {
      for (int trial = 0; trial < ADJOINT_TRIALS; trial++) {
        Arrays.setAll(x, i -> random.nextGaussian());
        Arrays.setAll(y, i -> random.nextGaussian());
        products.apply(x, image);
        products.adjoint(y, back);
        double scale =
            Math.max(Vectors.norm(image) * Vectors.norm(y), Vectors.norm(x) * Vectors.norm(back));
        double difference = Math.abs(Vectors.dot(image, y) - Vectors.dot(x, back));
        worst = Math.max(worst, scale == 0 ? 0 : difference / scale);
      }
    }
    return worst;
  }

  /**
   * Returns the spectral norm ‖A‖ as solvers see it: the declared bound if there is one, else a
   * Lanczos estimate raised by 1% for safety. The estimate has a fixed seed, so it repeats exactly,
   * and takes at most 200 products.
   */
  public static double norm(LinearOperator operator) {
    OptionalDouble declared = operator.normBound();
    if (declared.isPresent()) {
      return declared.getAsDouble();
    }
    try (Products products = operator.open(Execution.serial())) {
      return NormEstimate.of(
          products,
          operator.domain().length(operator.columnCount()),
          operator.range().length(operator.rowCount()));
    }
  }

  private static Operator transform(Kind kind, int... shape) {
    checkSize(shape);
    return new Transform(kind, shape, null);
  }

  private static void checkMap(double[] map, int coil, int pixels) {
    check(
        map.length == 2L * pixels,
        "The map of coil %s has %s values, but %s complex pixels need %s.",
        coil,
        map.length,
        pixels,
        2L * pixels);
    check(Vectors.isFinite(map), "The map of coil %s has a value that is NaN or infinite.", coil);
  }

  private static void checkSize(int... shape) {
    check(
        shape.length > 0 && Shapes.count(shape) > 0 && Shapes.count(shape) <= LARGEST_TRANSFORM,
        "The transform's size is %s; it must have from 1 to %s entries.",
        Shapes.text(Shapes.squeezed(shape)),
        LARGEST_TRANSFORM);
  }
}
