package dev.ell1.jobs.internal.image;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import dev.ell1.imaging.Image;
import dev.ell1.input.BadInputException;
import dev.ell1.io.DataArray;
import dev.ell1.io.Outputs;
import dev.ell1.io.Picture;
import dev.ell1.io.Pictures;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.linear.Field;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Pictures in files of either kind, a picture's or an array's, which the extension tells apart. */
final class PictureFiles {
  private static final Pattern PICTURE = Pattern.compile("(?is).*\\.(png|jpe?g|tiff?)");

  private PictureFiles() {}

  static boolean isPicture(Path file) {
    return PICTURE.matcher(file.toString()).matches();
  }

  static boolean isPicture(Input input) {
    return input.given().get(input.flag()) instanceof String file
        && PICTURE.matcher(file).matches();
  }

  static Picture read(Input input) {
    return Pictures.read(Path.of(input.given().require(input.flag()).toString()), input.options());
  }

  static void checkOutput(Outputs outputs, @Nullable Path file) {
    if (file == null || isPicture(file)) {
      outputs.checkPicture(file);
      return;
    }
    try {
      outputs.checkArray(file);
    } catch (BadInputException unknown) {
      throw refusal("%s For a picture, use .png, .tif or .jpg.", unknown.reason());
    }
  }

  static Picture picture(Image image) {
    return Picture.of(image.height(), image.width(), image.channels());
  }

  /** Reads the rows of a real 2-D array, or of a picture's brightness. A vector is one row. */
  static double[][] rows(Input input) {
    DataArray array = input.array();
    int[] shape = array.shape();
    check(
        array.field() == Field.REAL && shape.length >= 1 && (shape.length <= 2 || isPicture(input)),
        "%s is %s, but a kernel or a mask is a real 2-D array.",
        array.source(),
        array);
    int channels = shape.length == 3 ? shape[2] : 1;
    int width = shape[shape.length == 1 ? 0 : 1];
    double[] values = array.flatten();
    double[][] rows = new double[shape.length == 1 ? 1 : shape[0]][width];
    for (int k = 0; k < values.length; k++) {
      rows[k / channels / width][k / channels % width] += values[k] / channels;
    }
    return rows;
  }
}
