package dev.ell1.cli.image;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.imaging.Image;
import dev.ell1.input.BadInputException;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.Outputs;
import dev.ell1.io.Picture;
import dev.ell1.io.Pictures;
import dev.ell1.io.ReadOptions;
import dev.ell1.linear.Field;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Pictures in files of either kind, a picture's or an array's, which the extension tells apart. */
final class PictureFiles {
  private static final Pattern PICTURE = Pattern.compile("(?is).*\\.(png|jpe?g|tiff?)");

  private PictureFiles() {}

  static boolean isPicture(Object file) {
    return PICTURE.matcher(file.toString()).matches();
  }

  static void checkOutput(Outputs outputs, @Nullable Path file) {
    if (file == null || isPicture(file)) {
      outputs.checkPicture(file);
      return;
    }
    try {
      outputs.checkArray(file);
    } catch (BadInputException refusal) {
      throw new BadInputException(
          refusal.getMessage() + " For a picture, use .png, .tif or .jpg.", refusal);
    }
  }

  static Picture picture(Image image) {
    return Picture.of(image.height(), image.width(), image.channels());
  }

  static Image image(Picture picture) {
    return Image.of(picture.height(), picture.width(), picture.channels());
  }

  /** Writes a picture with the depth and alpha of another, or an array of H×W or H×W×3 values. */
  static void write(Path file, Image image, Picture like) {
    if (isPicture(file)) {
      Picture picture = picture(image).withBitDepth(like.bitDepth());
      Pictures.write(file, like.alpha().map(picture::withAlpha).orElse(picture));
      return;
    }
    double[][] channels = image.channels();
    int count = channels.length;
    double[] values = new double[count * channels[0].length];
    Arrays.setAll(values, p -> channels[p % count][p / count]);
    int[] shape = {image.height(), image.width(), count};
    ArrayFiles.write(
        file, DataArray.of(Field.REAL, Arrays.copyOf(shape, count == 1 ? 2 : 3), values));
  }

  /** Reads the rows of a real 2-D array, or of a picture's brightness. A vector is one row. */
  static double[][] rows(String file, ReadOptions reading) {
    if (isPicture(file)) {
      Picture picture = Pictures.read(Path.of(file), reading);
      double[][] channels = picture.channels();
      double[][] rows = new double[picture.height()][picture.width()];
      for (double[] channel : channels) {
        for (int p = 0; p < channel.length; p++) {
          rows[p / picture.width()][p % picture.width()] += channel[p] / channels.length;
        }
      }
      return rows;
    }
    DataArray array = ArrayFiles.read(file, reading);
    int[] shape = array.shape();
    check(
        array.field() == Field.REAL && shape.length >= 1 && shape.length <= 2,
        "%s is %s, but a kernel or a mask is a real 2-D array.",
        array.source(),
        array);
    int width = shape[shape.length - 1];
    double[] values = array.flatten();
    double[][] rows = new double[shape.length == 1 ? 1 : shape[0]][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(values, i * width, (i + 1) * width));
    return rows;
  }
}
