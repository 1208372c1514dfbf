package dev.ell1.operators.internal.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;

/** The transforms against their definitions and against JTransforms. */
class TransformsTest {
  private static final double ROUNDING = 3e-14;

  private final SplittableRandom random = new SplittableRandom(1);

  /** An entry of a complex matrix. */
  private interface Entry {
    double[] at(int row, int column);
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

  private void assertDefinition(
      Operator transform, Field field, int rows, int columns, Entry entry) {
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
    assertProducts(transform, x, image, y, back);
  }

  private void assertProducts(
      Operator transform, double[] x, double[] image, double[] y, double[] back) {
    Products products = transform.open(Execution.of(2));
    double[] actualImage = gaussian(y.length);
    double[] actualBack = gaussian(x.length);
    // Whatever an earlier product left in the scratch space must not matter.
    products.apply(DoubleStream.generate(() -> Double.NaN).limit(x.length).toArray(), actualImage);
    products.adjoint(y, actualBack);
    products.apply(x, actualImage);
    assertArrayEquals(image, actualImage, ROUNDING, "apply, " + x.length);
    assertArrayEquals(back, actualBack, ROUNDING, "adjoint, " + x.length);
  }

  private void assertLine(Operator whole, Entry entry) {
    int n = whole.columnCount();
    int[] rows = someRows(n);
    assertDefinition(whole, whole.domain(), n, n, entry);
    assertDefinition(
        whole.rows(rows), whole.domain(), rows.length, n, (k, j) -> entry.at(rows[k], j));
  }

  @Test
  void theDctIsItsDefinitionAtEveryLength() {
    lengths().forEach(n -> assertLine(Operators.dct(n), cosine(n)));
  }

  @Test
  void theDftIsItsDefinitionAtEveryLength() {
    lengths().forEach(n -> assertLine(Operators.dft(n), fourier(n)));
  }

  @Test
  void planesAreKroneckerProducts() {
    for (int[] size :
        new int[][] {
          {2, 2}, {3, 5}, {16, 32}, {7, 35}, {18, 9}, {31, 12}, {2, 211}, {211, 2}, {61, 2}, {2, 67}
        }) {
      int h = size[0];
      int w = size[1];
      Operator dct = Operators.dct(h, w);
      assertDefinition(dct, Field.REAL, h * w, h * w, kronecker(cosine(h), cosine(w), w));
      Operator dft = Operators.dft(h, w);
      assertDefinition(dft, Field.COMPLEX, h * w, h * w, kronecker(fourier(h), fourier(w), w));
    }
  }

  @Test
  void longLinesAndPicturesAreTheirDefinitions() {
    for (int n : new int[] {1 << 14, 10_000, 10_125, 7 * 11 * 13 * 9, 23 * 400, 30_011}) {
      assertSomeColumns(Operators.dct(n), Field.REAL, n, cosine(n));
      assertSomeColumns(Operators.dft(n), Field.COMPLEX, n, fourier(n));
    }
    Operator dct = Operators.dct(300, 449);
    assertSomeColumns(dct, Field.REAL, 300 * 449, kronecker(cosine(300), cosine(449), 449));
    Operator dft = Operators.dft(300, 449);
    assertSomeColumns(dft, Field.COMPLEX, 300 * 449, kronecker(fourier(300), fourier(449), 449));
  }

  private void assertSomeColumns(Operator transform, Field field, int n, Entry entry) {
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
    assertProducts(transform, x, image, image, x);
  }

  @Test
  void ourLongFftsAgreeWithJTransforms() {
    for (int n : new int[] {1 << 12, 1 << 13, 1 << 16, 1 << 17, 1 << 18, 6000, 20_011}) {
      double[] x = gaussian(n);
      double[] spectrum = x.clone();
      new DoubleDCT_1D(n).forward(spectrum, true);
      assertProducts(Operators.dct(n), x, spectrum, spectrum, x);

      int[] rows = someRows(n);
      double[] kept = Arrays.stream(rows).mapToDouble(k -> spectrum[k]).toArray();
      double[] back = new double[n];
      Arrays.stream(rows).forEach(k -> back[k] = spectrum[k]);
      new DoubleDCT_1D(n).inverse(back, true);
      assertProducts(Operators.dct(n).rows(rows), x, kept, kept, back);

      double[] z = gaussian(2 * n);
      double[] frequencies = z.clone();
      new DoubleFFT_1D(n).complexForward(frequencies);
      Vectors.scale(1 / Math.sqrt(n), frequencies, frequencies);
      Operator dft = Operators.dft(n);
      assertProducts(dft, z, frequencies, frequencies, z);
    }
  }

  @Test
  void hadamardColumnsHaveTheSignsOfSharedBits() {
    for (int n = 1; n <= 1 << 20; n *= n < 1 << 17 ? 2 : 8) {
      double[] x = new double[n];
      double[] image = new double[n];
      for (int j : random.ints(8, 0, n).toArray()) {
        double value = random.nextGaussian();
        x[j] += value;
        for (int k = 0; k < n; k++) {
          image[k] += (Integer.bitCount(j & k) % 2 == 0 ? value : -value) / Math.sqrt(n);
        }
      }
      assertProducts(Operators.walshHadamard(n), x, image, image, x);
    }
  }

  @Test
  void threadsShareATransform() {
    for (int n : new int[] {1024, 1155, 449}) {
      Operator dct = Operators.dct(n);
      IntStream.range(0, 200)
          .parallel()
          .forEach(
              seed -> {
                double[] x = new SplittableRandom(seed).doubles(n).toArray();
                assertArrayEquals(x, dct.applyAdjoint(dct.apply(x)), 1e-13);
              });
    }
  }
}
