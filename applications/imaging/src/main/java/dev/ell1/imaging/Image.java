package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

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
          "A pixel is %s; each must be from 0 to 1. Divide 8-bit values by 255.",
          stray.orElse(0));
    }
    return clipped(height, width, channels);
  }

  /** Returns a picture with each value moved to the nearest one from 0 to 1. */
  static Image clipped(int height, int width, double[]... channels) {
    double[][] copy = new double[channels.length][height * width];
    for (int c = 0; c < copy.length; c++) {
      double[] channel = channels[c];
      Arrays.setAll(copy[c], p -> Math.min(1, Math.max(0, channel[p])));
    }
    return new Image(height, width, copy);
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

  /** Returns a copy of the channels. */
  public double[][] channels() {
    return Arrays.stream(channels).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public String toString() {
    return height + "×" + width + (channels.length == 1 ? " grey" : " colour") + " picture";
  }
}
