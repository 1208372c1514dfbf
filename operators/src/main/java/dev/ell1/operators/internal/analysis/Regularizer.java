package dev.ell1.operators.internal.analysis;

import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The function Σ‖(Kx)_g‖, with what is known of K's structure. */
public final class Regularizer implements Serializable {
  private static final long serialVersionUID = 1;

  /** K, on the fields of the problem. */
  public final LinearOperator operator;

  public final GroupLayout groups;

  /** K as it was given, which may declare its spectrum. */
  private final LinearOperator given;

  private final double[] gains;

  /**
   * Makes a regularizer.
   *
   * @param gains for a frame, the factors by which equal parts of K exceed a tight frame; else none
   */
  public Regularizer(LinearOperator given, LinearOperator operator, int blocks, double[] gains) {
    this.given = given;
    this.operator = operator;
    this.gains = gains.clone();
    groups = new GroupLayout(operator.rowCount() / blocks, blocks, operator.range().width());
  }

  /** Returns true if K is a weighted part of a tight frame. */
  public boolean isFrame() {
    return gains.length > 0;
  }

  /** Returns the weights of a frame's equal parts. */
  public double[] gains() {
    return gains.clone();
  }

  /** Returns true if K is one of ell1's differences or frames. */
  public boolean isFilter() {
    return given instanceof GramSpectrum.Source;
  }

  /** Returns a bound on KᴴK in a basis, if one is known. */
  public @Nullable GramSpectrum spectrum(Basis basis) {
    return GramSpectrum.of(given, basis);
  }

  /** Returns the tightest known spectrum: the DCT's for differences, and the DFT's for a frame. */
  public @Nullable GramSpectrum spectrum() {
    return spectrum(isFrame() ? Basis.FOURIER : Basis.COSINE);
  }
}
