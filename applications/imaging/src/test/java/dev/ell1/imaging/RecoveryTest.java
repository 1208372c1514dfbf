package dev.ell1.imaging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.operators.wavelet.Wavelet;
import dev.ell1.operators.wavelet.WaveletBasis;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecoveryTest {
  private static final Recovery HAAR = Recovery.defaults().withPrior(Prior.basis(Wavelet.HAAR, 5));
  private static final Image PHANTOM = Image.of(48, 48, Phantom.sheppLogan(48));
  private static final Mask MASK = Mask.variableDensity(Spectrum.DCT, 48, 48, 0.4, 1);

  private static double[] block(int height, int width, int top, int left, double value) {
    return IntStream.range(0, height * width)
        .mapToDouble(p -> (p / width - top) >> 3 == 0 && (p % width - left) >> 3 == 0 ? value : 0)
        .toArray();
  }

  @ParameterizedTest
  @EnumSource
  void aSparseColourPictureOfOddSizeComesBackExactly(Spectrum spectrum) {
    Image image =
        Image.of(
            27, 35, block(27, 35, 0, 8, 1), block(27, 35, 8, 8, 0.5), block(27, 35, 8, 16, 0.8));
    Measurements data = Measurements.of(image, Mask.variableDensity(spectrum, 27, 35, 0.3, 2));
    Reconstruction result =
        HAAR.withSettings(Settings.defaults().withTolerance(1e-8)).recover(data, 0);
    assertEquals(Status.OPTIMAL, result.worst().status());
    assertEquals(3, result.solves());
    assertTrue(image.psnr(data.zeroFilled()) < 40);
    assertTrue(image.psnr(result.image()) > 120);
  }

  /** Were its ends joined, a ramp would have a jump, which these few frequencies cannot place. */
  @Test
  void aBasisDoesNotJoinOppositeBorders() {
    Image ramp =
        Image.of(40, 60, IntStream.range(0, 2400).mapToDouble(p -> p % 60 / 60.0).toArray());
    Mask mask = Mask.variableDensity(Spectrum.DCT, 40, 60, 0.1, 1);
    WaveletBasis periodic = Wavelet.DB2.basis(40, 60).withLevels(4);
    Problem joined =
        Problem.basisPursuit(mask.operator().times(periodic), mask.operator().apply(ramp.plane(0)));
    Image wrapped = Image.clipped(40, 60, periodic.apply(Solvers.installed().solve(joined).x()));

    Image found =
        Recovery.defaults()
            .withPrior(Prior.basis(Wavelet.DB2, 4))
            .recover(Measurements.of(ramp, mask), 0)
            .image();

    assertTrue(ramp.psnr(found) > ramp.psnr(wrapped));
  }

  @Test
  void theDefaultPriorBeatsABasisAndThreadsChangeNoBit() {
    Measurements data = Measurements.of(PHANTOM, MASK, 0.02, 3);
    Image basis = Recovery.defaults().withPrior(Prior.basis(Wavelet.DB4, 5)).recover(data).image();
    Image best =
        Recovery.defaults().withSettings(Settings.defaults().withThreads(1)).recover(data).image();
    Image again =
        Recovery.defaults().withSettings(Settings.defaults().withThreads(3)).recover(data).image();
    assertTrue(PHANTOM.psnr(best) > PHANTOM.psnr(basis) + 0.5);
    assertTrue(PHANTOM.psnr(best) > PHANTOM.psnr(data.zeroFilled()) + 1);
    assertArrayEquals(best.channels(), again.channels());
  }

  @ParameterizedTest
  @EnumSource
  void sigmaIsInTheUnitsOfAPixel(Spectrum spectrum) {
    double[] grey = new double[64 * 64];
    Arrays.fill(grey, 0.5);
    Image image = Image.of(64, 64, grey, grey, grey);
    Mask all = Mask.uniform(spectrum, 64, 64, 1, 0);
    assertEquals(40, image.psnr(Measurements.of(image, all, 0.01, 0).zeroFilled()), 0.2);
  }

  @Test
  void aLimitShowsInTheWorstSolveAndAnInterruptCancels() {
    Measurements data = Measurements.of(PHANTOM, MASK);
    Recovery limited = HAAR.withSettings(Settings.defaults().withMaxIterations(1));
    assertEquals(Status.ITERATION_LIMIT, limited.recover(data).worst().status());
    Thread caller = Thread.currentThread();
    Recovery cut = HAAR.withSettings(Settings.defaults().withListener(step -> caller.interrupt()));
    assertThrows(CancellationException.class, () -> cut.recover(data));
    assertTrue(Thread.interrupted());
  }

  /** The centred DFT by its definition, of a picture seen with a constant gain and phase. */
  private static double[] coil(double[] pixels, int height, int width, double gain, double phase) {
    double[] k = new double[2 * pixels.length];
    for (int q = 0; q < pixels.length; q++) {
      for (int p = 0; p < pixels.length; p++) {
        int down = (q / width - height / 2) * (p / width - height / 2);
        int across = (q % width - width / 2) * (p % width - width / 2);
        double angle = phase - 2 * Math.PI * ((double) down / height + (double) across / width);
        k[2 * q] += gain * pixels[p] * Math.cos(angle);
        k[2 * q + 1] += gain * pixels[p] * Math.sin(angle);
      }
    }
    return k;
  }

  @Test
  void centredKSpaceOfSeveralCoilsIsReconstructedInAnyUnits() {
    double[] pixels = block(21, 26, 3, 14, 1);
    Image truth = Image.of(21, 26, pixels);
    double[][] coils = {coil(pixels, 21, 26, 1e-200, 0), coil(pixels, 21, 26, 3e-200, 1)};
    assertTrue(truth.psnr(KSpace.of(21, 26, coils).zeroFilled()) > 200);

    boolean[] mask = new boolean[pixels.length];
    for (int i : Mask.variableDensity(Spectrum.DFT, 21, 26, 0.4, 4).indices()) {
      mask[(i / 26 + 10) % 21 * 26 + (i + 13) % 26] = true;
    }
    KSpace scan = KSpace.of(21, 26, coils, mask);
    Reconstruction result = HAAR.recover(scan);
    assertTrue(scan.looksCentred());
    assertEquals(Status.OPTIMAL, result.worst().status());
    assertTrue(truth.psnr(result.image()) > truth.psnr(scan.zeroFilled()) + 5);
  }

  @Test
  void aPlaceIsMeasuredIfAnyCoilHasIt() {
    KSpace scan =
        KSpace.of(2, 2, new double[][] {{0, 9, 0, 0, 0, 0, 0, 0}, {0, 0, 0, 0, 0, 0, 1, 0}});
    assertEquals(2, scan.count());
    assertFalse(scan.looksCentred());
  }

  @Test
  void badInputIsRefused() {
    assertThrows(BadInputException.class, () -> KSpace.of(2, 2, new double[1][8]));
    assertThrows(BadInputException.class, () -> KSpace.of(1, 1, new double[][] {{Double.NaN, 0}}));
    assertThrows(BadInputException.class, () -> Measurements.of(PHANTOM, MASK, 5, 0));
    assertThrows(
        BadInputException.class,
        () -> Measurements.of(PHANTOM, Mask.radialLines(Spectrum.DCT, 8, 8, 2)));
    assertThrows(BadInputException.class, () -> Prior.basis(Wavelet.HAAR, 0));
  }
}
