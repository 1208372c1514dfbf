package dev.ell1.operators.internal.analysis;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The function Σ‖(Kx)_g‖, with what is known of K's structure.
 *
 * @param spectra the bounds on KᴴK that ell1's differences and frames declare
 * @param operator K, on the fields of the problem
 * @param gains for a frame, the factors by which equal parts of K exceed a tight frame; else none
 */
public record Regularizer(
    GramSpectrum.@Nullable Source spectra,
    LinearOperator operator,
    GroupLayout groups,
    ImmutableDoubleArray gains)
    implements Serializable {
  /** Returns true if K is a weighted part of a tight frame. */
  public boolean isFrame() {
    return !gains.isEmpty();
  }

  /** Returns true if K is one of ell1's differences or frames. */
  public boolean isFilter() {
    return spectra != null;
  }

  @Nullable GramSpectrum spectrum(Basis basis) {
    return spectra == null ? null : spectra.gramSpectrum(basis);
  }

  /** Returns the tightest known spectrum: the DCT's for differences, and the DFT's for a frame. */
  public @Nullable GramSpectrum spectrum() {
    return spectrum(isFrame() ? Basis.FOURIER : Basis.COSINE);
  }
}
