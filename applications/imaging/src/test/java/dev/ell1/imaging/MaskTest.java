package dev.ell1.imaging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.input.BadInputException;
import dev.ell1.operators.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaskTest {
  @Property(seed = "8", tries = 150)
  void masksHaveTheirShareTheMeanAndEveryConjugate(
      @ForAll Spectrum spectrum,
      @ForAll @IntRange(min = 1, max = 30) int height,
      @ForAll @IntRange(min = 1, max = 30) int width,
      @ForAll @IntRange(min = 1, max = 10) int tenths,
      @ForAll long seed) {
    double fraction = tenths / 10.0;
    int wanted = (int) Math.max(1, Math.round(fraction * height * width));
    Mask uniform = Mask.uniform(spectrum, height, width, fraction, seed);
    Mask variable = Mask.variableDensity(spectrum, height, width, fraction, seed);
    assertEquals(wanted, uniform.count(), spectrum == Spectrum.DFT ? 1.0 : 0);
    assertEquals(wanted, variable.count(), spectrum == Spectrum.DFT ? 1.0 : 0);
    double[] picture = new SplittableRandom(seed).doubles((long) height * width).toArray();
    for (Mask mask : List.of(uniform, variable, Mask.radial(spectrum, height, width, fraction))) {
      assertTrue(mask.count() >= wanted);
      assertEquals(0, mask.indices()[0]);
      Operator a = mask.operator();
      double[] filled = a.applyAdjoint(a.apply(a.domain().fromReal(picture)));
      double[] real = new double[picture.length];
      Arrays.setAll(real, p -> filled[a.domain().length(p)]);
      assertArrayEquals(a.domain().fromReal(real), filled, 1e-12);
      Image measured = Measurements.of(Image.of(height, width, picture), mask).zeroFilled();
      assertTrue(Image.clipped(height, width, real).psnr(measured) > 200);
    }
  }

  @Test
  void twoRadialLinesAreTheAxes() {
    assertArrayEquals(
        new int[] {0, 1, 2, 3, 4, 8}, Mask.radialLines(Spectrum.DFT, 3, 4, 2).indices());
    assertArrayEquals(
        new int[] {0, 1, 2, 3, 4, 6, 8}, Mask.radialLines(Spectrum.DCT, 3, 3, 3).indices());
  }

  @Test
  void variableDensityFavoursLowFrequenciesAndUniformDoesNot() {
    assertEquals(1, shareOfCorner(Mask.variableDensity(Spectrum.DCT, 100, 100, 0.25, 1)), 0.05);
    assertEquals(0.25, shareOfCorner(Mask.uniform(Spectrum.DCT, 100, 100, 0.25, 1)), 0.07);
  }

  private static double shareOfCorner(Mask mask) {
    return Arrays.stream(mask.indices()).filter(i -> i / 100 < 20 && i % 100 < 20).count() / 400.0;
  }

  @Test
  void theSeedFixesTheMask() {
    int[] first = Mask.uniform(Spectrum.DCT, 9, 9, 0.5, 1).indices();
    assertArrayEquals(first, Mask.uniform(Spectrum.DCT, 9, 9, 0.5, 1).indices());
    assertFalse(Arrays.equals(first, Mask.uniform(Spectrum.DCT, 9, 9, 0.5, 2).indices()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.1, 25, Double.NaN})
  void aFractionOutOfRangeIsRefused(double fraction) {
    assertThrows(
        BadInputException.class, () -> Mask.variableDensity(Spectrum.DCT, 4, 4, fraction, 0));
  }
}
