package dev.ell1.prox;

import dev.ell1.linear.Vectors;

/**
 * A penalty that grows in every direction, as a norm does: no entry is unpenalised, fixed or
 * restricted in sign. It leaves only four methods of {@link Term} to write.
 */
public interface FullPenalty extends Penalty {
  /**
   * Uses Moreau's identity, and allocates one array. Its rounding may leave the conjugate's domain,
   * which for such a penalty a slight scaling mends.
   */
  @Override
  default void proxConjugate(double[] u, double step, double[] out) {
    double[] point = Vectors.scaled(1 / step, u);
    prox(point, 1 / step, point);
    Vectors.combine(1, u, -step, point, out);
  }

  @Override
  default boolean isNonnegative() {
    return false;
  }

  @Override
  default boolean isFree(int entry) {
    return false;
  }

  @Override
  default boolean isFixed(int entry) {
    return false;
  }

  @Override
  default int freeCount() {
    return 0;
  }
}
