package dev.ell1.simd.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Vectors;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts a JVM for each way of losing the vector kernels. */
class KernelChoiceTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";

  /** Prints which kernels it got, and a sum that they computed. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      double[] ones = new double[21];
      Arrays.fill(ones, 1);
      System.out.print(Vectors.kernels() + " " + Vectors.dot(ones, ones));
    }
  }

  private static String probe(String... flags) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:+IgnoreUnrecognizedVMOptions");
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @Test
  void wideVectorsAreUsed() {
    boolean wide = DoubleVector.SPECIES_PREFERRED.vectorBitSize() >= 256;
    assertEquals(wide ? "simd" : "scalar", Vectors.kernels());
  }

  @Test
  void withoutTheModuleTheScalarKernelsRunInSilence() throws IOException {
    assertEquals("scalar 21.0", probe());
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
    String output = probe(MODULE, flag);
    assertTrue(output.endsWith("scalar 21.0"), output);
  }
}
