package dev.ell1.imaging;

import com.google.common.primitives.Doubles;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The noise of one colour component, and the λ that suits it. */
record NoiseLevel(double sigma, double lambda) {
  /** The ring of each sum of a block's two frequencies, from the lowest. The mean is in none. */
  private static final int[] RINGS = {-1, 0, 0, 1, 1, 2, 2, 3, 3, 3, 4, 4, 4, 4, 4};

  private static final int RING_COUNT = 5;

  /** Noise that was not compressed reaches this ring, below which texture can be just as level. */
  private static final int FIRST_HIGH_RING = 3;

  /** The share of the blocks in which noise is measured. */
  private static final double FLATTEST = 0.12;

  /** Blocks overlap, so fewer than these say little. A small picture gives a quarter of its own. */
  private static final int FEWEST_BLOCKS = 100;

  /** Detail keeps at most this share of its power from one ring to the next. */
  private static final double SLOWEST_FALL = 0.7;

  /** Compression makes noise fall too, so there only a steeper fall counts as detail. */
  private static final double COMPRESSED_FALL = 0.1;

  /** A picture counts as compressed if JPEG's seams show by this share of the noise it then has. */
  private static final double BLOCKY = 0.35;

  /** So it does if its highest ring has less than this share of that noise. */
  private static final double CUT_OFF = 0.1;

  /** λ over the threshold of least risk, fitted to the best λ of a dozen photographs. */
  private static final double LAMBDA_PER_THRESHOLD = 0.45;

  /** Under blur, λ is this times σ‖kernel‖(σ/detail)^p: Laplace's σ²/detail, fitted likewise. */
  private static final double BLUR_FACTOR = 1.75;

  private static final double DETAIL_POWER = 0.7;

  /**
   * Estimates the noise of a sharp picture. In the flattest blocks, noise has the same size at
   * neighbouring frequencies, while detail falls. Compression leaves that level stretch at the low
   * frequencies only, so σ is the highest such stretch. A block is ranked by other frequencies than
   * those measured (N. Ponomarenko, V. Lukin, M. Zriakhov, A. Kaarna and J. Astola, "An automatic
   * approach to lossy compression of AVIRIS images", IGARSS 2007).
   */
  static NoiseLevel ofSharp(Patches sample) {
    double[] flat = flatPowers(sample);
    double compressed = level(flat, 1, COMPRESSED_FALL);
    boolean isCompressed =
        sample.blockiness > BLOCKY * compressed
            || Math.sqrt(flat[RING_COUNT - 1]) < CUT_OFF * compressed;
    double found = isCompressed ? compressed : level(flat, FIRST_HIGH_RING, SLOWEST_FALL);
    double sigma = Math.max(sample.rounding, found);
    return new NoiseLevel(sigma, LAMBDA_PER_THRESHOLD * bestThreshold(sample.blocks, sigma));
  }

  /** Returns the largest σ for which a ring has the power σ² + fall·d, and the one below σ² + d. */
  private static double level(double[] powers, int firstRing, double fall) {
    double variance = 0;
    for (int ring = firstRing; ring < RING_COUNT; ring++) {
      double detail = Math.max(0, powers[ring - 1] - powers[ring]) / (1 - fall);
      variance = Math.max(variance, powers[ring] - fall * detail);
    }
    return Math.sqrt(variance);
  }

  private static double[] flatPowers(Patches sample) {
    double[][] powers = sample.blocks.stream().map(NoiseLevel::ringPowers).toArray(double[][]::new);
    return IntStream.range(0, RING_COUNT).mapToDouble(ring -> flatPower(powers, ring)).toArray();
  }

  private static int ring(int k) {
    return RINGS[k / Patches.BLOCK + k % Patches.BLOCK];
  }

  private static double[] ringPowers(double[] block) {
    double[] powers = new double[RING_COUNT];
    int[] counts = new int[RING_COUNT];
    for (int k = 1; k < block.length; k++) {
      powers[ring(k)] += (block[k] * block[k] - powers[ring(k)]) / ++counts[ring(k)];
    }
    return powers;
  }

  /** Returns the mean power of a ring, in the blocks whose two lowest other rings are least. */
  private static double flatPower(double[][] powers, int ring) {
    ToDoubleFunction<double[]> detail = p -> p[ring == 0 ? 1 : 0] + p[ring <= 1 ? 2 : 1];
    return Arrays.stream(powers)
        .sorted(Comparator.comparingDouble(detail))
        .limit(
            Math.max(
                (long) (FLATTEST * powers.length), Math.min(FEWEST_BLOCKS, powers.length / 4 + 1)))
        .mapToDouble(p -> p[ring])
        .average()
        .orElse(0);
  }

