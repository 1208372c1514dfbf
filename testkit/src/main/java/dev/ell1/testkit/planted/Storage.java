package dev.ell1.testkit.planted;

/** How a planted problem holds A. Later releases may add constants. */
public enum Storage {
  /** As a dense matrix. */
  DENSE,
  /** As a compressed matrix. Most entries are 0, unless the rows are orthonormal. */
  SPARSE,
  /** As a pair of products, without columns. */
  MATRIX_FREE
}
