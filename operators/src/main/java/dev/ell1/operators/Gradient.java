package dev.ell1.operators;

import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;

/** The forward differences of a picture: all those down, then all those across. */
final class Gradient extends Derived implements GramSpectrum.Source {
  /** Values that take about 50 µs, which pays for a second thread. */
  private static final int VALUES_PER_TASK = 1 << 15;

  private final int height;
  private final int width;

  Gradient(int height, int width, Field field) {
    super(2 * height * width, height * width, field, field);
    this.height = height;
    this.width = width;
  }

  @Override
  public OptionalDouble normBound() {
    Basis basis = Basis.COSINE;
    return OptionalDouble.of(
        Math.sqrt(basis.laplacian(height - 1, height) + basis.laplacian(width - 1, width)));
  }

  /** The rows are among those of the periodic differences. */
  @Override
  public GramSpectrum gramSpectrum(Basis basis) {
    double[] across = new double[width];
    Arrays.setAll(across, j -> basis.laplacian(j, width));
    double[] values = new double[height * width];
    for (int i = 0; i < height; i++) {
      double down = basis.laplacian(i, height);
      for (int j = 0; j < width; j++) {
        values[i * width + j] = down + across[j];
      }
    }
    return new GramSpectrum(basis, height, width, values, basis == Basis.COSINE);
  }

  @Override
  public boolean hasColumns() {
    return true;
  }

  @Override
  public Operator onComplexVectors() {
    return new Gradient(height, width, Field.COMPLEX);
  }

  @Override
  public Products open(Execution execution) {
    return new FunctionProducts(
            byRows(this::differences, execution), byRows(this::negativeDivergence, execution))
        .offering(() -> MappedColumns.of(this::column));
  }

  /** The part of a product that belongs to one row of the picture. */
  private interface RowPass {
    void run(double[] in, double[] out, int row);
  }

  private BiConsumer<double[], double[]> byRows(RowPass pass, Execution execution) {
    int size = domain().length(columnCount());
    int tasks = Math.max(1, Math.min(execution.threads(), size / VALUES_PER_TASK));
    Shares.Product product =
        new Shares.Product(
            execution,
            (in, out, task, count) -> {
              int end = Shares.bound(height, task + 1, count);
              for (int row = Shares.bound(height, task, count); row < end; row++) {
                pass.run(in, out, row);
              }
            });
    return (in, out) -> product.run(in, out, tasks);
  }

  private void differences(double[] x, double[] out, int row) {
    int step = domain().width();
    int pitch = step * width;
    int end = (row + 1) * pitch;
    int below = row + 1 < height ? pitch : 0;
    for (int p = row * pitch; p < end; p++) {
      out[p] = x[p + below] - x[p];
      out[x.length + p] = p + step < end ? x[p + step] - x[p] : 0;
    }
  }

  private void negativeDivergence(double[] y, double[] out, int row) {
    int step = domain().width();
    int pitch = step * width;
    int start = row * pitch;
    for (int p = start; p < start + pitch; p++) {
      double down = (row > 0 ? y[p - pitch] : 0) - (row + 1 < height ? y[p] : 0);
      double left = p - step >= start ? y[out.length + p - step] : 0;
      out[p] = down + (left - (p + step < start + pitch ? y[out.length + p] : 0));
    }
  }

  private Column column(int pixel) {
    int n = columnCount();
    int[] rows = {pixel - width, pixel, n + pixel - 1, n + pixel};
    boolean[] inside = {
      pixel >= width, pixel + width < n, pixel % width > 0, pixel % width + 1 < width
    };
    double[] values = new double[rows.length];
    int count = 0;
    for (int k = 0; k < rows.length; k++) {
      if (inside[k]) {
        rows[count] = rows[k];
        values[count++] = k % 2 == 0 ? 1 : -1;
      }
    }
    return MappedColumns.ofReal(rows, values, count, range());
  }
}
