package dev.ell1.operators.internal.spectral;

/** An orthonormal basis of arrays, with the zero frequency first. */
public enum Basis {
  /** The DCT-II, which diagonalises differences that stop at the border. */
  COSINE,
  /** The DFT, which diagonalises every periodic filter. */
  FOURIER;

  /** Returns the angular frequency at an index of one side. */
  public double frequency(int index, int length) {
    return (this == COSINE ? Math.PI : 2 * Math.PI) * index / length;
  }

  /** Returns the eigenvalue of DᵀD for the first differences D of one side. */
  public double laplacian(int index, int length) {
    double sine = StrictMath.sin(frequency(index, length) / 2);
    return 4 * sine * sine;
  }
}
