package dev.ell1.operators.internal.analysis;

import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import java.util.function.IntToDoubleFunction;

/** A matrix on x that is diagonal in a basis. For real x, Hartley's stands in for Fourier's. */
final class SpectralFilter {
  final Products transform;
  private final int width;
  private final double[] gains;
  private final double[] coefficients;

  SpectralFilter(GramSpectrum like, OperatorPair pair) {
    Field field = pair.operator.domain();
    Operator real =
        like.basis() == Basis.COSINE
            ? Operators.dct(like.shape())
            : Operators.hartley(like.shape());
    Operator complex =
        like.basis() == Basis.COSINE ? real.onComplexVectors() : Operators.dft(like.shape());
    transform = (field == Field.REAL ? real : complex).open(pair.execution);
    width = field.width();
    gains = new double[pair.xLength];
    coefficients = new double[pair.xLength];
  }

  /** Makes this the pseudo-inverse of the matrix with the given eigenvalues. */
  void invert(IntToDoubleFunction eigenvalue) {
    for (int k = 0; k < gains.length / width; k++) {
      double value = eigenvalue.applyAsDouble(k);
      gains[width * k] = value > 0 ? 1 / value : 0;
      gains[width * k + width - 1] = gains[width * k];
    }
  }

  /** Multiplies x by this matrix, in place. */
  void apply(double[] x) {
    transform.apply(x, coefficients);
    Vectors.multiply(gains, coefficients, coefficients);
    transform.adjoint(coefficients, x);
  }
}
