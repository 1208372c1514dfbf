package dev.ell1.operators;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;

/** The 2-D Hartley transform, by the DFT. */
final class Hartley extends Operator {
  private static final long serialVersionUID = 1;

  private final Operator dft;

  Hartley(int height, int width) {
    this.dft = Operators.dft(height, width);
  }

  @Override
  public int rowCount() {
    return dft.rowCount();
  }

  @Override
  public int columnCount() {
    return dft.columnCount();
  }

  @Override
  public boolean hasOrthonormalRows() {
    return true;
  }

  @Override
  public boolean isAdjointTrusted() {
    return true;
  }

  @Override
  public Products open(Execution execution) {
    Products fourier = dft.onRealVectors().open(execution);
    double[] spectrum = new double[2 * rowCount()];
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        fourier.apply(x, spectrum);
        for (int i = 0; i < out.length; i++) {
          out[i] = spectrum[2 * i] - spectrum[2 * i + 1];
        }
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        apply(y, out);
      }

      @Override
      public void close() {
        fourier.close();
      }
    };
  }
}
