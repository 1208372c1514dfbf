package dev.ell1.operators;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.ThreadMXBean;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.operators.wavelet.Wavelet;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Products allocate nothing, and their bits stay the same while the JIT compiles them. */
class AllocationTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** The Vector API allocates until C2 has compiled it, which is slow on a busy machine. */
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  static Stream<Operator> operators() {
    Oracle entries = Oracle.random(new SplittableRandom(1), Field.REAL, 512, 640, 0.3);
    int[] rows = IntStream.range(0, 1000).map(k -> 3 * k).toArray();
    return Stream.of(
        Operators.dft(3001),
        Operators.dct(449, 256).rows(rows),
        Operators.dct(10_000),
        Operators.hartley(30, 7),
        Operators.dct(4096).rows(rows),
        Operators.dct(1 << 17),
        Operators.dft(4096),
        Operators.coilMaps(new double[2][2 * 18 * 35], Operators.dft(18, 35)),
        Operators.gradient(40, 30),
        Wavelet.DB2.frame(40, 30, 2),
        Operators.dct(128, 256).rows(rows),
        Operators.walshHadamard(1 << 17),
        entries.dense(Field.REAL),
        entries.sparse(Field.REAL).stack(Operators.identity(640)).scaled(2).onComplexVectors());
  }

  @ParameterizedTest
  @MethodSource("operators")
  void warmProductsAllocateNothingAndKeepTheirBits(Operator a) {
    double[] x = Oracle.gaussian(new SplittableRandom(2), a.domain().length(a.columnCount()));
    double[] image = new double[a.range().length(a.rowCount())];
    double[] back = new double[x.length];
    try (Products products = a.open(Execution.of(2))) {
      products.apply(x, image);
      products.adjoint(image, back);
      double[] first = back.clone();
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      long allocated;
      do {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        products.apply(x, image);
        products.adjoint(image, back);
        allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        assertArrayEquals(first, back);
      } while (allocated > 0 && System.nanoTime() < deadline);
      assertEquals(0, allocated);
    }
  }
}
