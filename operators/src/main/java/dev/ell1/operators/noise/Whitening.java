package dev.ell1.operators.noise;

import java.util.Locale;

/**
 * How A and b are weighted against noise with the covariance σ₁²AAᴴ + σ₂²I, where σ₁ is on the
 * signal and σ₂ on the measurements. The residual is then measured as √(rᴴMr).
 */
public enum Whitening {
  /** A and b stay as they are. The noise level goes into λ and ε, as for {@link #SCALAR}. */
  NONE,
  /** M = I/(σ₁²‖A‖² + σ₂²). It is exact if σ₁ = 0 or the rows are orthonormal. */
  SCALAR,
  /** M = (σ₁²AAᴴ + σ₂²I)⁻¹. Unless that is scalar, A becomes a dense matrix, at a cost of m²n. */
  FULL;

  /** Returns the name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
