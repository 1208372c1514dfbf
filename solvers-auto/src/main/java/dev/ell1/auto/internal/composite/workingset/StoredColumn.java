package dev.ell1.auto.internal.composite.workingset;

import dev.ell1.linear.Column;

/** A real column of A, and what is left of it once a combination of free columns is taken away. */
final class StoredColumn {
  final Column original;
  final double norm;
  final Column reduced;

  /** The coefficients of the first few {@link FreeBasis} in that combination. */
  final double[] coefficients;

  StoredColumn(Column original, Column reduced, double[] coefficients) {
    this.original = original;
    this.norm = Math.sqrt(original.squaredNorm());
    this.reduced = reduced;
    this.coefficients = coefficients;
  }
}
