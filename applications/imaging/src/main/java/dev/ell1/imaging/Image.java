package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * A picture as numbers from 0 (black) to 1 (white): one channel for grey, three for red, green and
 * blue, each flattened row by row. It is immutable.
 */
public final class Image {
  /** The white space between pictures that stand side by side, in pixels. */
  private static final int GUTTER = 4;

  /** So that a few bright pixels of a scan do not darken all the rest. */
  private static final int SATURATED_ONE_IN = 1000;

  private final int height;
  private final int width;
  private final double[][] channels;

  private Image(int height, int width, double[][] channels) {
    this.height = height;
    this.width = width;
    this.channels = channels;
  }

  /** Returns a picture with a copy of the given channels. */
  public static Image of(int height, int width, double[]... channels) {
    Mask.checkSize(height, width);
    check(
        channels.length == 1 || channels.length == 3,
        "The picture has %s channels; it must have 1 for grey or 3 for colour.",
        channels.length);
    for (double[] channel : channels) {
      check(
          channel.length == height * width,
          "A channel has %s values, but a %s×%s picture has %s pixels.",
          channel.length,
          height,
          width,
          height * width);
      OptionalDouble stray = Arrays.stream(channel).filter(v -> !(v >= 0 && v <= 1)).findFirst();
      check(
          stray.isEmpty(),
          "A pixel is %s; each must be from 0 to 1. Scale the values to that range.",
          stray.orElse(0));
    }
    return clipped(height, width, channels);
  }

  /** Returns a picture with each value moved to the nearest one from 0 to 1. */
  static Image clipped(int height, int width, double[]... channels) {
    return wrapClipped(
        height, width, Arrays.stream(channels).map(double[]::clone).toArray(double[][]::new));
  }

  /** Does the same in place, and keeps the arrays. */
  static Image wrapClipped(int height, int width, double[]... channels) {
    for (double[] channel : channels) {
      Arrays.setAll(channel, p -> Math.min(1, Math.max(0, channel[p])));
    }
    return new Image(height, width, channels);
  }

  /**
   * Shows the moduli of complex arrays of two or three sides, with the brightest thousandth white.
   * Several arrays, and the planes along the third side of each, stand in rows as on a film.
   */
  public static Image ofScan(int[] shape, double[]... arrays) {
    int[] sides = Arrays.stream(shape).filter(side -> side > 1 || shape.length == 2).toArray();
    Voxels grid = Voxels.of(axis -> axis < sides.length ? sides[axis] : 1);
    int planes = grid.width();
    int across = (int) Math.ceil(Math.sqrt((double) planes * arrays.length));
    int height = ((planes * arrays.length - 1) / across + 1) * grid.depth();
    int width = across * grid.height();
    Mask.checkSize(height, width);
    double[] pixels = new double[height * width];
    for (int k = 0; k < arrays.length; k++) {
      check(
          arrays[k].length == 2L * grid.size(),
          "A scan of %s pixels has %s values.",
          grid.size(),
          arrays[k].length);
      for (int p = 0; p < grid.size(); p++) {
        int plane = k * planes + grid.index(p, 2);
        int row = plane / across * grid.depth() + grid.index(p, 0);
        pixels[row * width + plane % across * grid.height() + grid.index(p, 1)] =
            Field.COMPLEX.modulus(arrays[k], p);
      }
    }
    double[] sorted = pixels.clone();
    Arrays.sort(sorted);
    int last = sorted.length - 1;
    double white = Math.max(sorted[last - last / SATURATED_ONE_IN], sorted[last] / 2);
    Arrays.setAll(pixels, p -> white == 0 ? 0 : pixels[p] / white);
    return wrapClipped(height, width, pixels);
  }

  /** Returns this picture with another of the same height and channels on its right. */
  public Image beside(Image right) {
    check(
        right.height == height && right.channels.length == channels.length,
        "A %s cannot stand beside a %s: the heights and the channels must agree.",
        this,
        right);
    int total = width + GUTTER + right.width;
    Mask.checkSize(height, total);
    double[][] joined = new double[channels.length][height * total];
    for (int c = 0; c < joined.length; c++) {
      Arrays.fill(joined[c], 1);
      for (int row = 0; row < height; row++) {
        int second = row * total + width + GUTTER;
        System.arraycopy(channels[c], row * width, joined[c], row * total, width);
        System.arraycopy(right.channels[c], row * right.width, joined[c], second, right.width);
      }
    }
    return new Image(height, total, joined);
  }

  /**
   * Returns the peak signal-to-noise ratio in dB, −10·log₁₀ of the mean squared difference over all
   * channels. It is +∞ for equal pictures.
   */
  public double psnr(Image other) {
    check(
        other.height == height && other.width == width && other.channels.length == channels.length,
        "A %s cannot be compared with a %s.",
        this,
        other);
    double squares = 0;
    for (int c = 0; c < channels.length; c++) {
      double distance = Vectors.distance(channels[c], other.channels[c]);
      squares += distance * distance;
    }
    return -10 * Math.log10(squares / channels.length / height / width);
  }

  /** Returns the number of rows. */
  public int height() {
    return height;
  }

  /** Returns the number of columns. */
  public int width() {
    return width;
  }

  /** Returns 1 for grey, and 3 for colour. */
  public int channelCount() {
    return channels.length;
  }

  /** Returns a channel itself, to be read only. */
  double[] plane(int channel) {
    return channels[channel];
  }

  /** Returns a copy of the channels. */
  public double[][] channels() {
    return Arrays.stream(channels).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public String toString() {
    return height + "×" + width + (channels.length == 1 ? " grey" : " colour") + " picture";
  }
}
