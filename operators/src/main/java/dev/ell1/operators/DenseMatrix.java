package dev.ell1.operators;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.algebra.ColumnBlock;
import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A matrix with every entry stored, as one array a column, so it may have more than 2³¹ entries.
 * Complex rows and columns interleave real and imaginary parts. Ax skips the zeros of x.
 *
 * <p>The factories refuse NaN, infinities, ragged arrays and an empty matrix with a {@link
 * BadInputException}.
 */
public final class DenseMatrix extends Matrix {
  private static final long serialVersionUID = 1;

  /** Rows transposed at a time: their cache lines stay in the first-level cache. */
  private static final int STRIP = 64;

  private final double[][] columns;

  private DenseMatrix(Field field, double[][] columns) {
    super(field, columns[0].length / field.width(), columns.length);
    this.columns = columns;
  }

  /** Returns a real matrix with a copy of the given rows. */
  public static DenseMatrix ofRows(double[][] rows) {
    return ofRows(Field.REAL, rows);
  }

  /** Returns a matrix with a copy of the given rows. */
  public static DenseMatrix ofRows(Field field, double[][] rows) {
    checkRectangular(field, rows, "row");
    return wrapColumns(field, transpose(field, rows, 1));
  }

  /** Returns a matrix with a copy of the given columns. */
  public static DenseMatrix ofColumns(Field field, double[][] columns) {
    double[][] copy = new double[columns.length][];
    Arrays.setAll(copy, j -> columns[j].clone());
    return wrapColumns(field, copy);
  }

  /**
   * Returns a real matrix with a copy of the given values, which hold one column after another, as
   * MATLAB, Octave, R and Fortran store a matrix.
   */
  public static DenseMatrix ofColumnMajor(int rows, int columns, double[] values) {
    return ofColumnMajor(Field.REAL, rows, columns, values);
  }

  /** Returns a matrix with a copy of the given values, which hold one column after another. */
  public static DenseMatrix ofColumnMajor(Field field, int rows, int columns, double[] values) {
    checkShape(rows, columns);
    int length = field.length(rows);
    check(
        values.length == (long) length * columns,
        "There are %s values, but a %s×%s matrix needs %s%s.",
        values.length,
        rows,
        columns,
        (long) length * columns,
        field == Field.REAL ? "" : ": real and imaginary parts, interleaved");
    double[][] copy = new double[columns][];
    Arrays.setAll(copy, j -> Arrays.copyOfRange(values, j * length, (j + 1) * length));
    return wrapColumns(field, copy);
  }

  /** Returns a matrix that keeps the given arrays as its columns. Never change them afterwards. */
  public static DenseMatrix wrapColumns(Field field, double[][] columns) {
    checkRectangular(field, columns, "column");
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      for (int p = 0; p < column.length; p++) {
        if (!Double.isFinite(column[p])) {
          throw notFinite(column[p], p / field.width(), j);
        }
      }
    }
    return new DenseMatrix(field, columns.clone());
  }

  /**
   * Returns the entries of any operator, over the field of its range. It costs one product a
   * column, unless the operator offers its columns. Declared facts are not carried over.
   */
  public static DenseMatrix of(LinearOperator operator) {
    if (operator instanceof DenseMatrix dense) {
      return dense;
    }
    int length = operator.range().length(operator.rowCount());
    double[][] columns = new double[operator.columnCount()][];
    try (Products products = operator.open(Execution.serial())) {
      ColumnReader reader = new ColumnReader(operator, products, Execution.serial());
      List<Column> all =
          operator.hasColumns()
              ? products.columns().fetch(IntStream.range(0, columns.length).toArray())
              : IntStream.range(0, columns.length)
                  .mapToObj(j -> reader.compute(operator.domain().length(j)))
                  .toList();
      Arrays.setAll(columns, j -> all.get(j).asDense(length));
    }
    return wrapColumns(operator.range(), columns);
  }

  @Override
  public Column column(int index) {
    checkColumn(index);
    return Column.dense(columns[index]);
  }

  @Override
  public DenseMatrix rows(int[] indices) {
    Selection selection = new Selection(indices, rowCount());
    double[][] kept = new double[columns.length][field().length(indices.length)];
    for (int j = 0; j < columns.length; j++) {
      selection.gather(field(), columns[j], kept[j]);
    }
    return new DenseMatrix(field(), kept);
  }

  @Override
  public DenseMatrix adjoint() {
    return new DenseMatrix(field(), transpose(field(), columns, -1));
  }

  @Override
  Products openOnReals(Execution execution) {
    Column[] views = new Column[columns.length];
    Arrays.setAll(views, j -> Column.dense(columns[j]));
    return new ColumnBlock(Arrays.asList(views), columns[0].length, execution, count -> {});
  }

  /** Returns the transpose, with imaginary parts multiplied by the given sign. */
  private static double[][] transpose(Field field, double[][] lines, int sign) {
    double[][] out = new double[lines[0].length / field.width()][field.length(lines.length)];
    for (int start = 0; start < lines.length; start += STRIP) {
      int end = Math.min(start + STRIP, lines.length);
      for (int j = 0; j < out.length; j++) {
        double[] target = out[j];
        for (int i = start; i < end; i++) {
          if (field == Field.REAL) {
            target[i] = lines[i][j];
          } else {
            target[2 * i] = lines[i][2 * j];
            target[2 * i + 1] = sign * lines[i][2 * j + 1];
          }
        }
      }
    }
    return out;
  }

  private static void checkRectangular(Field field, double[][] lines, String kind) {
    check(
        lines.length > 0 && lines[0].length > 0,
        "The matrix is empty; there must be at least one row and one column.");
    int length = lines[0].length;
    check(
        length % field.width() == 0,
        "A complex %s interleaves real and imaginary parts, so it cannot have %s values.",
        kind,
        length);
    for (int i = 1; i < lines.length; i++) {
      if (lines[i].length != length) {
        throw new BadInputException(
            "The matrix is ragged: %s %d has %d values, but %s 0 has %d."
                .formatted(kind, i, lines[i].length, kind, length));
      }
    }
  }
}