  /**
   * Returns the soft threshold t up to 4σ with the least unbiased estimate of the risk, Σ min(c²,
   * t²) − 2σ²·#{|c| ≤ t} (D. L. Donoho and I. M. Johnstone, "Adapting to unknown smoothness via
   * wavelet shrinkage", Journal of the American Statistical Association 90, 1995).
   */
  private static double bestThreshold(List<double[]> blocks, double sigma) {
    int steps = 100;
    double step = 4.0 / steps;
    long[] counts = new long[steps + 1];
    long left = 0;
    for (double[] block : blocks) {
      for (int k = 1; k < block.length; k++, left++) {
        counts[(int) Math.min(steps, Math.abs(block[k]) / sigma / step)]++;
      }
    }
    double best = step;
    double least = Double.POSITIVE_INFINITY;
    double cleared = 0;
    for (int bin = 0; bin < steps; bin++) {
      double threshold = (bin + 1) * step;
      cleared += counts[bin] * (Math.pow(threshold - step / 2, 2) - 2);
      left -= counts[bin];
      if (cleared + left * threshold * threshold < least) {
        least = cleared + left * threshold * threshold;
        best = threshold;
      }
    }
    return best * sigma;
  }

  /**
   * Estimates the noise of a blurred picture where it counts: at the lowest frequencies at which it
   * outweighs the picture, whose power is taken to fall as 1/ω² before the blur. Whatever stands
   * there is noise, be it white or left by compression. It is at least that of the highest ring,
   * and what JPEG's blocks show.
   */
  static NoiseLevel ofBlurred(Patches sample, double[][] kernel, double leastSigma) {
    int n = sample.height * sample.width;
    double[] power = meanPower(sample);
    double[] passed = squares(PeriodicExtension.response(sample.height, sample.width, kernel));
    double[] omega = new double[n];
    Arrays.setAll(
        omega,
        k ->
            Math.PI
                * Math.hypot(
                    Spectrum.DFT.frequency(k / sample.width, sample.height),
                    Spectrum.DFT.frequency(k % sample.width, sample.width)));
    // The window spreads the mean over the frequencies below the first of these bounds.
    int[] used = IntStream.range(0, n).filter(k -> omega[k] > 0.15).toArray();
    double strength =
        Arrays.stream(used)
            .filter(k -> omega[k] < 0.8 && passed[k] > 0.1)
            .mapToDouble(k -> power[k] / passed[k] * omega[k] * omega[k])
            .average()
            .orElse(0);
    double white = Math.sqrt(flatPowers(sample)[RING_COUNT - 1]);
    double least = Math.pow(Doubles.max(leastSigma, sample.blockiness, sample.rounding, white), 2);
    double noise = least;
    for (int round = 0; round < 20; round++) {
      double sum = 0;
      double weights = 0;
      for (int k : used) {
        double share = noise / (noise + strength * passed[k] / omega[k] / omega[k]);
        double weight = Math.pow(share / omega[k], 2);
        sum += weight * share * power[k];
        weights += weight;
      }
      noise = sum > least * weights ? sum / weights : least;
    }
    double sigma = Math.sqrt(noise);
    double detail =
        sample.blocks.stream()
            .flatMapToDouble(
                b ->
                    IntStream.range(1, b.length)
                        .filter(k -> ring(k) <= 1)
                        .mapToDouble(k -> Math.abs(b[k])))
            .average()
            .orElse(0);
    double norm = Math.sqrt(Arrays.stream(passed).average().orElseThrow());
    double ratio = sigma / (detail + sigma / 4);
    return new NoiseLevel(sigma, BLUR_FACTOR * sigma * Math.pow(ratio, DETAIL_POWER) * norm);
  }

  /** Returns Welch's periodogram, under Hann's window. */
  private static double[] meanPower(Patches sample) {
    int n = sample.height * sample.width;
    double[] window = new double[n];
    Arrays.setAll(
        window, p -> hann(p / sample.width, sample.height) * hann(p % sample.width, sample.width));
    double[] power = new double[n];
    Operator dft = Operators.dft(sample.height, sample.width);
    for (double[] patch : sample.patches) {
      double mean = Arrays.stream(patch).average().orElseThrow();
      double[] tapered = new double[2 * n];
      Arrays.setAll(tapered, k -> k % 2 == 0 ? window[k / 2] * (patch[k / 2] - mean) : 0);
      Vectors.axpy(1.0 / sample.patches.size(), squares(dft.apply(tapered)), power);
    }
    return power;
  }

  /** Its mean square is 1. */
  private static double hann(int index, int length) {
    return Math.sqrt(8.0 / 3) * Math.pow(StrictMath.sin(Math.PI * (index + 0.5) / length), 2);
  }

  private static double[] squares(double[] complex) {
    return IntStream.range(0, complex.length / 2)
        .mapToDouble(k -> complex[2 * k] * complex[2 * k] + complex[2 * k + 1] * complex[2 * k + 1])
        .toArray();
  }
}
