package dev.ell1.simd.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Vectors;
import java.io.IOException;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts a JVM for each way of losing the vector kernels. */
class KernelChoiceTest {
  /** Prints which kernels it got, and a sum that they computed. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      double[] ones = new double[21];
      Arrays.fill(ones, 1);
      System.out.print(Vectors.kernels() + " " + Vectors.dot(ones, ones));
    }
  }

  @Test
  void wideVectorsAreUsed() {
    boolean wide = DoubleVector.SPECIES_PREFERRED.vectorBitSize() >= 256;
    assertEquals(wide ? "simd" : "scalar", Vectors.kernels());
  }

  @Test
  void withoutTheModuleTheScalarKernelsRunInSilence() throws IOException {
    assertEquals("scalar 21.0", FreshJvm.run(Probe.class));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Dell1.kernels=scalar",
        "-Xint",
        "-XX:TieredStopAtLevel=1",
        "-XX:TieredStopAtLevel=3",
        "-XX:-UseFMA",
        "-XX:MaxVectorSize=16"
      })
  void aJvmThatWouldBeSlowGetsTheScalarKernels(String flag) throws IOException {
    String output = FreshJvm.run(Probe.class, FreshJvm.MODULE, flag);
    assertTrue(output.endsWith("scalar 21.0"), output);
  }
}
