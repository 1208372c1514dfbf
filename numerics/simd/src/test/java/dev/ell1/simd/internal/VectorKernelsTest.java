package dev.ell1.simd.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.internal.kernel.ScalarKernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Each kernel against the plain one and, bit for bit, against its twin, at every offset and every
 * length up to five vectors.
 */
class VectorKernelsTest {
  private static final int SIZE = 56;
  private static final int COUNT = 11;
  private static final double ROUNDING = 1e-13;

  private final Kernels vector = new VectorKernels(Dispatch.VECTOR);
  private final Kernels twin = new VectorKernels(Dispatch.SCALAR);
  private final Kernels scalar = new ScalarKernels();

  /** Runs a kernel on a range, and leaves its results in out. */
  private interface Call {
    void run(Kernels kernels, double[] out, int from, int to);
  }

  private void assertTwins(SplittableRandom random, double tolerance, Call call) {
    for (int from = 0; from <= 9; from++) {
      for (int to = from; to <= from + 41; to++) {
        double[] expected = gaussian(random, SIZE);
        double[] actual = expected.clone();
        double[] ofTwin = expected.clone();
        call.run(twin, ofTwin, from, to);
        call.run(scalar, expected, from, to);
        call.run(vector, actual, from, to);
        assertArrayEquals(expected, actual, tolerance, from + " to " + to);
        assertArrayEquals(ofTwin, actual, "the bits of the twin, " + from + " to " + to);
      }
    }
  }

  static double[] gaussian(SplittableRandom random, int length) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> random.nextGaussian());
    return values;
  }

  private static double[][] vectors(SplittableRandom random) {
    double[][] vectors = new double[COUNT][];
    Arrays.setAll(vectors, j -> gaussian(random, SIZE));
    return vectors;
  }

  @Property(seed = "1", tries = 4)
  void reductionsAgree(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] a = gaussian(random, SIZE);
    double[] b = gaussian(random, SIZE);
    assertTwins(
        random,
        ROUNDING,
        (kernels, out, from, to) -> {
          out[0] = kernels.dot(a, b, from, to);
          out[1] = kernels.squaredDistance(a, b, from, to);
          out[2] = kernels.sumAbs(a, from, to);
          out[3] = kernels.maxAbs(a, from, to);
        });
  }

  @Property(seed = "2", tries = 4)
  void passesGiveTheSameBitsAlsoInPlace(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] a = gaussian(random, SIZE);
    assertTwins(random, 0, (k, out, from, to) -> k.axpy(0.3, a, out, from, to));
    assertTwins(random, 0, (k, out, from, to) -> k.axpy(0.3, out, out, from, to));
    assertTwins(random, 0, (k, out, from, to) -> k.combine(0.3, a, -2, out, out, from, to));
    assertTwins(random, 0, (k, out, from, to) -> k.scale(0.3, out, out, from, to));
    assertTwins(random, 0, (k, out, from, to) -> k.multiply(a, out, out, from, to));
    assertTwins(random, 0, (k, out, from, to) -> k.shrink(out, -0.5, 0.7, out, from, to));
    assertTwins(
        random, 0, (k, out, from, to) -> k.shrink(a, Double.NEGATIVE_INFINITY, 0, out, from, to));
  }

  @Example
  void valuesThatAreNotFiniteSpreadAlike() {
    SplittableRandom random = new SplittableRandom(3);
    for (double special : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      double[] a = gaussian(random, SIZE);
      a[20] = special;
      assertTwins(
          random,
          ROUNDING,
          (kernels, out, from, to) -> {
            kernels.shrink(a, -1, 1, out, from, to);
            out[0] = kernels.dot(a, a, from, to);
            out[1] = kernels.sumAbs(a, from, to);
            out[2] = kernels.maxAbs(a, from, to);
          });
    }
  }

  @Property(seed = "4", tries = 4)
  void dotsAgree(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] vectors = vectors(random);
    double[] y = gaussian(random, SIZE);
    assertTwins(
        random, ROUNDING, (k, out, from, to) -> k.dots(vectors, y, to - from, out, from, COUNT));
    assertTwins(
        random,
        ROUNDING,
        (k, out, from, to) ->
            k.addDots(
                -2, vectors, y, from % 5, from % 5 + Math.max(0, to - from - 4), out, from, COUNT));
  }

  @Property(seed = "5", tries = 12)
  void accumulationAgreesAndNeverReadsASkippedVector(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] vectors = vectors(random);
    double[] factors = gaussian(random, COUNT);
    for (int zeros = random.nextInt(COUNT); zeros > 0; zeros--) {
      int j = random.nextInt(COUNT);
      factors[j] = 0;
      vectors[j] = new double[0];
    }
    assertTwins(
        random,
        ROUNDING,
        (k, out, from, to) -> k.accumulate(-2, vectors, factors, from % 3, COUNT, out, from, to));
  }

  @Property(seed = "9", tries = 4)
  void outerProductsFollowTheirDefinition(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int depth = random.nextInt(SIZE);
    double[][] rows = new double[Kernels.PANEL_ROWS][];
    Arrays.setAll(rows, r -> gaussian(random, 3 + depth));
    double[] panel = gaussian(random, vector.panelWidth() * depth);
    List<double[]> results = new ArrayList<>();
    for (Kernels kernels : List.of(vector, twin, scalar)) {
      int width = kernels.panelWidth();
      double[] sums = new double[Kernels.PANEL_ROWS * width];
      double[] expected = new double[sums.length];
      for (int k = 0; k < depth; k++) {
        for (int p = 0; p < sums.length; p++) {
          expected[p] += rows[p / width][3 + k] * panel[width * k + p % width];
        }
      }
      kernels.outerProducts(rows, 3, panel, depth, sums);
      assertArrayEquals(expected, sums, ROUNDING);
      results.add(sums);
    }
    assertArrayEquals(results.get(0), results.get(1), "the bits of the twin");
  }

  @Example
  void aSumKeepsItsBitsWhileTheJitCompilesIt() {
    SplittableRandom random = new SplittableRandom(7);
    double[] a = gaussian(random, SIZE);
    double[] b = gaussian(random, SIZE);
    double first = vector.dot(a, b, 0, SIZE);
    for (int call = 0; call < 1_000_000; call++) {
      assertEquals(first, vector.dot(a, b, 0, SIZE));
    }
  }
}
