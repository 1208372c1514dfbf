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
