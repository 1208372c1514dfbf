package dev.ell1.jobs.internal.image;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.DataArray;
import dev.ell1.io.FileFormat;
import dev.ell1.linear.Field;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One complex H×W array for each coil, from a file's array of k-space or of maps. */
final class CoilPictures {
  /** BART keeps space on its axes 0 to 2, and the coils on this one. */
  private static final int BART_COIL_AXIS = 3;

  final int height;
  final int width;
  final double[][] coils;

  private CoilPictures(DataArray array, int[] sides, boolean coilsLast) {
    int count = sides.length == 2 ? 1 : sides[coilsLast ? 2 : 0];
    height = sides[coilsLast ? 0 : sides.length - 2];
    width = sides[coilsLast ? 1 : sides.length - 1];
    double[] values =
        array.field() == Field.COMPLEX ? array.flatten() : Field.COMPLEX.fromReal(array.flatten());
    coils = new double[count][2 * height * width];
    for (int c = 0; c < count; c++) {
      for (int p = 0; p < height * width; p++) {
        int entry = coilsLast ? p * count + c : c * height * width + p;
        coils[c][2 * p] = values[2 * entry];
        coils[c][2 * p + 1] = values[2 * entry + 1];
      }
    }
  }

  /** Takes the coils from BART's axis for them, or else from the shorter of the outer axes. */
  static CoilPictures of(DataArray array, String kind) {
    int[] shape = array.shape();
    int[] sides = sides(array, kind);
    if (!array.isFrom(FileFormat.CFL) || shape.length <= BART_COIL_AXIS) {
      return new CoilPictures(array, sides, sides.length == 3 && sides[2] < sides[0]);
    }
    check(
        IntStream.range(0, BART_COIL_AXIS).filter(axis -> shape[axis] > 1).count() == 2
            && shape.length == BART_COIL_AXIS + 1,
        "%s is %s, but ell1 takes one slice, with the coils on BART's axis 3 and one set of maps."
            + " Cut it with bart slice.",
        array.source(),
        array);
    return new CoilPictures(array, sides, true);
  }

  /** Takes the coils from the first axis, if there are three. */
  static CoilPictures withCoilsFirst(DataArray array, String kind) {
    return new CoilPictures(array, sides(array, kind), false);
  }

  private static int[] sides(DataArray array, String kind) {
    int[] sides = Arrays.stream(array.shape()).filter(side -> side != 1).toArray();
    check(
        sides.length == 2 || sides.length == 3,
        "%s is %s, but %s HxW, or coils x H x W. Save one slice.",
        array.source(),
        array,
        kind);
    return sides;
  }
}
