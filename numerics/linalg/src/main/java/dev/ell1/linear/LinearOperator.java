package dev.ell1.linear;

import java.util.OptionalDouble;

/**
 * The m×n operator A: a matrix, or only a pair of products. It is immutable and can be shared
 * between threads; all scratch space belongs to the {@link Products} that {@link #open} returns.
 *
 * <p>The adjoint is taken in the real inner product Re⟨·,·⟩. So for a real domain and a complex
 * range it is y ↦ Re(Aᴴy).
 */
public interface LinearOperator {
  /** Returns m, the number of entries of Ax. */
  int rowCount();

  /** Returns n, the number of entries of x. */
  int columnCount();

  /** Returns the field of x. */
  default Field domain() {
    return Field.REAL;
  }

  /** Returns the field of Ax. It is complex whenever the domain is. */
  default Field range() {
    return domain();
  }

  /** Returns products for one thread at a time. The caller closes them. */
  Products open(Execution execution);

  /** Returns true if AAᴴ = I is known to hold. */
  default boolean hasOrthonormalRows() {
    return false;
  }

  /**
   * Returns a bound on the spectral norm ‖A‖, if one is known without computing. Solvers take their
   * steps from it, so declare only a bound that is tight or nearly so.
   */
  default OptionalDouble normBound() {
    return hasOrthonormalRows() ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  /** Returns true if the products of this operator offer {@link Products#columns()}. */
  default boolean hasColumns() {
    return false;
  }

  /** Returns the same matrix acting on complex x, which is how a real A meets a complex b. */
  default LinearOperator onComplexVectors() {
    return domain() == Field.COMPLEX ? this : new FieldChange(this);
  }

  /** Returns the same matrix acting on real x alone. The range keeps its field. */
  default LinearOperator onRealVectors() {
    return domain() == Field.REAL ? this : new FieldChange(this);
  }

  /**
   * Returns true if the adjoint is known to be right. Otherwise it is tested before the first
   * solve, with four products that are not counted, because a wrong adjoint would prove a wrong
   * answer.
   */
  default boolean isAdjointTrusted() {
    return false;
  }
}
