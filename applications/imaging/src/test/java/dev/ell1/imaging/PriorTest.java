package dev.ell1.imaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Status;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operators;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recovery under a prior: restoration and parallel MRI. */
class PriorTest {
  private static final int SIDE = 32;
  private static final double[] PHANTOM = Phantom.sheppLogan(SIDE);
  private static final Recovery TV = Recovery.defaults().withPrior(Prior.TOTAL_VARIATION);

  /** Two flat regions whose border runs into the edges of the picture. */
  private static double step(int row, int column) {
    return 2 * column < row + SIDE / 2 ? 0.3 : 0.7;
  }

  private static Image image(IntToDoubleFunction pixel) {
    double[] pixels = new double[SIDE * SIDE];
    Arrays.setAll(pixels, pixel);
    return Image.clipped(SIDE, SIDE, pixels);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.004})
  void noiseIsEstimatedAndRemovedHoweverDimThePicture(double white) {
    SplittableRandom random = new SplittableRandom(1);
    Image clean = image(p -> white * step(p / SIDE, p % SIDE));
    Image noisy = image(p -> white * (step(p / SIDE, p % SIDE) + 0.05 * random.nextGaussian()));
    assertEquals(0.05, Damage.of(noisy).noise() / white, 0.01);
    assertTrue(clean.psnr(TV.recover(Damage.of(noisy)).image()) > clean.psnr(noisy) + 5);
  }

  @Test
  void aBlurThatCrossesTheBordersIsUndone() {
    Image clean = image(p -> step(p / SIDE, p % SIDE));
    Image blurred =
        image(
            p ->
                0.5 * step(p / SIDE, p % SIDE + 1)
                    + 0.3 * step(p / SIDE, p % SIDE)
                    + 0.2 * step(p / SIDE, p % SIDE - 1));
    Reconstruction result = TV.recover(Damage.of(blurred).blurredBy(new double[][] {{5, 3, 2}}));
    assertEquals(Status.OPTIMAL, result.worst().status());
    assertTrue(clean.psnr(result.image()) > clean.psnr(blurred) + 10);
  }

  @Test
  void aFlatPictureIsCertifiedAtOnce() {
    Mask mask = Mask.variableDensity(Spectrum.DCT, SIDE, SIDE, 0.3, 1);
    Reconstruction result =
        Recovery.defaults()
            .withPrior(Prior.PHOTOGRAPH)
            .recover(Measurements.of(image(p -> 0.3), mask));
    assertEquals(Status.OPTIMAL, result.worst().status());
    assertEquals(0, result.worst().certificate().objective());
  }

  /** Four coils, whose maps are waves across the rows with a root sum of squares of 1. */
  private static double[][] maps() {
    double[][] maps = new double[4][2 * SIDE * SIDE];
    for (int coil = 0; coil < maps.length; coil++) {
      for (int p = 0; p < SIDE * SIDE; p++) {
        int row = p / SIDE;
        maps[coil][2 * p + coil % 2] =
            Math.cos(Math.PI * ((double) row / SIDE + coil / 4.0)) / Math.sqrt(2);
      }
    }
    return maps;
  }

  private static KSpace everySecondLine(double unit, int centre) {
    double[][] coils = maps();
    for (int coil = 0; coil < coils.length; coil++) {
      double[] seen = coils[coil];
      double[] corner = new double[seen.length];
      Arrays.setAll(corner, k -> unit * seen[2 * shifted(k / 2) + k % 2] * PHANTOM[shifted(k / 2)]);
      double[] spectrum = Operators.dft(SIDE, SIDE).apply(corner);
      Arrays.setAll(seen, k -> spectrum[2 * shifted(k / 2) + k % 2]);
    }
    boolean[] mask = new boolean[SIDE * SIDE];
    for (int p = 0; p < mask.length; p++) {
      mask[p] = p / SIDE % 2 == 0 || Math.abs(p / SIDE - SIDE / 2) < centre;
    }
    return KSpace.of(SIDE, SIDE, coils, mask);
  }

  private static int shifted(int p) {
    return (p / SIDE + SIDE / 2) % SIDE * SIDE + (p + SIDE / 2) % SIDE;
  }

  @Test
  void givenMapsUnfoldRegularSamplingInTheUnitsOfTheData() {
    for (double unit : new double[] {1e-9, 1e7}) {
      KSpace scan = everySecondLine(unit, 0);
      assertFalse(scan.hasMaps());
      Reconstruction result = TV.recover(scan.withMaps(maps()));
      assertEquals(1, result.solves());
      assertIsPhantom(result, unit);
    }
  }

  @Test
  void whatNoCoilSeesIsBlack() {
    double[][] cut = maps();
    for (double[] map : cut) {
      Arrays.setAll(map, k -> PHANTOM[k / 2] == 0 ? 0 : map[k]);
    }
    assertIsPhantom(TV.recover(everySecondLine(1, 0).withMaps(cut)), 1);
  }

  @Test
  void withoutTheZeroFrequencyTheBackgroundIsBlack() {
    double[] corner = new double[2 * SIDE * SIDE];
    Arrays.setAll(corner, k -> (k % 2 == 0 ? PHANTOM[shifted(k / 2)] : 0));
    double[] spectrum = Operators.dft(SIDE, SIDE).apply(corner);
    double[] centred = new double[spectrum.length];
    Arrays.setAll(centred, k -> shifted(k / 2) == 0 ? 0 : spectrum[2 * shifted(k / 2) + k % 2]);
    assertIsPhantom(TV.recover(KSpace.of(SIDE, SIDE, new double[][] {centred})), 1);
  }

  private static void assertIsPhantom(Reconstruction result, double unit) {
    double[] found = result.complexPixels().orElseThrow();
    Vectors.scale(1 / unit, found, found);
    assertEquals(
        0, Vectors.distance(found, Field.COMPLEX.fromReal(PHANTOM)), 0.03 * Vectors.norm(PHANTOM));
  }

  @Test
  void mapsAreEstimatedFromAFullCentre() {
    KSpace scan = everySecondLine(1, 7);
    Reconstruction result = Recovery.defaults().withPrior(Prior.MRI).recover(scan);
    Image truth = Image.of(SIDE, SIDE, PHANTOM);
    assertEquals(1, result.solves());
    assertTrue(truth.psnr(result.image()) > truth.psnr(scan.zeroFilled()) + 5);
  }
}
