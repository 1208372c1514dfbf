package dev.ell1.operators;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import dev.ell1.operators.internal.transform.ComplexProducts;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Periodic convolution with a real kernel, by the FFT. */
final class Convolution extends Derived implements GramSpectrum.Source {
  private final int height;
  private final int width;
  private final Operator dft;

  /** The complex gain at each frequency. */
  private final double[] response;

  private Convolution(int height, int width, Operator dft, double[] response, Field field) {
    super(height * width, height * width, field, field);
    this.height = height;
    this.width = width;
    this.dft = dft;
    this.response = response;
  }

  static Convolution of(int height, int width, double[][] kernel) {
    Operator dft = Operators.dft(height, width);
    double[] wrapped = new double[height * width];
    for (int i = 0; i < kernel.length; i++) {
      int row = Math.floorMod(i - kernel.length / 2, height);
      for (int j = 0; j < kernel[i].length; j++) {
        wrapped[row * width + Math.floorMod(j - kernel[i].length / 2, width)] += kernel[i][j];
      }
    }
    double[] response = dft.apply(Field.COMPLEX.fromReal(wrapped));
    Vectors.scale(Math.sqrt(wrapped.length), response, response);
    return new Convolution(height, width, dft, response, Field.REAL);
  }

  @Override
  public OptionalDouble normBound() {
    return OptionalDouble.of(Vectors.normInf(response, Field.COMPLEX));
  }

  @Override
  public @Nullable GramSpectrum gramSpectrum(Basis basis) {
    if (basis != Basis.FOURIER) {
      return null;
    }
    double[] values = new double[height * width];
    Arrays.setAll(values, k -> Math.pow(Field.COMPLEX.modulus(response, k), 2));
    return new GramSpectrum(basis, new int[] {height, width}, values, true);
  }

  @Override
  public Operator onComplexVectors() {
    return new Convolution(height, width, dft, response, Field.COMPLEX);
  }

  @Override
  public Products open(Execution execution) {
    Products fourier = (domain() == Field.REAL ? dft.onRealVectors() : dft).open(execution);
    double[] spectrum = new double[response.length];
    DoubleFunction<BiConsumer<double[], double[]>> filter =
        sign ->
            (in, out) -> {
              fourier.apply(in, spectrum);
              ComplexProducts.multiply(response, sign, spectrum, spectrum);
              fourier.adjoint(spectrum, out);
            };
    return new FunctionProducts(filter.apply(1), filter.apply(-1), fourier);
  }
}
