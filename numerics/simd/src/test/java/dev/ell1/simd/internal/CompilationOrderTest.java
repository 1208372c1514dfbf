package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Width.LANES;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import dev.ell1.linear.Vectors;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

/** A kernel compiles as well after other kernels as it does alone. */
class CompilationOrderTest {
  /** Compiles a kernel that only adds and multiplies, then one that also subtracts. */
  static final class Probe {
    private static final int LENGTH = 16 * LANES;
    private static final int CALLS_TO_REACH_C2 = 20_000;

    private Probe() {}

    public static void main(String[] arguments) {
      double[] data = new double[8 * LENGTH];
      double[] other = new double[8 * LENGTH];
      long first = warmAllocation(() -> data[0] = LinearPasses.dot(other, data, 0, LENGTH));
      long second =
          warmAllocation(() -> data[0] = LinearPasses.squaredDistance(other, data, 0, LENGTH));
      System.out.print("bytes: " + first + " " + second);
    }

    private static long warmAllocation(Runnable kernel) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long least = Long.MAX_VALUE;
      for (int call = 0; call < CALLS_TO_REACH_C2; call++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        kernel.run();
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
      return least;
    }
  }

  @Test
  void aDistanceAfterAProductAllocatesNothing() throws IOException {
    assumeTrue(Vectors.kernels().equals("simd"));
    // With -Xbatch a thread waits for the compiler, so the order is the same on a busy machine.
    String output = FreshJvm.run(Probe.class, FreshJvm.MODULE, "-Xbatch");
    assertTrue(output.endsWith("bytes: 0 0"), output);
  }
}
