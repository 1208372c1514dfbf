package dev.ell1.operators.wavelet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WaveletTest {
  private static double[] noise(int length, long seed) {
    return new SplittableRandom(seed).doubles(length, -1, 1).toArray();
  }

  /** The first column of one level is the scaling filter itself. */
  private static double[] filter(Wavelet wavelet) {
    double[] unit = new double[2 * wavelet.moments()];
    unit[0] = 1;
    return wavelet.basis(unit.length).withLevels(1).apply(unit);
  }

  @Test
  void haarAveragesAndDifferences() {
    double root = Math.sqrt(2);
    assertArrayEquals(
        new double[] {8, -4, -2 / root, 2 / root},
        Wavelet.HAAR.basis(4).applyAdjoint(new double[] {1, 3, 7, 5}),
        1e-14);
  }

  @Test
  void db2HasItsClosedForm() {
    double r = Math.sqrt(3);
    double[] taps = {1 + r, 3 + r, 3 - r, 1 - r};
    Vectors.scale(1 / Math.sqrt(32), taps, taps);
    assertArrayEquals(taps, filter(Wavelet.DB2), 1e-15);
  }

  @Test
  void db4HasDaubechiesTaps() {
    double[] taps = {
      0.2303778133, 0.7148465706, 0.6308807679, -0.0279837694,
      -0.1870348117, 0.0308413818, 0.0328830117, -0.0105974018
    };
    assertArrayEquals(taps, filter(Wavelet.DB4), 1e-10);
  }

  @ParameterizedTest
  @EnumSource
  void polynomialsOfLowDegreeHaveNoDetails(Wavelet wavelet) {
    int taps = 2 * wavelet.moments();
    for (int degree = 0; degree <= wavelet.moments(); degree++) {
      double[] signal = new double[taps];
      for (int i = 0; i < taps; i++) {
        signal[i] = Math.pow(2.0 * i / taps - 1, degree);
      }
      double detail = wavelet.basis(taps).withLevels(1).applyAdjoint(signal)[taps / 2];
      assertEquals(degree < wavelet.moments(), Math.abs(detail) < 1e-14, "degree " + degree);
    }
  }

  @Property(seed = "8", tries = 200)
  void analysisIsTheDocumentedConvolutionAndSynthesisUndoesIt(
      @ForAll Wavelet wavelet,
      @ForAll @IntRange(min = 1, max = 37) int height,
      @ForAll @IntRange(min = 1, max = 37) int width,
      @ForAll @IntRange(max = 7) int levels,
      @ForAll int down,
      @ForAll int across) {
    WaveletBasis basis = wavelet.basis(height, width).withLevels(levels).shifted(down, across);
    double[] signal = noise(height * width, down);
    double[] expected = new double[signal.length];
    Arrays.setAll(
        expected,
        p ->
            signal[
                Math.floorMod(p / width + (long) down, height) * width
                    + Math.floorMod(p % width + (long) across, width)]);
    double[] taps = filter(wavelet);
    for (int l = 0, h = height, w = width; l < levels; l++, h = (h + 1) / 2, w = (w + 1) / 2) {
      for (int row = 0; row < h; row++) {
        convolve(taps, expected, row * width, 1, w);
      }
      for (int column = 0; column < w; column++) {
        convolve(taps, expected, column, width, h);
      }
    }
    assertArrayEquals(expected, basis.applyAdjoint(signal), 1e-13);
    assertArrayEquals(signal, basis.apply(expected), 1e-13);
    assertEquals(Vectors.norm(signal), Vectors.norm(expected), 1e-12);
  }

  private static void convolve(double[] h, double[] data, int start, int stride, int length) {
    int pairs = length / 2;
    double[] out = new double[length];
    out[(length - 1) / 2] = length % 2 * data[start + (length - 1) * stride];
    for (int i = 0; i < pairs; i++) {
      for (int k = 0; k < h.length; k++) {
        double sample = data[start + (2 * i + k) % (2 * pairs) * stride];
        out[i] += h[k] * sample;
        out[length - pairs + i] += (1 - k % 2 * 2) * h[h.length - 1 - k] * sample;
      }
    }
    for (int i = 0; i < length; i++) {
      data[start + i * stride] = out[i];
    }
  }

  @Test
  void threadsChangeNoBit() {
    WaveletBasis basis = Wavelet.DB4.basis(300, 451).shifted(3, 5);
    double[] x = noise(basis.columnCount(), 1);
    double[] out = new double[x.length];
    try (Products products = basis.open(Execution.of(3))) {
      products.apply(x, out);
      assertArrayEquals(basis.apply(x), out);
      products.adjoint(x, out);
      assertArrayEquals(basis.applyAdjoint(x), out);
    }
  }

  @Test
  void productsAllocateNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] x = noise(21 * 30, 2);
    double[] out = new double[x.length];
    int rounds = 1000;
    try (Products products = Wavelet.DB3.basis(21, 30).open(Execution.serial())) {
      products.apply(x, out);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < rounds; i++) {
        products.apply(x, out);
        products.adjoint(x, out);
      }
      assertEquals(0, (threads.getCurrentThreadAllocatedBytes() - before) / rounds / 8);
    }
  }

  @Test
  void namesAreLookedUpAndBadOnesRefused() {
    assertEquals(Wavelet.HAAR, Wavelet.named("db1"));
    assertEquals(Wavelet.DB10, Wavelet.named("Db10"));
    String message =
        assertThrows(BadInputException.class, () -> Wavelet.named("sym4")).getMessage();
    assertTrue(message.contains("sym4") && message.contains("db10"), message);
    assertThrows(BadInputException.class, () -> Wavelet.HAAR.basis(0));
    assertThrows(BadInputException.class, () -> Wavelet.HAAR.basis(4).withLevels(-1));
  }
}
