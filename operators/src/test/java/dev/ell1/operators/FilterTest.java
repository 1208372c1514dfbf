package dev.ell1.operators;

import static dev.ell1.operators.AlgebraTest.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import dev.ell1.operators.wavelet.Wavelet;
import dev.ell1.operators.wavelet.WaveletBasis;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Differences, frames, convolution and coil maps against their definitions. */
class FilterTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private static void assertIs(Operator a, ToDoubleBiFunction<Integer, Integer> entry) {
    double[][] re = new double[a.rowCount()][a.columnCount()];
    for (int i = 0; i < re.length; i++) {
      for (int j = 0; j < re[i].length; j++) {
        re[i][j] = entry.applyAsDouble(i, j);
      }
    }
    Oracle oracle = new Oracle(re, new double[a.rowCount()][a.columnCount()]);
    oracle.assertIs(a, Execution.serial());
    oracle.assertIs(a.onComplexVectors(), Execution.serial());
  }

  private static double one(boolean condition) {
    return condition ? 1 : 0;
  }

  @Test
  void differencesStopAtTheEnds() {
    assertIs(Operators.differences(6, 1), (i, j) -> one(j == i + 1) - one(j - i == 0));
    assertIs(
        Operators.differences(6, 2),
        (i, j) -> one(j == i + 2) - 2 * one(j == i + 1) + one(j - i == 0));
    assertIs(
        Operators.gradient(3, 4),
        (i, j) ->
            i < 12
                ? one(i < 8) * (one(j == i + 4) - one(j - i == 0))
                : one(i % 4 < 3) * (one(j == i - 11) - one(j == i - 12)));
    assertRefused("at least 3 samples", () -> Operators.differences(2, 2));
  }

  @Test
  void aMaskKeepsSparseColumns() {
    int[] kept = {1, 2, 5};
    assertIs(Operators.identity(7).rows(kept), (i, j) -> one(kept[i] == j));
  }

  @Test
  void convolutionIsCentredAndPeriodic() {
    double[][] kernel = {{1, 2, 3}, {4, 5, 7}};
    assertIs(
        Operators.convolution(4, 5, kernel),
        (i, j) -> {
          int down = Math.floorMod(i / 5 - j / 5 + 1, 4);
          int across = Math.floorMod(i % 5 - j % 5 + 1, 5);
          return down < 2 && across < 3 ? kernel[down][across] : 0;
        });
    assertRefused("larger than", () -> Operators.convolution(1, 5, kernel));
  }

  @Test
  void coilMapsMultiplyAndThenEncode() {
    double[][] maps = {Oracle.gaussian(random, 12), Oracle.gaussian(random, 12), new double[12]};
    Operator encoding = Operators.dft(2, 3).rows(new int[] {0, 4});
    Oracle rows = Oracle.of(encoding);
    Oracle expected =
        rows.map(
            6,
            6,
            (part, i, j) -> {
              double re = maps[i / 2][2 * j];
              double im = maps[i / 2][2 * j + 1];
              return part == rows.re
                  ? re * rows.re[i % 2][j] - im * rows.im[i % 2][j]
                  : re * rows.im[i % 2][j] + im * rows.re[i % 2][j];
            });
    expected.assertIs(Operators.coilMaps(maps, encoding), Execution.serial());
    expected.assertIs(Operators.coilMaps(maps, encoding), Execution.of(2));
  }

  @ParameterizedTest
  @CsvSource({"haar, 8, 4", "db2, 1, 16", "db3, 4, 8"})
  void aFramesNormIsTheMeanOverShiftsOfTheBasis(String name, int height, int width) {
    Wavelet wavelet = Wavelet.named(name);
    double[] x = Oracle.gaussian(random, height * width);
    WaveletBasis basis = wavelet.basis(height, width).withLevels(2);

    double mean = 0;
    for (int shift = 0; shift < x.length; shift++) {
      double[] c = basis.shifted(shift / width, shift % width).applyAdjoint(x);
      for (int k = 0; k < c.length; k++) {
        boolean average = k / width < (height + 3) / 4 && k % width < width / 4;
        mean += average ? 0 : Math.abs(c[k]) / x.length;
      }
    }
    double norm = Vectors.norm1(wavelet.frame(height, width, 2).apply(x), Field.REAL);
    assertEquals(mean * (height == 1 ? Math.sqrt(2) : 2), norm, 1e-11);
  }

  @Test
  void declaredSpectraAreThoseOfTheGramMatrix() {
    for (Operator real :
        List.of(
            Wavelet.DB2.frame(5, 7, 3),
            Wavelet.DB4.frame(1, 9, 2),
            Wavelet.DB2.frame(new int[] {3, 5, 4}, 2),
            Operators.gradient(5, 7),
            Operators.gradient(3, 5, 4),
            Operators.differences(9, 1),
            Operators.differences(9, 2),
            Operators.convolution(5, 7, new double[][] {{1, -2}, {3, 5}}))) {
      Operator k = real.onComplexVectors();
      assertTrue(Operators.adjointError(k, 1) + Operators.adjointError(real, 1) < 1e-14);
      for (Basis basis : Basis.values()) {
        GramSpectrum spectrum = GramSpectrum.of(k, basis);
        if (spectrum != null) {
          assertSpectrum(k, spectrum);
        }
      }
    }
  }

  private void assertSpectrum(Operator k, GramSpectrum spectrum) {
    double[] x = Oracle.gaussian(random, 2 * k.columnCount());
    Operator transform =
        spectrum.basis() == Basis.COSINE
            ? Operators.dct(spectrum.shape()).onComplexVectors()
            : Operators.dft(spectrum.shape());
    double[] c = transform.apply(x);
    double form =
        IntStream.range(0, c.length).mapToDouble(p -> spectrum.values()[p / 2] * c[p] * c[p]).sum();
    double excess = form / Math.pow(Vectors.norm(k.apply(x)), 2) - 1;
    assertTrue(spectrum.exact() ? Math.abs(excess) < 1e-12 : excess >= 0, k + ": " + excess);
  }

  @Test
  void threadsGiveTheSameBits() {
    for (Operator a : List.of(Operators.gradient(201, 330), Wavelet.DB2.frame(201, 330, 2))) {
      double[] x = Oracle.gaussian(random, a.columnCount());
      double[] image = new double[a.rowCount()];
      double[] back = new double[x.length];
      try (Products products = a.open(Execution.of(2))) {
        products.apply(x, image);
        products.adjoint(image, back);
      }
      assertArrayEquals(a.apply(x), image);
      assertArrayEquals(a.applyAdjoint(image), back);
    }
  }

  @ParameterizedTest
  @CsvSource({"230, 180", "61, 77", "16, 519", "26, 527"})
  void theDctOfAPictureIsThatOfItsSides(int height, int width) {
    double[] down = Oracle.gaussian(random, height);
    double[] across = Oracle.gaussian(random, width);
    double[] p = Operators.dct(height).apply(down);
    double[] q = Operators.dct(width).apply(across);
    double[] x = new double[height * width];
    double[] expected = new double[x.length];
    Arrays.setAll(x, k -> down[k / width] * across[k % width]);
    Arrays.setAll(expected, k -> p[k / width] * q[k % width]);
    assertOrthonormalMap(Operators.dct(height, width), x, expected);
  }

  @ParameterizedTest
  @CsvSource({"230, 180", "61, 77", "16, 519", "26, 527"})
  void theDftOfAPictureIsThatOfItsSides(int height, int width) {
    double[] down = Oracle.gaussian(random, 2 * height);
    double[] across = Oracle.gaussian(random, 2 * width);
    double[] x = outer(down, across);
    double[] expected =
        outer(Operators.dft(height).apply(down), Operators.dft(width).apply(across));
    assertOrthonormalMap(Operators.dft(height, width), x, expected);
  }

  private static void assertOrthonormalMap(Operator a, double[] x, double[] expected) {
    double[] image = new double[x.length];
    double[] back = new double[x.length];
    try (Products products = a.open(Execution.of(2))) {
      products.apply(x, image);
      products.adjoint(image, back);
    }
    assertArrayEquals(expected, image, 1e-12);
    assertArrayEquals(x, back, 1e-13);
  }

  private static double[] outer(double[] a, double[] b) {
    double[] product = new double[a.length * b.length / 2];
    for (int i = 0, p = 0; i < a.length; i += 2) {
      for (int j = 0; j < b.length; j += 2) {
        product[p++] = a[i] * b[j] - a[i + 1] * b[j + 1];
        product[p++] = a[i] * b[j + 1] + a[i + 1] * b[j];
      }
    }
    return product;
  }
}
