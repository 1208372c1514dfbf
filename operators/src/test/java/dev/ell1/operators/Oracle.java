package dev.ell1.operators;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A complex matrix in its plainest form, to say what an operator should be. */
final class Oracle {
  private static final double ROUNDING = 1e-11;

  final double[][] re;
  final double[][] im;

  Oracle(double[][] re, double[][] im) {
    this.re = re;
    this.im = im;
  }

  /** Gives one part of one entry. */
  interface Entries {
    double at(double[][] part, int row, int column);
  }

  static Oracle random(
      SplittableRandom random, Field field, int rows, int columns, double density) {
    Oracle oracle = new Oracle(new double[rows][columns], new double[rows][columns]);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        if (random.nextDouble() < density) {
          oracle.re[i][j] = random.nextGaussian();
          oracle.im[i][j] = field == Field.REAL ? 0 : random.nextGaussian();
        }
      }
    }
    return oracle;
  }

  /** Reads an operator's entries off its products with unit vectors. */
  static Oracle of(Operator a) {
    int m = a.rowCount();
    Oracle oracle = new Oracle(new double[m][a.columnCount()], new double[m][a.columnCount()]);
    for (int j = 0; j < a.columnCount(); j++) {
      double[] unit = new double[a.columnCount()];
      unit[j] = 1;
      double[] column = a.apply(a.domain().fromReal(unit));
      for (int i = 0; i < m; i++) {
        oracle.re[i][j] = column[a.range().length(i)];
        oracle.im[i][j] = a.range() == Field.REAL ? 0 : column[2 * i + 1];
      }
    }
    return oracle;
  }

  static double[] gaussian(SplittableRandom random, int length) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> random.nextGaussian());
    return values;
  }

  int rows() {
    return re.length;
  }

  int columns() {
    return re[0].length;
  }

  Oracle map(int rows, int columns, Entries entries) {
    Oracle out = new Oracle(new double[rows][columns], new double[rows][columns]);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        out.re[i][j] = entries.at(re, i, j);
        out.im[i][j] = entries.at(im, i, j);
      }
    }
    return out;
  }

  /** Returns this matrix's real or imaginary part, whichever the given one is of another. */
  double[][] like(Oracle other, double[][] part) {
    return part == other.re ? re : im;
  }

  Oracle adjoint() {
    return map(
        /* rows= */ columns(),
        /* columns= */ rows(),
        (part, i, j) -> part == re ? re[j][i] : -im[j][i]);
  }

  Oracle times(Oracle b) {
    return map(
        rows(),
        b.columns(),
        (part, i, j) -> {
          double sum = 0;
          for (int k = 0; k < columns(); k++) {
            sum +=
                part == re
                    ? re[i][k] * b.re[k][j] - im[i][k] * b.im[k][j]
                    : re[i][k] * b.im[k][j] + im[i][k] * b.re[k][j];
          }
          return sum;
        });
  }

  double[] column(Field field, int j) {
    double[] column = new double[field.length(rows())];
    Arrays.setAll(column, p -> (p % field.width() == 0 ? re : im)[p / field.width()][j]);
    return column;
  }

  DenseMatrix dense(Field field) {
    double[][] columns = new double[columns()][];
    Arrays.setAll(columns, j -> column(field, j));
    return DenseMatrix.ofColumns(field, columns);
  }

  SparseMatrix sparse(Field field) {
    int n = columns();
    int[] stored = IntStream.range(0, rows() * n).filter(k -> re[k / n][k % n] != 0).toArray();
    double[] values = new double[field.length(stored.length)];
    for (int p = 0; p < values.length; p++) {
      int k = stored[p / field.width()];
      values[p] = (p % field.width() == 0 ? re : im)[k / n][k % n];
    }
    int[] i = Arrays.stream(stored).map(k -> k / n).toArray();
    int[] j = Arrays.stream(stored).map(k -> k % n).toArray();
    return SparseMatrix.ofEntries(field, rows(), n, i, j, values);
  }

  /** Asserts that both products, and the columns if they are offered, are this matrix's. */
  void assertIs(Operator a, Execution execution) {
    SplittableRandom random = new SplittableRandom(rows());
    Oracle x = random(random, a.domain(), columns(), 1, 0.8);
    Oracle y = random(random, a.range(), rows(), 1, 1);
    double[] image = gaussian(random, a.range().length(a.rowCount()));
    double[] back = gaussian(random, a.domain().length(a.columnCount()));
    try (Products products = a.open(execution)) {
      products.apply(x.column(a.domain(), 0), image);
      products.adjoint(y.column(a.range(), 0), back);
      assertArrayEquals(times(x).column(a.range(), 0), image, ROUNDING);
      assertArrayEquals(adjoint().times(y).column(a.domain(), 0), back, ROUNDING);
      if (a.hasColumns()) {
        assertColumns(products.columns(), a.range(), random.ints(5, 0, columns()).toArray());
      }
    }
  }

  private void assertColumns(Columns columns, Field range, int[] indices) {
    List<Column> fetched = columns.fetch(indices);
    double[][] gram = columns.gram(indices);
    for (int k = 0; k < indices.length; k++) {
      double[] expected = column(range, indices[k]);
      assertArrayEquals(expected, fetched.get(k).asDense(expected.length), ROUNDING);
      double product = Vectors.dot(expected, column(range, indices[0]));
      assertEquals(product, gram[k][0], ROUNDING * (1 + Math.abs(product)));
    }
  }
}
