package dev.ell1.prox;

/**
 * A smooth loss that is a sum over rows, and so can be evaluated on any range of them. A range
 * holds the values from ≤ i &lt; to of r, in whole blocks of {@link Fidelity#blockSize}. Several
 * threads may work on distinct ranges of the same arrays.
 */
public interface SmoothRows {
  /**
   * Computes the gradient and the {@link Fidelity#curvature} on a range, and returns its loss. The
   * three arrays are distinct.
   */
  double evaluate(double[] r, double[] slopes, double[] curvatures, int from, int to);

  /**
   * Returns the Fenchel-Young gap f(r) + f*(y) − ⟨y,r⟩ on a range, given what {@link #evaluate}
   * computed there. It may be up to 3% too large, and is +∞ for a y outside the domain of f*.
   */
  double gap(double[] r, double[] slopes, double[] curvatures, double[] y, int from, int to);

  /** Returns true if the curvature does not depend on r. */
  default boolean isQuadratic() {
    return false;
  }
}
