package dev.ell1.internal.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Execution;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DenseAlgebraTest {
  private static double[][] gaussian(long seed, int count, int length) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] vectors = new double[count][length];
    for (double[] vector : vectors) {
      Arrays.setAll(vector, i -> random.nextGaussian() / Math.sqrt(length));
    }
    return vectors;
  }

  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  private static double[][] gramByDefinition(double[][] vectors, int length) {
    double[][] gram = new double[vectors.length][];
    for (int i = 0; i < gram.length; i++) {
      double[] vector = vectors[i];
      gram[i] = new double[i + 1];
      Arrays.setAll(gram[i], j -> dot(vector, vectors[j], length));
    }
    return gram;
  }

  @Property(seed = "1", tries = 60)
  void gramFillsTheNewRowsOfTheTriangleAndNothingElse(
      @ForAll @IntRange(max = 70) int first,
      @ForAll @IntRange(max = 70) int added,
      @ForAll @IntRange(max = 2100) int length) {
    int count = first + added;
    double[][] vectors = gaussian(length, count, length + 3);
    double[][] out = gaussian(1, count, count + 1);
    double[][] expected = gaussian(1, count, count + 1);
    double[][] gram = gramByDefinition(vectors, length);
    Gram.lower(vectors, length, first, count, out, Execution.of(2));
    for (int i = 0; i < count; i++) {
      System.arraycopy(gram[i], 0, expected[i], 0, i < first ? 0 : i + 1);
      assertArrayEquals(expected[i], out[i], 1e-13);
    }
  }

  @Property(seed = "2", tries = 40)
  void anExtendedFactorMultipliesBackAndSolves(
      @ForAll @IntRange(max = 300) int first, @ForAll @IntRange(max = 80) int added) {
    int order = first + added;
    double[][] vectors = gaussian(first, order, 2 * order);
    double[][] gram = gramByDefinition(vectors, 2 * order);
    double[][] rows = Arrays.stream(gram).map(double[]::clone).toArray(double[][]::new);
    Cholesky.factor(rows, 0, first, 1e-12, Execution.serial());
    Cholesky.factor(rows, first, order, 1e-12, Execution.of(2));
    double[] planted = gaussian(3, 1, order)[0];
    double[] v = new double[order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        assertEquals(gram[i][j], dot(rows[i], rows[j], j + 1), 1e-13);
        v[i] += gram[i][j] * planted[j];
        v[j] += j < i ? gram[i][j] * planted[i] : 0;
      }
    }
    Cholesky.solve(rows, order, v);
    assertArrayEquals(planted, v, 1e-11);
  }

  @Property(seed = "3", tries = 40)
  void aDependentRowIsDroppedAndSolvesToZero(@ForAll @IntRange(min = 2, max = 49) int dependent) {
    double[][] vectors = gaussian(dependent, 50, 100);
    Arrays.setAll(vectors[dependent], k -> vectors[0][k] - 2 * vectors[dependent - 1][k]);
    double[][] rows = gramByDefinition(vectors, 100);
    Cholesky.factor(rows, 0, 50, 1e-10, Execution.serial());
    double[] v = gaussian(4, 1, 50)[0];
    Cholesky.solve(rows, 50, v);
    for (int i = 0; i < 50; i++) {
      assertEquals(i == dependent, Cholesky.isDropped(rows, i));
      assertEquals(i == dependent, v[i] == 0);
      assertTrue(Double.isFinite(v[i]));
    }
  }

  @Example
  void threadsDoNotChangeTheBits() {
    double[][] vectors = gaussian(5, 401, 500);
    double[][][] factors = new double[2][401][401];
    for (int k = 0; k < 2; k++) {
      Execution execution = Execution.of(1 + 2 * k);
      Gram.lower(vectors, 500, 0, 401, factors[k], execution);
      Cholesky.factor(factors[k], 0, 401, 1e-12, execution);
    }
    assertArrayEquals(factors[0], factors[1]);
  }

  @Example
  void cancellationEndsTheWork() {
    double[][] vectors = gaussian(6, 40, 80);
    double[][] rows = gramByDefinition(vectors, 80);
    Execution cancelled = Execution.of(1, () -> true);
    assertThrows(
        CancellationException.class, () -> Gram.lower(vectors, 80, 0, 40, rows, cancelled));
    assertThrows(CancellationException.class, () -> Cholesky.factor(rows, 0, 40, 0, cancelled));
  }
}
