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
 * @param given K as it was given, which may declare its spectrum
 * @param operator K, on the fields of the problem
 * @param gains for a frame, the factors by which equal parts of K exceed a tight frame; else none
 */
public record Regularizer(
    LinearOperator given, LinearOperator operator, GroupLayout groups, ImmutableDoubleArray gains)
    implements Serializable {
  /** Returns true if K is a weighted part of a tight frame. */
  public boolean isFrame() {
    return !gains.isEmpty();
  }

  /** Returns true if K is one of ell1's differences or frames. */
  public boolean isFilter() {
    return given instanceof GramSpectrum.Source;
  }

  /** Returns the tightest known spectrum: the DCT's for differences, and the DFT's for a frame. */
  public @Nullable GramSpectrum spectrum() {
    return GramSpectrum.of(given, isFrame() ? Basis.FOURIER : Basis.COSINE);
  }
}
