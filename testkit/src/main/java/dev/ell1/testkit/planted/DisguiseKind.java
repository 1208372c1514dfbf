package dev.ell1.testkit.planted;

/**
 * A way to rewrite a real composite problem that keeps its minimiser. Releases may add constants.
 */
public enum DisguiseKind {
  /** The problem as it was planted. */
  NONE,
  /** The columns differ in their units. A penalty on Kx also gains a column that K ignores. */
  COLUMN_UNITS,
  /** One more row, with a far value on the side on which a loss of classes or counts is 0. */
  FAR_CELL,
  /** A constant is added to x, which K ignores. */
  OFFSET,
  /** More rows, which have the weight 0 and far values. */
  WEIGHTLESS_ROWS,
  /** Some of the rows that a robust loss misses are given a far code for their response. */
  CODED_OUTLIERS
}
