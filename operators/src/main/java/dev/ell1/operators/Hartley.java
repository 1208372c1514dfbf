package dev.ell1.operators;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;

/** The 2-D Hartley transform, by the DFT. */
final class Hartley extends Derived {
  private final Operator dft;

  Hartley(Operator dft) {
    super(dft.rowCount(), dft.columnCount(), Field.REAL, Field.REAL);
    this.dft = dft;
  }

  @Override
  OptionalDouble rowGain() {
    return OptionalDouble.of(1);
  }

  @Override
  public Products open(Execution execution) {
    Products fourier = dft.onRealVectors().open(execution);
    double[] spectrum = new double[2 * rowCount()];
    BiConsumer<double[], double[]> product =
        (x, out) -> {
          fourier.apply(x, spectrum);
          for (int i = 0; i < out.length; i++) {
            out[i] = spectrum[2 * i] - spectrum[2 * i + 1];
          }
        };
    return new FunctionProducts(product, product, fourier);
  }
}
