package dev.ell1.imaging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operators;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.operators.wavelet.Wavelet;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice of λ, borders, holes and tiles. */
class RestorationTest {
  private static final int SIDE = 64;
  private static final Recovery BEST =
      Recovery.defaults().withSettings(Settings.defaults().withMaxIterations(2000));

  private final SplittableRandom random = new SplittableRandom(2);

  /** Discs on a slope, away from black and white. */
  private static double[] scene(int height, int width) {
    double[] pixels = new double[height * width];
    Arrays.setAll(
        pixels,
        p -> {
          int row = p / width;
          int column = p % width;
          return 0.3
              + 0.1 * row / height
              + (Math.hypot(row % 32 - 15, column % 32 - 17) < 10 ? 0.3 : 0);
        });
    return pixels;
  }

  /** Returns white noise, or noise without its highest frequencies, as compression leaves it. */
  private double[] noise(int height, int width, double sigma, boolean compressed) {
    double[] c = new double[height * width];
    Arrays.setAll(
        c,
        k ->
            compressed && Math.hypot(Math.floorDiv(k, width), k % width) > 0.6 * width
                ? 0
                : sigma * random.nextGaussian());
    return Operators.dct(height, width).applyAdjoint(c);
  }

  private static Image noisy(double[] pixels, double[] noise) {
    Vectors.axpy(1, pixels, noise);
    return Image.clipped(SIDE, SIDE, noise);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noiseIsFoundAndRemovedEvenWithoutItsHighestFrequencies(boolean compressed) {
    Image clean = Image.of(SIDE, SIDE, scene(SIDE, SIDE));
    Damage damage = Damage.of(noisy(scene(SIDE, SIDE), noise(SIDE, SIDE, 0.04, compressed)));
    Reconstruction chosen = BEST.recover(damage);
    assertEquals(0.04, chosen.noise(), 0.008);
    assertTrue(clean.psnr(chosen.image()) > clean.psnr(damage.image) + (compressed ? 3 : 6));
  }

  @Test
  void aBlurredPictureWithCompressedNoiseGetsBetter() {
    double[][] kernel = {
      {1, 4, 6, 4, 1}, {4, 16, 24, 16, 4}, {6, 24, 36, 24, 6}, {4, 16, 24, 16, 4}, {1, 4, 6, 4, 1}
    };
    Image clean = Image.of(SIDE, SIDE, scene(SIDE, SIDE));
    double[] soft =
        Operators.convolution(SIDE, SIDE, kernel).scaled(1.0 / 256).apply(scene(SIDE, SIDE));
    Image given = noisy(soft, noise(SIDE, SIDE, 0.01, true));
    assertTrue(
        clean.psnr(BEST.recover(Damage.of(given).blurredBy(kernel)).image())
            > clean.psnr(given) + 2);
  }

  @Test
  void textureWhoseSpectrumFallsIsNotTakenForNoise() {
    double[] c = new double[SIDE * SIDE];
    Arrays.setAll(
        c,
        k -> 0.1 * Math.exp(-(Math.floorDiv(k, SIDE) + k % SIDE) / 80.0) * random.nextGaussian());
    c[0] = 0.5 * SIDE;
    double[] texture = Operators.dct(SIDE, SIDE).applyAdjoint(c);
    Image clean = Image.clipped(SIDE, SIDE, texture);
    Image given = noisy(texture, noise(SIDE, SIDE, 0.01, false));

    assertTrue(clean.psnr(BEST.recover(Damage.of(given)).image()) > clean.psnr(given) - 0.1);
  }

  /** Each block is off by its own constant, so the error has the deviation of those. */
  @Test
  void theSeamsOfJpegBlocksCountAsNoiseUnderBlur() {
    double[] offsets = noise(SIDE / 8, SIDE / 8, 0.01, false);
    double[] pixels = new double[SIDE * SIDE];
    Arrays.setAll(pixels, p -> 0.5 + offsets[p / SIDE / 8 * 8 + p % SIDE / 8]);

    assertEquals(0.01, Damage.of(Image.of(SIDE, SIDE, pixels)).blurredBy(0.5).noise(), 0.003);
  }

  @Test
  void noiseIsFoundBetweenManyHoles() {
    boolean[] lost = new boolean[SIDE * SIDE];
    random.ints(lost.length, 0, lost.length).forEach(p -> lost[p] = true);
    Image given = noisy(Vectors.filled(lost.length, 0.5), noise(SIDE, SIDE, 0.05, false));
    assertEquals(0.05, Damage.of(given).missing(lost).noise(), 0.008);
  }

  @Test
  void shadowsThatWereClippedComeBackDark() {
    Image given = noisy(Vectors.filled(SIDE * SIDE, 0.03), noise(SIDE, SIDE, 0.1, false));
    double[] restored = BEST.recover(Damage.of(given)).image().channels()[0];
    assertTrue(Arrays.stream(given.plane(0)).average().orElseThrow() > 0.05);
    assertEquals(0.035, Arrays.stream(restored).average().orElseThrow(), 0.012);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tv", "frame-haar", "frame-db2"})
  void aBorderOwesNothingToTheOppositeOne(String name) {
    Recovery recovery = BEST.withPrior(Prior.named(name, 3));
    double[] halves = new double[48 * 16];
    Arrays.setAll(halves, p -> p < halves.length / 2 ? 0.2 : 0.9);
    boolean[] torn = new boolean[halves.length];
    Arrays.fill(torn, 0, 5 * 16, true);
    Damage damage = Damage.of(Image.of(48, 16, halves));
    double[] filled = recovery.recover(damage.missing(torn).withLambda(0)).image().channels()[0];
    assertArrayEquals(halves, filled, 0.005);
    double[] smoothed = recovery.recover(damage.withLambda(0.05)).image().channels()[0];
    assertEquals(smoothed[6 * 16], smoothed[0], 0.002);
  }

  @Test
  void aWideHoleInARampIsFilledWithTheRamp() {
    double[] ramp = new double[90 * 81];
    Arrays.setAll(ramp, p -> 0.01 * (p % 81));
    boolean[] lost = new boolean[ramp.length];
    double[] holed = ramp.clone();
    for (int p = 0; p < ramp.length; p++) {
      lost[p] = Math.abs(p / 81 - 45) < 30 && Math.abs(p % 81 - 40) < 30;
      holed[p] = lost[p] ? 1 : ramp[p];
    }
    SmoothFill.fill(holed, lost, 81);
    assertArrayEquals(ramp, holed, 0.003);
  }

  @Test
  void tilesJoinAsOneSolveWouldAndThreadsChangeNothing() {
    double[] pixels = scene(8, 800);
    Vectors.axpy(1, noise(8, 800, 0.03, false), pixels);
    Damage damage = Damage.of(Image.of(8, 800, pixels)).withLambda(0.02);
    Settings tight = Settings.defaults().withTolerance(1e-5);
    Problem whole =
        Analysis.totalVariation(8, 800)
            .applyTo(Problem.lasso(Operators.identity(6400), pixels, 0.02));
    Reconstruction tiled = BEST.withSettings(tight.withThreads(3)).recover(damage);
    assertEquals(3, tiled.solves());
    assertArrayEquals(Solvers.installed().solve(whole, tight).x(), tiled.image().plane(0), 1e-3);
    assertArrayEquals(
        tiled.image().channels(),
        BEST.withSettings(tight.withThreads(1)).recover(damage).image().channels());
  }

  @Test
  void whatCannotFitIsRefusedBeforeAnyWork() {
    Damage damage = Damage.of(Image.of(400, 400, new double[400 * 400]));
    Recovery deep = BEST.withPrior(Prior.frame(Wavelet.HAAR, 100_000));
    assertTrue(
        assertThrows(BadInputException.class, () -> deep.recover(damage))
            .toString()
            .contains("MB of memory"));
  }
}
