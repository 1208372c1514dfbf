package dev.ell1.io.internal.picture;

import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.linear.Field;
import java.util.Arrays;
import java.util.List;

/**
 * A picture's numbers.
 *
 * @param planes grey, or red, green and blue; then alpha if there is any; each row by row
 * @param bits 8 or 16
 */
public record Samples(int height, int width, List<double[]> planes, boolean hasAlpha, int bits) {
  /** Returns the number of planes without alpha. */
  public int channelCount() {
    return planes.size() - (hasAlpha ? 1 : 0);
  }

  /** Returns an array of height × width, with a third axis for colour. */
  public Dense toDense() {
    int channels = channelCount();
    double[] values =
        new double[Capacity.length("The picture", (double) height * width * channels)];
    Arrays.setAll(values, k -> planes.get(k % channels)[k / channels]);
    int[] shape = channels == 1 ? new int[] {height, width} : new int[] {height, width, channels};
    return Dense.ofRowMajor(Field.REAL, shape, values);
  }
}
