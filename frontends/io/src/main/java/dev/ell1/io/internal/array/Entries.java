package dev.ell1.io.internal.array;

import dev.ell1.internal.text.Wording;
import dev.ell1.linear.Field;
import dev.ell1.operators.Matrix;
import java.util.Arrays;

/** The numbers of an array, which nothing changes once they are read. */
public sealed interface Entries permits Dense, Sparse {

  /** Returns the size along each axis. The caller leaves it unchanged. */
  int[] shape();

  Field field();

  /** Returns the same numbers with every zero stored. */
  Dense toDense(String subject);

  /** Returns a matrix that may share storage with this. Needs at most two axes. */
  Matrix toMatrix();

  /** Returns the given columns of a matrix. */
  Entries columns(int[] kept);

  /** Returns the row-major index of an entry that has a NaN or infinite part, or else -1. */
  long findNonFinite();

  /** Returns the real or imaginary part of the entry at a row-major index. */
  double part(long index, int part);

  /** Returns the number of rows of a matrix. A vector is a column. */
  default int rowCount() {
    return shape().length == 0 ? 1 : shape()[0];
  }

  /** Returns the number of columns of a matrix. A vector is a column. */
  default int columnCount() {
    return shape().length < 2 ? 1 : shape()[1];
  }

  /** Returns the number of entries, zeros included. */
  default long size() {
    return Arrays.stream(shape()).asLongStream().reduce(1, (a, b) -> a * b);
  }

  /** Returns the shape in words. */
  default String describe() {
    return Wording.shape(Arrays.stream(shape()).asLongStream().toArray());
  }
}
