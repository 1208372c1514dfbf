package dev.ell1.imaging;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Noise that was clipped at black or white has a mean, which a denoiser keeps: shadows turn grey.
 * This inverts that mean (A. Foi, "Clipped noisy images: heteroskedastic modeling and practical
 * denoising", Signal Processing 89, 2009).
 */
final class Clipping {
  /** Beyond this many deviations from a limit, clipping changes nothing. */
  private static final int REACH = 4;

  private static final int STEPS = 16;

  /** The mean of max(0, m + noise) at each step of m from 0, in deviations. */
  private static final double[] MEANS =
      IntStream.rangeClosed(0, REACH * STEPS)
          .mapToDouble(k -> clippedMean((double) k / STEPS))
          .toArray();

  private Clipping() {}

  private static double clippedMean(double level) {
    return IntStream.rangeClosed(-2 * REACH * STEPS, 2 * REACH * STEPS)
            .mapToDouble(k -> (double) k / STEPS)
            .map(z -> Math.max(0, level + z) * StrictMath.exp(-z * z / 2))
            .sum()
        / (STEPS * Math.sqrt(2 * Math.PI));
  }

  /** Corrects a denoised channel in place, at each limit at which the noisy one was clipped. */
  static void undo(double[] noisy, double sigma, double[] denoised) {
    for (int limit = 0; limit <= 1; limit++) {
      double at = limit;
      double unit = limit == 0 ? sigma : -sigma;
      // Clipped noise stands at the limit where the picture does not. A black frame does not count.
      long clipped =
          IntStream.range(0, noisy.length)
              .filter(p -> noisy[p] == at && (denoised[p] - at) / unit > MEANS[0])
              .count();
      long near =
          Arrays.stream(denoised)
              .map(v -> (v - at) / unit)
              .filter(z -> z > MEANS[0] && z < 1)
              .count();
      // Within one deviation, at least a sixth of the noise is clipped.
      if (20 * clipped > near) {
        Arrays.setAll(denoised, p -> at + unit * level((denoised[p] - at) / unit));
      }
    }
  }

  private static double level(double mean) {
    if (mean <= MEANS[0] || mean >= MEANS[MEANS.length - 1]) {
      return mean <= MEANS[0] ? 0 : mean;
    }
    int found = Arrays.binarySearch(MEANS, mean);
    int below = found >= 0 ? found : -found - 2;
    return (below + (mean - MEANS[below]) / (MEANS[below + 1] - MEANS[below])) / STEPS;
  }
}
