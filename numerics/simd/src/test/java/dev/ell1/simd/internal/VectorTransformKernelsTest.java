package dev.ell1.simd.internal;

import static dev.ell1.internal.kernel.TransformKernels.FINE_TWISTS;
import static dev.ell1.simd.internal.VectorKernelsTest.gaussian;
import static dev.ell1.simd.internal.Width.LANES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.internal.kernel.ScalarTransformKernels;
import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Vectors;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each pass has the bits of its scalar twin, down to the signs of zeros. */
class VectorTransformKernelsTest {
  private static final int SIZE = 2600;
  private static final int RE = 3;
  private static final int IM = 1301;
  private static final double ROUNDING = 1e-13;

  private final TransformKernels vector = VectorTransformKernels.alwaysVector();
  private final TransformKernels scalar = new ScalarTransformKernels(LANES);

  private void assertTwins(SplittableRandom random, BiConsumer<TransformKernels, double[]> pass) {
    double[] zeros = Arrays.stream(gaussian(random, SIZE)).map(value -> 0 * value).toArray();
    for (double[] expected : List.of(gaussian(random, SIZE), zeros)) {
      double[] actual = expected.clone();
      pass.accept(scalar, expected);
      pass.accept(vector, actual);
      assertArrayEquals(expected, actual);
    }
  }

  @Property(seed = "1", tries = 2)
  void passesWithTailsAgreeAtEveryLength(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = gaussian(random, SIZE);
    for (int n : IntStream.concat(IntStream.range(0, 27), IntStream.of(256, 301)).toArray()) {
      int from = random.nextInt(9);
      int to = from + n;
      assertTwins(random, (k, data) -> k.radixTwo(data, from, IM, n));
      assertTwins(random, (k, data) -> k.multiply(data, from, IM, x, n, -1));
      assertTwins(random, (k, data) -> k.split(0.3, x, 5, data, RE, IM, from, to));
      assertTwins(random, (k, out) -> k.unsplit(0.3, out, 5, x, RE, IM, from, to));
      assertTwins(random, (k, data) -> k.fold(x, 5, data, RE, IM, 2 * to, from, to));
      assertTwins(random, (k, out) -> k.unfold(out, 5, x, RE, IM, 2 * to, from, to));
      assertTwins(random, (k, data) -> k.mirror(data, RE, IM, from, to + n, n, x, 2));
      assertTwins(random, (k, data) -> k.unmirror(data, RE, IM, from, to + n, n, x, 2));
    }
  }

  @Property(seed = "2", tries = 30)
  void butterfliesAgree(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] roots = gaussian(random, SIZE);
    int shift = random.nextInt(3, 7);
    int from = 8 * random.nextInt(4);
    int to = from + 8 * random.nextInt(36);
    assertTwins(random, (k, data) -> k.radixFour(data, RE, IM, roots, shift, from, to));
    assertTwins(random, (k, data) -> k.inverseRadixFour(data, RE, IM, roots, shift, from, to));
    assertTwins(random, (k, data) -> k.hadamardEight(data, shift, from, to));
    assertTwins(random, (k, data) -> k.leaves(data, RE, IM, roots, from, 3 * to));
    assertTwins(random, (k, data) -> k.inverseLeaves(data, RE, IM, roots, from, 3 * to));
    assertTwins(random, (k, data) -> k.hadamardLeaves(0.3, data, data, from, to));
  }

  @Property(seed = "3", tries = 5)
  void anUntwistedLeafIsADftInBitReversedOrder(@ForAll long seed) {
    double[] twists = new double[2 * LANES * (FINE_TWISTS + 1)];
    Arrays.setAll(twists, k -> k / LANES % 2 == 0 ? 1 : 0);
    double[] x = gaussian(new SplittableRandom(seed), 2 * LANES);
    double[] expected = new double[2 * LANES];
    for (int p = 0; p < LANES; p++) {
      int frequency = Integer.reverse(p) >>> Integer.numberOfLeadingZeros(LANES - 1);
      for (int j = 0; j < LANES; j++) {
        double angle = -2 * Math.PI * frequency * j / LANES;
        expected[p] += x[j] * Math.cos(angle) - x[LANES + j] * Math.sin(angle);
        expected[LANES + p] += x[j] * Math.sin(angle) + x[LANES + j] * Math.cos(angle);
      }
    }
    double[] data = x.clone();
    vector.leaves(data, 0, LANES, twists, 0, LANES);
    assertArrayEquals(expected, data, ROUNDING);
    vector.inverseLeaves(data, 0, LANES, twists, 0, LANES);
    Vectors.scale(1.0 / LANES, data, data);
    assertArrayEquals(x, data, ROUNDING);
  }

  @Property
  void everyKernelTakesOverOnceItHasWork(@ForAll Kernel kernel) throws InterruptedException {
    long deadline = System.nanoTime() + Duration.ofMinutes(3).toNanos();
    while (!JitWarmUp.isReady(kernel, Integer.MAX_VALUE)) {
      assertTrue(System.nanoTime() < deadline);
      Thread.sleep(5);
    }
  }
}
