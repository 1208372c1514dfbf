package dev.ell1.spi;

import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;

/** What a solver needs of the operator. Later releases may add constants. */
public enum Need {
  /** Products alone. */
  PRODUCTS("products"),
  /** An explicit matrix, which offers its columns. */
  COLUMNS("an explicit matrix"),
  /** RowAccess that are declared orthonormal. */
  ORTHONORMAL_ROWS("orthonormal rows"),
  /** Orthonormal rows, or an explicit matrix that the solver can orthonormalise. */
  ORTHONORMAL_ROWS_OR_COLUMNS("orthonormal rows or an explicit matrix"),
  /** An explicit matrix, and a loss that is a smooth sum over its rows: see {@link RowAccess}. */
  ROWS("an explicit matrix, and a smooth loss that is a sum over its rows");

  private final String words;

  Need(String words) {
    this.words = words;
  }

  /** Returns true if the operator has what is needed. */
  public boolean isMetBy(LinearOperator a) {
    return switch (this) {
      case PRODUCTS -> true;
      case COLUMNS, ROWS -> a.hasColumns();
      case ORTHONORMAL_ROWS -> a.hasOrthonormalRows();
      case ORTHONORMAL_ROWS_OR_COLUMNS -> a.hasOrthonormalRows() || a.hasColumns();
    };
  }

  /** Returns true if the problem has what is needed, in its operator and in its loss. */
  public boolean isMetBy(Problem problem) {
    Fidelity loss = problem.fidelity();
    return isMetBy(problem.operator())
        && (this != ROWS || (loss.smoothRows().isPresent() && loss.blockSize() == 1));
  }

  /** Returns the need in words. */
  @Override
  public String toString() {
    return words;
  }
}
