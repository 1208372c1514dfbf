package dev.ell1.io.internal.array;

import dev.ell1.io.internal.source.Capacity;
import dev.ell1.linear.Field;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An array of any rank, held as one strip for each index of its last axis. For a matrix the strips
 * are its columns, which a {@link DenseMatrix} takes without a copy. An array whose other axes all
 * have length 1 is a single strip. Entry k in row-major order is in strip k mod (number of strips).
 */
@SuppressWarnings("ArrayRecordComponent") // The storage is shared, and never compared.
public record Dense(Field field, int[] shape, double[][] strips) implements Entries {
  /** The object header of a strip, and the reference to it. */
  private static final int STRIP_OVERHEAD_BYTES = 24;

  /** Returns zeros for a reader to fill, or refuses a shape past the limits of size. */
  public static Dense zeros(String subject, Field field, long... shape) {
    double size = size(shape);
    int[] sizes =
        Arrays.stream(shape).mapToInt(side -> Capacity.length(subject, (double) side)).toArray();
    int last = shape.length == 0 ? 1 : sizes[shape.length - 1];
    int count = size > last ? last : 1;
    Capacity.require(subject, 8 * size * field.width() + (double) STRIP_OVERHEAD_BYTES * count);
    int length = Capacity.length(subject, size / count * field.width());
    return new Dense(field, sizes, new double[count][length]);
  }

  /** Returns an array that copies values given in row-major order. */
  public static Dense ofRowMajor(Field field, int[] shape, double[] values) {
    Dense dense = zeros("The array", field, Arrays.stream(shape).asLongStream().toArray());
    dense.putRows(values, 0, dense.height());
    return dense;
  }

  /** Returns a vector that shares the values. */
  public static Dense ofVector(Field field, double[] values) {
    return new Dense(field, new int[] {values.length / field.width()}, new double[][] {values});
  }

  /** Returns a matrix that shares the columns, of which there is at least one. */
  public static Dense ofColumns(Field field, double[][] columns) {
    int[] shape = {columns[0].length / field.width(), columns.length};
    Dense dense = new Dense(field, shape, columns);
    return shape[0] > 1 ? dense : ofRowMajor(field, shape, dense.flatten("The array"));
  }

  /** Returns the number of entries of a shape, which a file may claim to be any. */
  public static double size(long... shape) {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** Returns the number of entries in a strip. */
  public int height() {
    return strips[0].length / field.width();
  }

  /** Sets an entry of a matrix. A real one ignores {@code im}. */
  public void set(int row, int column, double re, double im) {
    double[] strip = strips[column % strips.length];
    int at = field.length(strips.length == 1 ? row + column : row);
    strip[at] = re;
    if (field == Field.COMPLEX) {
      strip[at + 1] = im;
    }
  }

  /** Copies a row-major block of entries to the strips, from the given height on. */
  public void putRows(double[] block, int first, int count) {
    int width = field.width();
    int stride = strips.length * width;
    if (strips.length == 1) {
      System.arraycopy(block, 0, strips[0], first * width, count * width);
      return;
    }
    for (int j = 0; j < strips.length; j++) {
      for (int part = 0; part < width; part++) {
        gather(block, j * width + part, stride, strips[j], first * width + part, width, count);
      }
    }
  }

  // A method of its own, so that the JIT compiles it within the first block of a cold read.
  private static void gather(
      double[] from, int start, int stride, double[] to, int at, int step, int count) {
    for (int i = 0; i < count; i++) {
      to[at + i * step] = from[start + i * stride];
    }
  }

  /** Returns the values in row-major order, to be read only: those of a vector are not copied. */
  public double[] rowMajor(String subject) {
    return strips.length == 1 ? strips[0] : flatten(subject);
  }

  /** Returns a copy of the values in row-major order. */
  public double[] flatten(String subject) {
    int width = field.width();
    double[] flat = new double[Capacity.length(subject, (double) size() * width)];
    for (int j = 0; j < strips.length; j++) {
      for (int part = 0; part < width; part++) {
        gather(strips[j], part, width, flat, j * width + part, strips.length * width, height());
      }
    }
    return flat;
  }

  /**
   * Returns, for each entry of a strip in column-major order, its place in the strip. Returns null
   * where the two orders agree, as in every matrix.
   */
  public int @Nullable [] columnMajorPlaces() {
    int axes = strips.length == 1 ? shape.length : shape.length - 1;
    if (Arrays.stream(shape, 0, axes).filter(length -> length > 1).count() < 2) {
      return null;
    }
    int[] places = new int[height()];
    for (int k = 0; k < places.length; k++) {
      int rest = k;
      for (int axis = 0; axis < axes; axis++) {
        places[k] = places[k] * shape[axis] + rest % shape[axis];
        rest /= shape[axis];
      }
    }
    return places;
  }

  @Override
  public Dense toDense(String subject) {
    return this;
  }

  @Override
  public Matrix toMatrix() {
    double[][] columns = new double[columnCount()][];
    Arrays.setAll(columns, this::column);
    return DenseMatrix.wrapColumns(field, columns);
  }

  /** Returns a column of a matrix, which is not a copy unless the matrix has one row. */
  public double[] column(int j) {
    return strips.length == columnCount()
        ? strips[j]
        : Arrays.copyOfRange(strips[0], field.length(j), field.length(j + 1));
  }

  @Override
  public Dense columns(int[] kept) {
    return ofColumns(field, Arrays.stream(kept).mapToObj(this::column).toArray(double[][]::new));
  }

  @Override
  public long findNonFinite() {
    long first = Long.MAX_VALUE;
    for (int j = 0; j < strips.length; j++) {
      int at = findNonFinite(strips[j]);
      first = at < 0 ? first : Math.min(first, (long) (at / field.width()) * strips.length + j);
    }
    return first == Long.MAX_VALUE ? -1 : first;
  }

  static int findNonFinite(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public double part(long index, int part) {
    int row = (int) (index / strips.length);
    return strips[(int) (index % strips.length)][row * field.width() + part];
  }
}
