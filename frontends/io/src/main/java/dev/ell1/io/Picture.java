package dev.ell1.io;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.internal.source.Capacity;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable picture: one grey channel, or red, green and blue, and perhaps alpha. A channel
 * holds its samples row by row, from 0 for black to 1 for white, as the file has them: no gamma
 * curve is applied.
 */
public final class Picture {
  private final int height;
  private final int width;
  private final List<double[]> channels;
  private final double @Nullable [] alpha;
  private final int bits;

  private Picture(
      int height, int width, List<double[]> channels, double @Nullable [] alpha, int bits) {
    this.height = height;
    this.width = width;
    this.channels = channels;
    this.alpha = alpha;
    this.bits = bits;
  }

  /** Returns an opaque picture of 8 bits that copies one or three channels. */
  public static Picture of(int height, int width, double[]... channels) {
    check(height > 0 && width > 0, "A picture cannot be %sx%s.", height, width);
    check(
        channels.length == 1 || channels.length == 3,
        "A picture has 1 or 3 channels, not %s.",
        channels.length);
    List<double[]> copies =
        Arrays.stream(channels).map(channel -> copy(channel, height, width)).toList();
    return new Picture(height, width, copies, null, 8);
  }

  private static double[] copy(double[] channel, int height, int width) {
    check(
        channel.length == (long) height * width,
        "A channel of %s samples does not fill %sx%s.",
        channel.length,
        height,
        width);
    return channel.clone();
  }

  /** Returns this picture with an alpha channel, in which 0 is transparent. */
  public Picture withAlpha(double[] opacity) {
    return new Picture(height, width, channels, copy(opacity, height, width), bits);
  }

  /**
   * Returns this picture, to be written with 8, 16 or 32 bits a sample. Only TIFF has 32, as floats
   * of any size; PNG then has 16. JPEG always has 8.
   */
  public Picture withBitDepth(int depth) {
    check(
        depth == 8 || depth == 16 || depth == 32,
        "A picture has 8, 16 or 32 bits a sample, not %s.",
        depth);
    return new Picture(height, width, channels, alpha, depth);
  }

  /** Returns the number of rows. */
  public int height() {
    return height;
  }

  /** Returns the number of columns. */
  public int width() {
    return width;
  }

  /** Returns 1 for grey or 3 for colour. Alpha does not count. */
  public int channelCount() {
    return channels.size();
  }

  /** Returns a copy of one channel. */
  public double[] channel(int index) {
    return channels.get(index).clone();
  }

  /** Returns copies of the grey channel, or of red, green and blue. */
  public double[][] channels() {
    return IntStream.range(0, channelCount()).mapToObj(this::channel).toArray(double[][]::new);
  }

  /** Returns a copy of the alpha channel, unless the picture is opaque. */
  public Optional<double[]> alpha() {
    return Optional.ofNullable(alpha).map(double[]::clone);
  }

  /** Returns 16 for a file of more than 8 bits a sample, and otherwise 8. */
  public int bitDepth() {
    return bits;
  }

  /** Returns the shape as an array: height × width, with a third axis for colour. */
  public int[] shape() {
    return channels.size() == 1
        ? new int[] {height, width}
        : new int[] {height, width, channels.size()};
  }

  /** Returns the samples in that shape, with the last index running fastest. */
  public double[] values() {
    int count = channels.size();
    double[] values = new double[Capacity.length("The picture", (double) height * width * count)];
    Arrays.setAll(values, k -> channels.get(k % count)[k / count]);
    return values;
  }
}
