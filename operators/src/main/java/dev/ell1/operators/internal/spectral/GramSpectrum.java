package dev.ell1.operators.internal.spectral;

import dev.ell1.linear.LinearOperator;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The eigenvalues of a matrix G ≥ AᴴA that is diagonal in a basis of arrays of a shape.
 *
 * @param values one a frequency, row by row; shared, and read only
 * @param exact whether G equals AᴴA
 */
@SuppressWarnings("ArrayRecordComponent") // Spectra are never compared.
public record GramSpectrum(Basis basis, int[] shape, double[] values, boolean exact) {
  /** An operator that knows such a matrix, or a function that knows it for one. */
  public interface Source extends Serializable {
    /** Returns the matrix for a basis, or null if none is known. */
    @Nullable GramSpectrum gramSpectrum(Basis basis);
  }

  /** Returns what an operator declares for a basis, or null. */
  public static @Nullable GramSpectrum of(LinearOperator operator, Basis basis) {
    return operator instanceof Source source ? source.gramSpectrum(basis) : null;
  }

  /** Returns this as a bound, which it is for any distinct rows of the operator. */
  public GramSpectrum asBound() {
    return new GramSpectrum(basis, shape, values, false);
  }
}
