package dev.ell1.operators.wavelet;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.function.IntConsumer;

/**
 * The products of a {@link WaveletBasis}. A level moves its block into two planes, the even and the
 * odd columns, with one array a row; filters it there in both directions; and moves it back.
 */
final class Pyramid implements Products {
  /** A smaller block is filtered in less time than it takes to share it out. */
  private static final int LEAST_SHARED = 1 << 15;

  private final WaveletBasis basis;
  private final Lattice lattice;
  private final Execution execution;
  private final Execution serial = Execution.serial();
  private final double[][][] planes;

  // Made once, since a product must not allocate. They act on the level that the fields describe.
  private final IntConsumer filterRows = this::filterRows;
  private final IntConsumer filterPlane = this::filterPlane;
  private double[] values = {};
  private boolean merges;
  private int rows;
  private int columns;

  Pyramid(WaveletBasis basis, Execution execution) {
    this.basis = basis;
    this.execution = execution;
    lattice = new Lattice(basis.wavelet);
    planes = new double[2][basis.height][(basis.width + 1) / 2];
  }

  @Override
  public void apply(double[] x, double[] out) {
    run(true, x, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    run(false, y, out);
  }

  private void run(boolean merges, double[] in, double[] out) {
    Vectors.copy(in, out);
    this.merges = merges;
    values = out;
    for (int k = 0; k < basis.levels; k++) {
      int level = merges ? basis.levels - 1 - k : k;
      // A level leaves half of each side, rounded up.
      rows = ((basis.height - 1) >> level) + 1;
      columns = ((basis.width - 1) >> level) + 1;
      Execution threads = rows * columns >= LEAST_SHARED && rows > 1 ? execution : serial;
      threads.forEach(merges ? 2 : execution.threads(), merges ? filterPlane : filterRows);
      threads.forEach(merges ? execution.threads() : 2, merges ? filterRows : filterPlane);
    }
  }

  private void filterRows(int slice) {
    int end = (int) (rows * (slice + 1L) / execution.threads());
    for (int row = (int) ((long) rows * slice / execution.threads()); row < end; row++) {
      double[] even = planes[0][row];
      double[] odd = planes[1][row];
      if (merges) {
        lattice.filterLine(true, even, odd, columns / 2);
        scatter(even, row * basis.width, (columns + 1) / 2);
        scatter(odd, row * basis.width + 1, columns / 2);
      } else {
        gather(even, row * basis.width, (columns + 1) / 2);
        gather(odd, row * basis.width + 1, columns / 2);
        lattice.filterLine(false, even, odd, columns / 2);
      }
    }
  }

  private void gather(double[] line, int at, int count) {
    for (int i = 0; i < count; i++) {
      line[i] = values[at + 2 * i];
    }
  }

  private void scatter(double[] line, int at, int count) {
    for (int i = 0; i < count; i++) {
      values[at + 2 * i] = line[i];
    }
  }

  private void filterPlane(int parity) {
    double[][] plane = planes[parity];
    int count = (columns + 1 - parity) / 2;
    int offset = parity * (columns - count);
    for (int row = 0; merges && row < rows; row++) {
      System.arraycopy(values, row * basis.width + offset, plane[planeRow(row)], 0, count);
    }
    lattice.filterColumns(merges, plane, rows / 2, count);
    for (int row = 0; !merges && row < rows; row++) {
      System.arraycopy(plane[planeRow(row)], 0, values, row * basis.width + offset, count);
    }
  }

  /** Returns the row of a plane that holds the given row of coefficients. */
  private int planeRow(int row) {
    int averages = (rows + 1) / 2;
    return row < averages ? 2 * row : lattice.detailRow(row - averages, rows / 2);
  }
}
