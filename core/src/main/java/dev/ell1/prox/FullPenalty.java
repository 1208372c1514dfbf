package dev.ell1.prox;

/**
 * A penalty that grows in every direction, as a norm does: no entry is unpenalised, fixed or
 * restricted in sign. It leaves only the five methods of {@link Term} to write.
 */
public interface FullPenalty extends Penalty {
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
