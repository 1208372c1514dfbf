package dev.ell1.imaging;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * Noise that was clipped at black or white has a mean, which a denoiser keeps: shadows turn grey.
 * This inverts that mean (A. Foi, "Clipped noisy images: heteroskedastic modeling and practical
 * denoising", Signal Processing 89, 2009).
 */
final class Clipping {
  /** Beyond this many deviations from a limit, clipping changes nothing. */
  private static final int REACH = 4;

  /** The levels m, in deviations, between which the mean is interpolated. */
  private static final double[] LEVELS =
      IntStream.rangeClosed(0, 16 * REACH).mapToDouble(k -> k / 16.0).toArray();

  /** The mean of max(0, m + noise) at each level: mΦ(m) + φ(m). */
  private static final double[] MEANS = Arrays.stream(LEVELS).map(Clipping::clippedMean).toArray();

  private static final UnivariateFunction INVERSE =
      new LinearInterpolator().interpolate(MEANS, LEVELS);

  private Clipping() {}

  private static double clippedMean(double level) {
    NormalDistribution noise = new NormalDistribution(null, 0, 1);
    return level * noise.cumulativeProbability(level) + noise.density(level);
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
    return mean <= MEANS[0] ? 0 : mean >= REACH ? mean : INVERSE.value(mean);
  }
}
