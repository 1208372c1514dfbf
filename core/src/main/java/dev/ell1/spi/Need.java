package dev.ell1.spi;

import dev.ell1.linear.LinearOperator;

/** What a solver needs of the operator. Later releases may add constants. */
public enum Need {
  /** Products alone. */
  PRODUCTS("products"),
  /** An explicit matrix, which offers its columns. */
  COLUMNS("an explicit matrix"),
  /** Rows that are declared orthonormal. */
  ORTHONORMAL_ROWS("orthonormal rows"),
  /** Orthonormal rows, or an explicit matrix that the solver can orthonormalise. */
  ORTHONORMAL_ROWS_OR_COLUMNS("orthonormal rows or an explicit matrix");

  private final String words;

  Need(String words) {
    this.words = words;
  }

  /** Returns true if the operator has what is needed. */
  public boolean isMetBy(LinearOperator a) {
    return switch (this) {
      case PRODUCTS -> true;
      case COLUMNS -> a.hasColumns();
      case ORTHONORMAL_ROWS -> a.hasOrthonormalRows();
      case ORTHONORMAL_ROWS_OR_COLUMNS -> a.hasOrthonormalRows() || a.hasColumns();
    };
  }

  /** Returns the need in words. */
  @Override
  public String toString() {
    return words;
  }
}
