package dev.ell1.operators.internal.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import com.sun.management.ThreadMXBean;
import dev.ell1.internal.kernel.ScalarTransformKernels;
import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.simd.internal.VectorTransformKernels;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.IntStream;
import org.jtransforms.utils.CommonUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** When JTransforms is used, and what it may do to threads and to the heap. */
class LibraryFftTest {
  private static final TransformKernels SCALAR = new ScalarTransformKernels(1);
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private static List<LinePlan> lines(int n, int[] rows, TransformKernels kernels) {
    return List.of(
        new LinePlan(Field.REAL, n, rows, kernels), new LinePlan(Field.COMPLEX, n, rows, kernels));
  }

  private static double[] signal(LinePlan line, int seed) {
    return new SplittableRandom(seed)
        .doubles(line.reduction.field.length(line.reduction.length))
        .toArray();
  }

  private static double[] roundTrip(LinePlan line, int seed) {
    double[] x = signal(line, seed);
    double[] image = new double[x.length];
    Products products = line.open(Execution.serial());
    products.apply(x, image);
    products.adjoint(image, x);
    return x;
  }

  @Test
  void vectorKernelsKeepPowersOfTwoAndLargePrimeFactors() {
    TransformKernels simd = VectorTransformKernels.alwaysVector();
    for (int n : new int[] {16, 1024, 29, 451}) {
      lines(n, null, simd).forEach(line -> assertFalse(line.reduction.fft instanceof LibraryFft));
      lines(n, null, SCALAR)
          .forEach(line -> assertInstanceOf(LibraryFft.class, line.reduction.fft));
    }
    for (int n : new int[] {1, 2, 3, 23, 300, 7000}) {
      lines(n, null, simd).forEach(line -> assertInstanceOf(LibraryFft.class, line.reduction.fft));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1021, 1031, 2048, 4096, 30_011, 1 << 16, 70_000})
  void noTaskReachesTheLibrarysPool(int n) {
    ThreadPoolExecutor pool = (ThreadPoolExecutor) ConcurrencyUtils.getThreadPool();
    long before = pool.getTaskCount();
    CommonUtils.resetThreadsBeginN_FFT();
    for (LinePlan line : lines(n, null, SCALAR)) {
      CommonUtils.resetThreadsBeginN_FFT();
      roundTrip(line, 1);
    }
    assertEquals(before, pool.getTaskCount());
  }

  @ParameterizedTest
  @ValueSource(ints = {451, 1021, 2048, 70_000})
  void theThresholdStaysIfItCannotBeReached(int n) {
    CommonUtils.resetThreadsBeginN_FFT();
    long threshold = CommonUtils.getThreadsBeginN_1D_FFT_2Threads();
    lines(n, null, SCALAR).forEach(line -> roundTrip(line, 1));
    assertEquals(threshold, CommonUtils.getThreadsBeginN_1D_FFT_2Threads());
  }

  @ParameterizedTest
  @ValueSource(ints = {1024, 1155, 451})
  void threadsShareAPlan(int n) {
    for (LinePlan line : lines(n, null, SCALAR)) {
      IntStream.range(0, 200)
          .parallel()
          .forEach(seed -> assertArrayEquals(signal(line, seed), roundTrip(line, seed), 1e-13));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 1024, 1 << 15})
  void powersOfTwoAllocateNothing(int n) {
    for (int[] rows : new int[][] {null, {5, 0, 3}}) {
      for (LinePlan line : lines(n, rows, SCALAR)) {
        double[] x = signal(line, 1);
        double[] image =
            new double[rows == null ? x.length : line.reduction.field.length(rows.length)];
        Products products = line.open(Execution.serial());
        // The least of a few, since loading and compiling a class allocate too.
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 20 && least > 0; round++) {
          long before = THREADS.getCurrentThreadAllocatedBytes();
          products.apply(x, image);
          products.adjoint(image, x);
          least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        assertEquals(0, least);
      }
    }
  }
}
