package dev.ell1.operators;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import java.util.Arrays;
import java.util.OptionalDouble;

/** The first or second differences of a 1-D signal, with none past its ends. */
final class LineDifferences extends Derived implements GramSpectrum.Source {
  private final int order;
  private final double[] taps;

  LineDifferences(int n, int order, Field field) {
    super(n - order, n, field, field);
    this.order = order;
    taps = order == 1 ? new double[] {-1, 1} : new double[] {1, -2, 1};
  }

  @Override
  public OptionalDouble normBound() {
    int n = columnCount();
    return OptionalDouble.of(Math.pow(Basis.COSINE.laplacian(n - 1, n), order / 2.0));
  }

  /** The rows are among those of the periodic differences, and of the mirrored ones. */
  @Override
  public GramSpectrum gramSpectrum(Basis basis) {
    int n = columnCount();
    double[] values = new double[n];
    Arrays.setAll(values, k -> Math.pow(basis.laplacian(k, n), order));
    return new GramSpectrum(basis, new int[] {n}, values, order == 1 && basis == Basis.COSINE);
  }

  @Override
  public boolean hasColumns() {
    return true;
  }

  @Override
  public Operator onComplexVectors() {
    return new LineDifferences(columnCount(), order, Field.COMPLEX);
  }

  @Override
  public Products open(Execution execution) {
    return new FunctionProducts(this::forward, this::backward)
        .offering(() -> MappedColumns.of(this::column));
  }

  /** Neighbours are subtracted first, which is exact where they are close. */
  private void forward(double[] x, double[] out) {
    int step = domain().width();
    for (int p = 0; p < out.length; p++) {
      double first = x[p + step] - x[p];
      out[p] = order == 1 ? first : (x[p + 2 * step] - x[p + step]) - first;
    }
  }

  private void backward(double[] y, double[] out) {
    int step = domain().width();
    for (int p = 0; p < out.length; p++) {
      double before = entry(y, p - step);
      double first = before - entry(y, p);
      out[p] = order == 1 ? first : (entry(y, p - 2 * step) - before) - first;
    }
  }

  private static double entry(double[] y, int position) {
    return position >= 0 && position < y.length ? y[position] : 0;
  }

  private Column column(int j) {
    int first = Math.max(0, j - order);
    int[] rows = new int[Math.min(j + 1, rowCount()) - first];
    double[] values = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = first + k;
      values[k] = taps[j - rows[k]];
    }
    return MappedColumns.ofReal(rows, values, rows.length, range());
  }
}
