package dev.ell1.internal.algebra;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of an opened operator: those that it offers, or else its products with unit vectors.
 */
public record ColumnReader(LinearOperator operator, Products products, Execution execution) {
  /** Columns that are fetched at a time, since a derived matrix may have to copy them. */
  private static final int BATCH = 256;

  /** Returns the real vector behind each value of x: for complex x, each column and i times it. */
  public static List<Column> realParts(List<Column> columns, Field domain) {
    return domain == Field.REAL
        ? columns
        : columns.stream().flatMap(column -> Stream.of(column, column.timesI())).toList();
  }

  /** Returns true if every column is at hand. */
  public boolean isLocal() {
    return operator.hasColumns() && products.columns().access() == Columns.Access.LOCAL;
  }

  /** Returns the length of the array x. */
  public int xLength() {
    return operator.domain().length(operator.columnCount());
  }

  /** Returns the length of a column. */
  public int yLength() {
    return operator.range().length(operator.rowCount());
  }

  /** Returns the column behind one value of x, by a product. */
  public Column compute(int position) {
    execution.checkCancelled();
    double[] unit = new double[xLength()];
    double[] image = new double[yLength()];
    unit[position] = 1;
    products.apply(unit, image);
    return Column.dense(image);
  }

  /** Returns the column of an entry of x, by a product. */
  public Column computeEntry(int entry) {
    return compute(operator.domain().length(entry));
  }

  /** Visits every stride-th column of a local matrix, with its index. */
  public void forEach(int stride, ObjIntConsumer<Column> action) {
    int count = operator.columnCount() / stride;
    for (int from = 0; from < count; from += BATCH) {
      execution.checkCancelled();
      int[] batch =
          IntStream.range(from, Math.min(count, from + BATCH)).map(k -> k * stride).toArray();
      List<Column> columns = products.columns().fetch(batch);
      for (int k = 0; k < batch.length; k++) {
        action.accept(columns.get(k), batch[k]);
      }
    }
  }

  /** Visits the real vector behind each value of x, with its position. */
  public void forEachRealPart(ObjIntConsumer<Column> action) {
    if (!isLocal()) {
      IntStream.range(0, xLength()).forEach(p -> action.accept(compute(p), p));
      return;
    }
    Field domain = operator.domain();
    forEach(
        1,
        (column, j) -> {
          action.accept(column, domain.length(j));
          if (domain == Field.COMPLEX) {
            action.accept(column.timesI(), 2 * j + 1);
          }
        });
  }

  /** Returns the norm of each column: exact for a local matrix, and else from so many probes. */
  public double[] columnNorms(int probes) {
    double[] norms = new double[operator.columnCount()];
    if (isLocal()) {
      forEach(1, (column, j) -> norms[j] = column.norm());
    } else {
      double[] parts = NormEstimate.ofLines(products::adjoint, yLength(), xLength(), probes);
      Field domain = operator.domain();
      Arrays.setAll(norms, j -> domain.modulus(parts, j) / Math.sqrt(domain.width()));
    }
    return norms;
  }

  /**
   * Returns the norm of each row: within every stride-th column of a local matrix, or by probes.
   */
  public double[] rowNorms(int stride, int probes) {
    double[] parts = new double[yLength()];
    if (isLocal()) {
      forEach(stride, (column, j) -> column.addSquaresTo(parts));
    }
    // A sum of 0 may also be one whose squares have left the range of a double.
    DoublePredicate known = square -> (square > 1e-280 && square < 1e280) || stride > 1;
    double[] rough =
        isLocal() && Arrays.stream(parts).allMatch(known)
            ? parts
            : NormEstimate.ofLines(products::apply, xLength(), yLength(), probes);
    boolean local = isLocal();
    double share = 1 / Math.sqrt(operator.domain().width());
    Arrays.setAll(
        parts, p -> local && known.test(parts[p]) ? Math.sqrt(parts[p]) : share * rough[p]);
    return Vectors.of(operator.rowCount(), i -> operator.range().modulus(parts, i));
  }
}
