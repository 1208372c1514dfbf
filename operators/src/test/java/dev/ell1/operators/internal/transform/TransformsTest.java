package dev.ell1.operators.internal.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.ell1.internal.kernel.ScalarTransformKernels;
import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.simd.internal.VectorTransformKernels;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The transforms on both twins of the kernels, against their definitions and against JTransforms.
 */
class TransformsTest {
  private static final double ROUNDING = 3e-14;

  private final SplittableRandom random = new SplittableRandom(1);

  /** An entry of a complex matrix. */
  private interface Entry {
    double[] at(int row, int column);
  }

  static Stream<TransformKernels> twins() {
    return Stream.of(new ScalarTransformKernels(1), VectorTransformKernels.alwaysVector());
  }

  private static IntStream lengths() {
    return IntStream.concat(
        IntStream.rangeClosed(1, 70),
        IntStream.of(97, 120, 128, 129, 130, 199, 211, 243, 256, 422, 451, 512));
  }

  private static Entry cosine(int n) {
    return (k, j) -> {
      double angle = Math.PI * (k * (2L * j + 1) % (4L * n)) / (2 * n);
      return new double[] {Math.sqrt((k == 0 ? 1.0 : 2.0) / n) * Math.cos(angle), 0};
    };
  }

  private static Entry fourier(int n) {
    return (k, j) -> {
      double angle = 2 * Math.PI * ((long) k * j % n) / n;
      return new double[] {Math.cos(angle) / Math.sqrt(n), -Math.sin(angle) / Math.sqrt(n)};
    };
  }

