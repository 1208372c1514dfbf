package dev.ell1.jobs.internal.image;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.imaging.Image;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.Picture;
import dev.ell1.io.Pictures;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The input picture as an {@link Image}, and the way back to its units, depth and alpha. Values
 * outside 0 to 1, as a float TIFF or an array has, are moved into that range and back.
 */
final class GivenPicture {
  private static final Pattern ARRAY =
      Pattern.compile("(?is).*\\.(np[yz]|mat|h5|[ct]sv|txt)(:.*)?");

  /**
   * To restore such values, their range becomes this one, as sharpened peaks may rise far above it.
   */
  private static final double LOWEST = 0.2;

  private static final double SPAN = 0.2;

  final Image image;

  /** The units of the input that the image's 0 to 1 stand for. */
  final double scale;

  private final double offset;
  private final double least;
  private final double most;
  private final int depth;
  private final double @Nullable [] alpha;

  GivenPicture(Input input, boolean restores) {
    Object value = input.given().require(input.flag());
    Picture picture =
        value instanceof String file && !ARRAY.matcher(file).matches()
            ? PictureFiles.read(input)
            : picture(input.array());
    double[][] channels = picture.channels();
    check(
        Arrays.stream(channels).allMatch(Vectors::isFinite),
        "%s has a pixel that is NaN or infinite. Put a number there, and fill it in with %s.",
        value,
        DamageFlags.INPAINT);
    double low = Arrays.stream(channels).mapToDouble(Doubles::min).min().orElseThrow();
    double high = Arrays.stream(channels).mapToDouble(Doubles::max).max().orElseThrow();
    boolean fits = low >= 0 && high <= 1;
    least = fits ? 0 : low;
    most = fits ? 1 : high > low ? high : low + Math.abs(low);
    scale = (most - least) / (restores && !fits ? SPAN : 1);
    offset = least - (restores && !fits ? LOWEST * scale : 0);
    image =
        Image.of(
            picture.height(), picture.width(), mapped(channels, v -> unit((v - offset) / scale)));
    depth = fits ? picture.bitDepth() : Float.SIZE;
    alpha = picture.alpha().orElse(null);
  }

  private static Picture picture(DataArray array) {
    int[] shape = array.shape();
    check(
        array.field() == Field.REAL && (shape.length == 2 || (shape.length == 3 && shape[2] == 3)),
        "%s is %s, but a picture is real, and HxW or HxWx3.",
        array.source(),
        array);
    double[] values = array.flatten();
    double[][] channels = new double[shape.length == 2 ? 1 : 3][shape[0] * shape[1]];
    for (int k = 0; k < values.length; k++) {
      channels[k % channels.length][k / channels.length] = values[k];
    }
    return Picture.of(shape[0], shape[1], channels).withBitDepth(Short.SIZE);
  }

  private static double unit(double value) {
    return Math.max(0, Math.min(1, value));
  }

  private static double[][] mapped(double[][] channels, DoubleUnaryOperator map) {
    for (double[] channel : channels) {
      Arrays.setAll(channel, p -> map.applyAsDouble(channel[p]));
    }
    return channels;
  }

  /** Returns an image with the input's least value black and its largest white, if it was moved. */
  Picture shown(Image result) {
    DoubleUnaryOperator map = v -> unit((offset + scale * v - least) / (most - least));
    return Picture.of(result.height(), result.width(), mapped(result.channels(), map));
  }

  private Picture inUnits(Image result) {
    return Picture.of(
        result.height(), result.width(), mapped(result.channels(), v -> offset + scale * v));
  }

  /** Returns H×W or H×W×3 values in the input's units. */
  DataArray array(Image result) {
    Picture picture = inUnits(result);
    return DataArray.of(Field.REAL, picture.shape(), picture.values());
  }

  /** Writes a picture with the input's depth and alpha, or the array. */
  void write(Path file, Image result, Host host) {
    if (!PictureFiles.isPicture(file)) {
      ArrayFiles.write(file, array(result));
      return;
    }
    boolean floats = depth == Float.SIZE && file.toString().matches("(?is).*\\.tiff?");
    if (depth == Float.SIZE && !floats) {
      host.note(
          "%s shows %s as black and %s as white. A .tif or an array keeps the values.",
          file, (float) least, (float) most);
    }
    Picture picture = (floats ? inUnits(result) : shown(result)).withBitDepth(depth);
    Pictures.write(file, alpha == null ? picture : picture.withAlpha(alpha));
  }
}
