package dev.ell1.linear;

/**
 * An opened {@link LinearOperator}, for one thread at a time. A product overwrites all of its
 * output, leaves its input as it was, and should not allocate. The two arrays are distinct and have
 * exactly the operator's lengths.
 */
public interface Products extends AutoCloseable {
  /** Computes out ← Ax. */
  void apply(double[] x, double[] out);

  /** Computes out ← Aᴴy. */
  void adjoint(double[] y, double[] out);

  /**
   * Computes outs[k] ← A·xs[k] for each k. Reading A costs more than the arithmetic, so a matrix
   * does that once for all. By default it is a loop.
   */
  default void applyAll(double[][] xs, double[][] outs) {
    for (int k = 0; k < xs.length; k++) {
      apply(xs[k], outs[k]);
    }
  }

  /** Computes outs[k] ← Aᴴ·ys[k] for each k, as {@link #applyAll} does. */
  default void adjointAll(double[][] ys, double[][] outs) {
    for (int k = 0; k < ys.length; k++) {
      adjoint(ys[k], outs[k]);
    }
  }

  /**
   * Returns the columns of an explicit matrix.
   *
   * @throws UnsupportedOperationException unless {@link LinearOperator#hasColumns()}
   */
  default Columns columns() {
    throw new UnsupportedOperationException("This operator does not offer its columns.");
  }

  /** Releases whatever opening took. */
  @Override
  default void close() {}
}
