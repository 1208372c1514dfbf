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

  private final Lattice lattice;
  private final int height;
  private final int width;
  private final WaveletBasis basis;
  private final Execution execution;
  private final double[][] even;
  private final double[][] odd;
  private final double[][] lines;

  // Made once, since a product must not allocate. They act on the level that the fields describe.
  private final IntConsumer splitRows = this::splitRows;
  private final IntConsumer mergeRows = this::mergeRows;
  private final IntConsumer splitPlane = this::splitPlane;
  private final IntConsumer mergePlane = this::mergePlane;

  private double[] samples = {};
  private double[] coefficients = {};
  private int level;
  private int rows;
  private int columns;

  Pyramid(WaveletBasis basis, Execution execution) {
    lattice = new Lattice(basis.wavelet);
    height = basis.height;
    width = basis.width;
    this.basis = basis;
    this.execution = execution;
    this.even = new double[height][(width + 1) / 2];
    this.odd = new double[height][width / 2];
    this.lines = new double[Math.min(height, execution.threads())][width];
  }

  @Override
  public void apply(double[] x, double[] out) {
    Vectors.copy(x, out);
    samples = out;
    coefficients = out;
    for (int next = basis.levels - 1; next >= 0; next--) {
      enter(next);
      run(2, mergePlane);
      run(lines.length, mergeRows);
    }
    for (int row = 0; basis.levels == 0 && row < height; row++) {
      System.arraycopy(x, row * width, lines[0], 0, width);
      writeShifted(lines[0], row);
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    samples = y;
    coefficients = out;
    for (int next = 0; next < basis.levels; next++) {
      enter(next);
      run(lines.length, splitRows);
      run(2, splitPlane);
    }
    for (int row = 0; basis.levels == 0 && row < height; row++) {
      readShifted(row, lines[0]);
      System.arraycopy(lines[0], 0, out, row * width, width);
    }
  }

  private void enter(int next) {
    level = next;
    rows = WaveletBasis.side(height, next);
    columns = WaveletBasis.side(width, next);
  }

  private void run(int tasks, IntConsumer task) {
    if (rows * columns >= LEAST_SHARED && rows > 1) {
      execution.forEach(tasks, task);
      return;
    }
    for (int i = 0; i < tasks; i++) {
      task.accept(i);
    }
  }

  private void splitRows(int slice) {
    double[] line = lines[slice];
    int pairs = columns / 2;
    for (int row = firstRow(slice); row < firstRow(slice + 1); row++) {
      if (level == 0) {
        readShifted(row, line);
      } else {
        System.arraycopy(coefficients, row * width, line, 0, columns);
      }
      double[] a = even[row];
      double[] b = odd[row];
      for (int i = 0; i < pairs; i++) {
        a[i] = line[2 * i];
        b[i] = line[2 * i + 1];
      }
      if (columns % 2 == 1) {
        a[pairs] = line[columns - 1];
      }
      lattice.splitLine(a, b, pairs);
    }
  }

  private void mergeRows(int slice) {
    double[] line = lines[slice];
    int pairs = columns / 2;
    for (int row = firstRow(slice); row < firstRow(slice + 1); row++) {
      double[] a = even[row];
      double[] b = odd[row];
      lattice.mergeLine(a, b, pairs);
      for (int i = 0; i < pairs; i++) {
        line[2 * i] = a[i];
        line[2 * i + 1] = b[i];
      }
      if (columns % 2 == 1) {
        line[columns - 1] = a[pairs];
      }
      if (level == 0) {
        writeShifted(line, row);
      } else {
        System.arraycopy(line, 0, coefficients, row * width, columns);
      }
    }
  }

  private void splitPlane(int parity) {
    double[][] plane = parity == 0 ? even : odd;
    int count = (columns + 1 - parity) / 2;
    int offset = parity * (columns - count);
    lattice.splitColumns(plane, rows / 2, count);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(plane[planeRow(row)], 0, coefficients, row * width + offset, count);
    }
  }

  private void mergePlane(int parity) {
    double[][] plane = parity == 0 ? even : odd;
    int count = (columns + 1 - parity) / 2;
    int offset = parity * (columns - count);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(coefficients, row * width + offset, plane[planeRow(row)], 0, count);
    }
    lattice.mergeColumns(plane, rows / 2, count);
  }

  /** Returns the row of a plane that holds the given row of coefficients. */
  private int planeRow(int row) {
    int averages = (rows + 1) / 2;
    return row < averages ? 2 * row : lattice.detailRow(row - averages, rows / 2);
  }

  private int firstRow(int slice) {
    return (int) ((long) rows * slice / lines.length);
  }

  private void readShifted(int row, double[] line) {
    int start = (row + basis.down) % height * width;
    System.arraycopy(samples, start + basis.across, line, 0, width - basis.across);
    System.arraycopy(samples, start, line, width - basis.across, basis.across);
  }

  private void writeShifted(double[] line, int row) {
    int start = (row + basis.down) % height * width;
    System.arraycopy(line, 0, samples, start + basis.across, width - basis.across);
    System.arraycopy(line, width - basis.across, samples, start, basis.across);
  }
}
