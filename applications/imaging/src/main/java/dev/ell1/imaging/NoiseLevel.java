package dev.ell1.imaging;

import java.util.Arrays;

/**
 * Estimates the standard deviation of white noise in a picture. Second differences both down and
 * across leave little but the noise (J. Immerkær, "Fast noise variance estimation", Computer Vision
 * and Image Understanding 64, 1996), and the median of their sizes ignores the edges.
 */
final class NoiseLevel {
  private static final double[] TAPS = {1, -2, 1};

  /** The norm of the 3×3 filter. */
  private static final double GAIN = 6;

  /** The median of |N(0, 1)|. */
  private static final double NORMAL_MEDIAN = 0.6745;

  private NoiseLevel() {}

  /** Uses the windows that hold only the given pixels, and are not all black or all white. */
  static double of(Image image, int[] known) {
    int width = image.width();
    double[][] channels = image.channels();
    double[] sizes = new double[channels.length * known.length];
    int count = 0;
    for (double[] channel : channels) {
      double[] pixels = new double[channel.length];
      Arrays.fill(pixels, Double.NaN);
      for (int p : known) {
        pixels[p] = channel[p];
      }
      for (int p : known) {
        if (p % width + 2 < width && p / width + 2 < image.height()) {
          sizes[count] = response(pixels, p, width);
          count += Double.isNaN(sizes[count]) ? 0 : 1;
        }
      }
    }
    Arrays.sort(sizes, 0, count);
    return Math.max(
        quantisation(channels), count == 0 ? 0 : sizes[count / 2] / GAIN / NORMAL_MEDIAN);
  }

  /** Returns the noise of rounding to 8 bits, or to 16 if some pixel lies between those levels. */
  private static double quantisation(double[][] channels) {
    boolean deep =
        Arrays.stream(channels)
            .flatMapToDouble(Arrays::stream)
            .anyMatch(pixel -> Math.abs(255 * pixel - Math.rint(255 * pixel)) > 1e-3);
    return 1 / ((deep ? 65535 : 255) * Math.sqrt(12));
  }

  /** Returns the size of the filter's output on a window, or NaN if the window says nothing. */
  private static double response(double[] pixels, int corner, int width) {
    double sum = 0;
    boolean saturated = true;
    for (int i = 0; i < TAPS.length; i++) {
      for (int j = 0; j < TAPS.length; j++) {
        double pixel = pixels[corner + i * width + j];
        sum += TAPS[i] * TAPS[j] * pixel;
        saturated &= pixel == pixels[corner] && (pixel == 0 || pixel == 1);
      }
    }
    return saturated ? Double.NaN : Math.abs(sum);
  }
}
