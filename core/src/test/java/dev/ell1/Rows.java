package dev.ell1;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.Random;

/** A small matrix for tests, multiplied straight from the definition. */
public final class Rows implements LinearOperator {
  private final Field field;
  private final double[][] rows;
  private final boolean withColumns;

  private Rows(Field field, double[][] rows, boolean withColumns) {
    this.field = field;
    this.rows = rows;
    this.withColumns = withColumns;
  }

  public static Rows real(double[]... rows) {
    return new Rows(Field.REAL, rows, false);
  }

  public static Rows complex(double[]... interleavedRows) {
    return new Rows(Field.COMPLEX, interleavedRows, false);
  }

  public static Rows random(Field field, int m, int n, Random random) {
    double[][] rows = new double[m][];
    Arrays.setAll(rows, i -> gaussian(field.length(n), random));
    return new Rows(field, rows, false);
  }

  public static Rows identity(int n) {
    double[][] rows = new double[n][n];
    for (int i = 0; i < n; i++) {
      rows[i][i] = 1;
    }
    return real(rows);
  }

  public static double[] gaussian(int length, Random random) {
    double[] vector = new double[length];
    Arrays.setAll(vector, i -> random.nextGaussian());
    return vector;
  }

  public static double[] v(double... values) {
    return values;
  }

  public static double[] apply(LinearOperator a, double[] x) {
    double[] out = new double[a.range().length(a.rowCount())];
    a.open(Execution.serial()).apply(x, out);
    return out;
  }

  public static double[] adjoint(LinearOperator a, double[] y) {
    double[] out = new double[a.domain().length(a.columnCount())];
    a.open(Execution.serial()).adjoint(y, out);
    return out;
  }

  public Rows withColumns(boolean offered) {
    return new Rows(field, rows, offered);
  }

  @Override
  public int rowCount() {
    return rows.length;
  }

  @Override
  public int columnCount() {
    return rows[0].length / field.width();
  }

  @Override
  public Field domain() {
    return field;
  }

  @Override
  public boolean hasColumns() {
    return withColumns;
  }

  @Override
  public Products open(Execution execution) {
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        multiply(x, out, false);
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        multiply(y, out, true);
      }

      @Override
      public Columns columns() {
        return indices -> Arrays.stream(indices).mapToObj(Rows.this::column).toList();
      }
    };
  }

  private Column column(int j) {
    int width = field.width();
    double[] values = new double[field.length(rows.length)];
    Arrays.setAll(values, k -> rows[k / width][j * width + k % width]);
    return Column.dense(values);
  }

  private void multiply(double[] in, double[] out, boolean adjoint) {
    Arrays.fill(out, 0);
    for (int i = 0; i < rowCount(); i++) {
      for (int j = 0; j < columnCount(); j++) {
        int from = adjoint ? i : j;
        int to = adjoint ? j : i;
        if (field == Field.REAL) {
          out[to] += rows[i][j] * in[from];
        } else {
          double re = rows[i][2 * j];
          double im = adjoint ? -rows[i][2 * j + 1] : rows[i][2 * j + 1];
          out[2 * to] += re * in[2 * from] - im * in[2 * from + 1];
          out[2 * to + 1] += re * in[2 * from + 1] + im * in[2 * from];
        }
      }
    }
  }
}
