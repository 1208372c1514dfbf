package dev.ell1.prox;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;

/** The term on the residual r = b − Ax. */
public interface Fidelity extends Term {
  /** Returns true if this term is a constraint, which no x may be able to meet. */
  boolean isConstraint();

  /** Returns true if this term is differentiable, so that the optimal y is its gradient at r. */
  boolean isSmooth();

  /** Computes the subgradient of least norm at r. For a constraint that is 0. */
  void subgradient(double[] r, double[] out);

  /** Returns the distance from r to the residuals that this term allows. */
  default double excess(double[] r) {
    return 0;
  }

  /**
   * Returns this term for the given b, or refuses a b that it does not take.
   *
   * @param rows the number of rows of A; b has several columns if it has more entries
   */
  default Fidelity forData(double[] b, Field field, int rows) {
    return this;
  }

  /** Returns the residual at x = 0 for the b of {@link #forData}. By default that is b itself. */
  default double[] residualAtZero(double[] b) {
    return b;
  }

  /** Returns false if {@link #conjugate} and both proximity operators are missing. */
  default boolean hasConjugate() {
    return true;
  }

  /** Returns true if this term is ‖r‖ ≤ ε or ½(‖r‖ − ε)₊², with ε its {@link #radius}. */
  default boolean isEuclidean() {
    return false;
  }

  /** Returns ε, or 0 if there is none. */
  default double radius() {
    return 0;
  }

  /** Returns this term as a smooth sum over rows, if it is one. Paths are then faster. */
  default Optional<SmoothRows> smoothRows() {
    return Optional.empty();
  }

  /** Returns true if {@link #curvature} can be called. */
  default boolean hasCurvature() {
    return false;
  }

  /**
   * Computes the second derivative c at each value of r, or 0 where the loss is linear. If {@link
   * #blockSize} exceeds 1, the Hessian of a block is diag(c) − ccᵀ/Σc.
   */
  default void curvature(double[] r, double[] out) {
    throw new UnsupportedOperationException("The " + this + " has no curvature.");
  }

  /**
   * Returns true if this is a sum over the values of r whose conjugate is 0 or a multiple of y²
   * between {@link #lowerDual} and {@link #upperDual}, as for the quantile, squared and Huber
   * losses.
   */
  default boolean isPiecewiseQuadratic() {
    return false;
  }

  /** Returns the least that one value of y may be, whatever the others are. */
  default double lowerDual(int index) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns the most that one value of y may be. */
  default double upperDual(int index) {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the number of rows that {@link #withRowWeights} takes, or 0 if it refuses. */
  default int rowCount() {
    return 0;
  }

  /** Returns this term with a finite weight v ≥ 0 for each row of A. By default it refuses. */
  default Fidelity withRowWeights(double[] weights) {
    throw new BadInputException("The " + describe() + " takes no row weights.");
  }

  /** Returns the weight of the row of one value of r. A row of weight 0 does not count. */
  default double weight(int index) {
    return 1;
  }

  /**
   * Returns the |rᵢ| beyond which a sum over rows grows in proportion to |rᵢ|, as a robust loss
   * does; or +∞. The certificate then does not let a gross error in b swamp the gap.
   */
  default double linearBeyond() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Returns k &gt; 1 if this term ignores a constant added to a block of k consecutive values of r,
   * as the multinomial loss does. Each such block of y must then sum to 0.
   */
  default int blockSize() {
    return 1;
  }

  /**
   * Moves y to a nearby point of the conjugate's domain. A term needs this only for what scaling by
   * {@link #dualGauge} cannot mend, such as a wrong sign or a value that must be 0.
   */
  default void clipDual(double[] y, double[] out) {
    Vectors.copy(y, out);
  }

  /**
   * Computes weights c ≥ 0 for a y in the conjugate's domain, such that y + diag(c)·d stays there
   * for every small d. They are 0 at the edge of the domain. For blocks of {@link #blockSize}
   * values, diag(c) − ccᵀ/Σc takes the place of diag(c).
   */
  default void dualWeights(double[] y, double[] out) {
    Arrays.fill(out, 1);
  }

  /**
   * Returns true if, as Ax moves along the direction, this term keeps falling towards a limit that
   * it never reaches. Values of the direction up to the slack count as 0.
   */
  default boolean fallsForEver(double[] direction, double slack) {
    return false;
  }
}
