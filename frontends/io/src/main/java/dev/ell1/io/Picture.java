package dev.ell1.io;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.internal.picture.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An immutable picture: one grey channel, or red, green and blue, and perhaps alpha. A channel
 * holds its samples row by row, from 0 for black to 1 for white, as the file has them: no gamma
 * curve is applied.
 */
public final class Picture {
  private final Samples samples;

  Picture(Samples samples) {
    this.samples = samples;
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
    return new Picture(new Samples(height, width, copies, false, 8));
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
  public Picture withAlpha(double[] alpha) {
    List<double[]> planes = new ArrayList<>(samples.planes().subList(0, channelCount()));
    planes.add(copy(alpha, height(), width()));
    return new Picture(new Samples(height(), width(), planes, true, bitDepth()));
  }

  /** Returns this picture, to be written with 8 or 16 bits a sample. JPEG always has 8. */
  public Picture withBitDepth(int bits) {
    check(bits == 8 || bits == 16, "A picture has 8 or 16 bits a sample, not %s.", bits);
    return new Picture(new Samples(height(), width(), samples.planes(), samples.hasAlpha(), bits));
  }

  /** Returns the number of rows. */
  public int height() {
    return samples.height();
  }

  /** Returns the number of columns. */
  public int width() {
    return samples.width();
  }

  /** Returns 1 for grey or 3 for colour. Alpha does not count. */
  public int channelCount() {
    return samples.channelCount();
  }

  /** Returns a copy of one channel. */
  public double[] channel(int index) {
    return samples.planes().get(Objects.checkIndex(index, channelCount())).clone();
  }

  /** Returns copies of the grey channel, or of red, green and blue. */
  public double[][] channels() {
    return IntStream.range(0, channelCount()).mapToObj(this::channel).toArray(double[][]::new);
  }

  /** Returns a copy of the alpha channel, unless the picture is opaque. */
  public Optional<double[]> alpha() {
    return samples.hasAlpha()
        ? Optional.of(samples.planes().get(channelCount()).clone())
        : Optional.empty();
  }

  /** Returns 16 for a file of more than 8 bits a sample, and otherwise 8. */
  public int bitDepth() {
    return samples.bits();
  }

  Samples samples() {
    return samples;
  }
}
