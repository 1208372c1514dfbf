package dev.ell1.simd.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Vectors;
import java.io.IOException;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Starts a JVM for each way of losing the vector kernels. */
class KernelChoiceTest {
  /** Prints which kernels it got, and a sum that they computed. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      double[] ones = new double[21];
      Arrays.fill(ones, 1);
      System.out.print(
          Vectors.whyScalar().orElse("")
              + ": "
              + Vectors.kernels()
              + " "
              + Vectors.dot(ones, ones));
    }
  }

  @Test
  void wideVectorsAreUsed() {
    boolean wide = DoubleVector.SPECIES_PREFERRED.vectorBitSize() >= 256;
    assertEquals(wide ? "simd" : "scalar", Vectors.kernels());
  }

  @Test
  void withoutTheModuleTheScalarKernelsRunInSilence() throws IOException {
    assertEquals(
        "Java was started without --add-modules jdk.incubator.vector: scalar 21.0",
        FreshJvm.run(Probe.class));
  }

  @ParameterizedTest
  @CsvSource({
    "-Dell1.kernels=scalar, property",
    "-Xint, C2",
    "-XX:TieredStopAtLevel=1, C2",
    "-XX:TieredStopAtLevel=3, C2",
    "-XX:-UseFMA, fused",
    "-XX:MaxVectorSize=16, 256 bits"
  })
  void aJvmThatWouldBeSlowGetsTheScalarKernels(String flag, String cause) throws IOException {
    String output = FreshJvm.run(Probe.class, FreshJvm.MODULE, flag);
    assertTrue(output.endsWith("scalar 21.0") && output.contains(cause), output);
  }
}
