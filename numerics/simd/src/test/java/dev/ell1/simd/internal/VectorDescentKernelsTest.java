package dev.ell1.simd.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.internal.kernel.ScalarKernels;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class VectorDescentKernelsTest {
  private static final Kernels SCALAR = new ScalarKernels();
  private static final Kernels VECTOR = new VectorKernels(Dispatch.VECTOR);
  private static final Kernels TWIN = new VectorKernels(Dispatch.SCALAR);

  @Property(seed = "1", tries = 400)
  void eachPassMatchesItsScalarTwinOnAnyRange(
      @ForAll @IntRange(max = 9) int from,
      @ForAll @IntRange(max = 50) int length,
      @ForAll boolean nonnegative,
      @ForAll long seed) {
    Random random = new Random(seed);
    int to = from + length;
    double[] z = random.doubles(to + 3, -2, 2).toArray();
    double[] x =
        random
            .doubles(to + 3, nonnegative ? 0 : -1, 1)
            .map(v -> Math.abs(v) < 0.5 ? 0 : v)
            .toArray();
    double low = nonnegative ? Double.NEGATIVE_INFINITY : -0.7;

    double[] expected = new double[x.length];
    double[] found = new double[x.length];
    double[] expectedSums = {1, 2};
    double[] foundSums = {1, 2};
    SCALAR.step(x, 0.9, z, low, 0.7, expected, expectedSums, from, to);
    VECTOR.step(x, 0.9, z, low, 0.7, found, foundSums, from, to);
    assertArrayEquals(expected, found);
    assertArrayEquals(expectedSums, foundSums, 1e-13);
    double[] twinSums = {1, 2};
    TWIN.step(x, 0.9, z, low, 0.7, expected, twinSums, from, to);
    assertArrayEquals(expected, found);
    assertArrayEquals(twinSums, foundSums);

    assertEquals(
        SCALAR.violation(x, z, low, 0.7, from, to), VECTOR.violation(x, z, low, 0.7, from, to));
  }

  @Test
  void theScalarPassesFollowTheirFormulas() {
    double[] x = {1, 0, -1};
    double[] z = {2, 0.5, -1};
    double[] out = new double[3];
    double[] sums = new double[2];
    SCALAR.step(x, 0.5, z, -0.5, 0.5, out, sums, 0, 3);
    assertArrayEquals(new double[] {1.5, 0, -1}, out);
    assertArrayEquals(new double[] {2.5, 0.25}, sums);
    assertEquals(1, SCALAR.violation(x, z, -1, 1, 0, 3));
    assertEquals(2, SCALAR.violation(x, z, -3, 3, 1, 3));
  }
}