  private static Entry kronecker(Entry down, Entry across, int width) {
    return (k, j) -> {
      double[] a = down.at(k / width, j / width);
      double[] b = across.at(k % width, j % width);
      return new double[] {a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]};
    };
  }

  private double[] gaussian(int length) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> random.nextGaussian());
    return values;
  }

  private int[] someRows(int n) {
    return random.ints(1 + n / 3, 0, n).distinct().toArray();
  }

  private void assertDefinition(Plan plan, Field field, int rows, int columns, Entry entry) {
    double[] x = gaussian(field.length(columns));
    double[] y = gaussian(field.length(rows));
    double[] image = new double[y.length];
    double[] back = new double[x.length];
    for (int k = 0; k < rows; k++) {
      for (int j = 0; j < columns; j++) {
        double[] a = entry.at(k, j);
        if (field == Field.REAL) {
          image[k] += a[0] * x[j];
          back[j] += a[0] * y[k];
        } else {
          image[2 * k] += a[0] * x[2 * j] - a[1] * x[2 * j + 1];
          image[2 * k + 1] += a[0] * x[2 * j + 1] + a[1] * x[2 * j];
          back[2 * j] += a[0] * y[2 * k] + a[1] * y[2 * k + 1];
          back[2 * j + 1] += a[0] * y[2 * k + 1] - a[1] * y[2 * k];
        }
      }
    }
    assertProducts(plan, x, image, y, back);
  }

  private void assertProducts(Plan plan, double[] x, double[] image, double[] y, double[] back) {
    Products products = plan.open(Execution.of(2));
    double[] actualImage = gaussian(y.length);
    double[] actualBack = gaussian(x.length);
    // Whatever an earlier product left in the scratch space must not matter.
    products.apply(DoubleStream.generate(() -> Double.NaN).limit(x.length).toArray(), actualImage);
    products.adjoint(y, actualBack);
    products.apply(x, actualImage);
    assertArrayEquals(image, actualImage, ROUNDING, "apply, " + x.length);
    assertArrayEquals(back, actualBack, ROUNDING, "adjoint, " + x.length);
  }

  private void assertLine(int n, Function<int[], LinePlan> ofRows, Entry entry) {
    LinePlan whole = ofRows.apply(null);
    int[] rows = someRows(n);
    assertDefinition(whole, whole.reduction.field, n, n, entry);
    assertDefinition(
        ofRows.apply(rows), whole.reduction.field, rows.length, n, (k, j) -> entry.at(rows[k], j));
  }

  @ParameterizedTest
  @MethodSource("twins")
  void theDctIsItsDefinitionAtEveryLength(TransformKernels kernels) {
    lengths()
        .forEach(n -> assertLine(n, rows -> new LinePlan(Field.REAL, n, rows, kernels), cosine(n)));
  }

  @ParameterizedTest
  @MethodSource("twins")
  void theDftIsItsDefinitionAtEveryLength(TransformKernels kernels) {
    lengths()
        .forEach(
            n -> assertLine(n, rows -> new LinePlan(Field.COMPLEX, n, rows, kernels), fourier(n)));
  }

  @ParameterizedTest
  @MethodSource("twins")
  void planesAreKroneckerProducts(TransformKernels kernels) {
    for (int[] size :
        new int[][] {{2, 2}, {3, 5}, {16, 32}, {7, 35}, {18, 9}, {31, 12}, {2, 211}, {211, 2}}) {
      int h = size[0];
      int w = size[1];
      Plan dct = new GridPlan(Field.REAL, kernels, h, w);
      assertDefinition(dct, Field.REAL, h * w, h * w, kronecker(cosine(h), cosine(w), w));
      Plan dft = new GridPlan(Field.COMPLEX, kernels, h, w);
      assertDefinition(dft, Field.COMPLEX, h * w, h * w, kronecker(fourier(h), fourier(w), w));
    }
  }

  @ParameterizedTest
  @MethodSource("twins")
  void longLinesAndPicturesAreTheirDefinitions(TransformKernels kernels) {
    for (int n : new int[] {1 << 14, 10_000, 10_125, 7 * 11 * 13 * 9, 23 * 400, 30_011}) {
      assertSomeColumns(new LinePlan(Field.REAL, n, null, kernels), Field.REAL, n, cosine(n));
      assertSomeColumns(
          new LinePlan(Field.COMPLEX, n, null, kernels), Field.COMPLEX, n, fourier(n));
    }
    Plan dct = new GridPlan(Field.REAL, kernels, 300, 449);
    assertSomeColumns(dct, Field.REAL, 300 * 449, kronecker(cosine(300), cosine(449), 449));
    Plan dft = new GridPlan(Field.COMPLEX, kernels, 300, 449);
    assertSomeColumns(dft, Field.COMPLEX, 300 * 449, kronecker(fourier(300), fourier(449), 449));
  }

  private void assertSomeColumns(Plan plan, Field field, int n, Entry entry) {
    double[] x = new double[field.length(n)];
    double[] image = new double[x.length];
    for (int j : random.ints(4, 0, n).toArray()) {
      double value = random.nextGaussian();
      x[field.length(j)] += value;
      for (int k = 0; k < n; k++) {
        double[] a = entry.at(k, j);
        for (int part = 0; part < field.width(); part++) {
          image[field.length(k) + part] += value * a[part];
        }
      }
    }
    assertProducts(plan, x, image, image, x);
  }

  @ParameterizedTest
  @MethodSource("twins")
  void ourLongFftsAgreeWithJTransforms(TransformKernels kernels) {
    for (int n : new int[] {1 << 12, 1 << 13, 1 << 16, 1 << 17, 1 << 18, 6000, 20_011}) {
      double[] x = gaussian(n);
      double[] spectrum = x.clone();
      new DoubleDCT_1D(n).forward(spectrum, true);
      assertProducts(new LinePlan(Field.REAL, n, null, kernels), x, spectrum, spectrum, x);

      int[] rows = someRows(n);
      double[] kept = Arrays.stream(rows).mapToDouble(k -> spectrum[k]).toArray();
      double[] back = new double[n];
      Arrays.stream(rows).forEach(k -> back[k] = spectrum[k]);
      new DoubleDCT_1D(n).inverse(back, true);
      assertProducts(new LinePlan(Field.REAL, n, rows, kernels), x, kept, kept, back);

      double[] z = gaussian(2 * n);
      double[] frequencies = z.clone();
      new DoubleFFT_1D(n).complexForward(frequencies);
      Vectors.scale(1 / Math.sqrt(n), frequencies, frequencies);
      Plan dft = new LinePlan(Field.COMPLEX, n, null, kernels);
      assertProducts(dft, z, frequencies, frequencies, z);
    }
  }

  @ParameterizedTest
  @MethodSource("twins")
  void hadamardColumnsHaveTheSignsOfSharedBits(TransformKernels kernels) {
    for (int n = 1; n <= 1 << 20; n *= n < 1 << 17 ? 2 : 8) {
      int length = n;
      double[] x = new double[n];
      double[] image = new double[n];
      for (int j : random.ints(8, 0, n).toArray()) {
        double value = random.nextGaussian();
        x[j] += value;
        for (int k = 0; k < n; k++) {
          image[k] += (Integer.bitCount(j & k) % 2 == 0 ? value : -value) / Math.sqrt(n);
        }
      }
      assertProducts(threads -> new HadamardProducts(length, kernels, threads), x, image, image, x);
    }
  }
}
