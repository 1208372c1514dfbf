package dev.ell1.certificate.internal;

import dev.ell1.internal.algebra.Compensated;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A dual point on its way to being feasible, with z = Aᴴy. */
final class DualPoint {
  final double[] y;
  final double[] z;

  /** If present, y + low is orthogonal to the held columns in twice the precision. */
  double @Nullable [] low;

  /** The entries on which z counts as 0. */
  int[] held = {};

  /** The share of its terms that Aᴴy keeps on the held entries, or 0 if it has a low part. */
  double remainder;

  DualPoint(double[] y, double[] z) {
    this.y = y;
    this.z = z;
  }

  /** Returns the inner product with a column, without cancellation. */
  double dot(Column column) {
    return Compensated.dot(column, y, low);
  }

  /** Returns a bound on the error of z, for a column of norm 1. */
  double rounding() {
    return Math.ulp(1.0) * Vectors.norm(y) + (low == null ? 0 : Vectors.norm(low));
  }

  /** Becomes y = 0, which is always feasible and proves nothing. */
  void giveUp() {
    Arrays.fill(y, 0);
    Arrays.fill(z, 0);
    low = null;
    remainder = 0;
  }
}
