package dev.ell1.jobs.internal.image;

import com.google.common.primitives.Ints;
import dev.ell1.imaging.Image;
import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lays out the complex pictures of a scan's slices, which follow one another, as files have them.
 */
final class ScanOutput {
  private final int[] space;
  private final int slices;
  private final boolean slicesLast;
  private final int[] shown;

  /**
   * Takes BART's three sides of space.
   *
   * @param shown the height and width of the middle part that a scanner would show, if it is known
   */
  ScanOutput(int[] space, int slices, boolean slicesLast, int @Nullable [] shown) {
    this.space = space;
    this.slices = slices;
    this.slicesLast = slicesLast;
    this.shown =
        shown == null
            ? space
            : new int[] {Math.min(shown[0], space[0]), Math.min(shown[1], space[1]), 1};
  }

  Image picture(double[] pixels) {
    int top = (space[0] - shown[0]) / 2;
    int left = (space[1] - shown[1]) / 2;
    int row = 2 * shown[1] * space[2];
    double[][] parts = new double[slices][shown[0] * row];
    for (int k = 0; k < slices * shown[0]; k++) {
      int from = (k / shown[0] * space[0] + top + k % shown[0]) * space[1] + left;
      System.arraycopy(pixels, 2 * from * space[2], parts[k / shown[0]], k % shown[0] * row, row);
    }
    return Image.ofScan(shown, parts);
  }

  /**
   * A .cfl file has BART's axes. Any other has no side of 1, and the slices where the input had.
   */
  DataArray array(double[] pixels, boolean bart) {
    int[] shape =
        ScanArray.squeezed(
            slicesLast
                ? Ints.concat(space, new int[] {slices})
                : Ints.concat(new int[] {slices}, space));
    if (bart) {
      shape =
          IntStream.rangeClosed(0, ScanArray.SLICE)
              .map(axis -> axis < space.length ? space[axis] : axis == ScanArray.SLICE ? slices : 1)
              .toArray();
    }
    double[] values = pixels;
    if (bart || slicesLast) {
      int size = pixels.length / slices;
      values = new double[pixels.length];
      Arrays.setAll(values, k -> pixels[k / 2 % slices * size + k / 2 / slices * 2 + k % 2]);
    }
    return DataArray.of(Field.COMPLEX, shape, values);
  }
}
