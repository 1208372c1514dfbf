package dev.ell1.certificate.internal;

import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The norms of the rows of A, which are the units of its equations. */
final class RowNorms {
  /** Random products that put most norms within a factor of two. */
  private static final int PROBES = 6;

  private static final long SEED = 0x726f7773;

  private RowNorms() {}

  /** Returns one norm for each value of Ax. Both parts of a complex row have the row's norm. */
  static double[] of(ColumnView view) {
    double[] norms = view.isLocal() ? ofColumns(view) : ofProducts(view);
    for (int i = 0; view.operator.range() == Field.COMPLEX && i < norms.length; i += 2) {
      norms[i] = Math.hypot(norms[i], norms[i + 1]);
      norms[i + 1] = norms[i];
    }
    return norms;
  }

  private static double[] ofColumns(ColumnView view) {
    double[] squares = new double[view.length];
    for (int from = 0; from < view.operator.columnCount(); ) {
      List<Column> batch = view.batch(from);
      for (Column column : batch) {
        addSquares(column, squares);
      }
      from += batch.size();
    }
    double[] rough = null;
    for (int i = 0; i < squares.length; i++) {
      if (squares[i] > 1e-280 && squares[i] < 1e280) {
        squares[i] = Math.sqrt(squares[i]);
      } else {
        // The row is 0, or its squares have left the range of a double.
        rough = rough == null ? ofProducts(view) : rough;
        squares[i] = rough[i];
      }
    }
    return squares;
  }

  private static void addSquares(Column column, double[] squares) {
    if (column.isDense()) {
      double[] values = column.asDense(squares.length);
      for (int i = 0; i < squares.length; i++) {
        squares[i] += values[i] * values[i];
      }
    } else {
      for (int k = 0; k < column.size(); k++) {
        squares[column.position(k)] += column.value(k) * column.value(k);
      }
    }
  }

  /** For a standard normal g, the mean of |(Ag)ᵢ| is √(2/π) times the norm of row i. */
  private static double[] ofProducts(ColumnView view) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[] probe = new double[view.operator.domain().length(view.operator.columnCount())];
    double[] image = new double[view.length];
    double[] norms = new double[view.length];
    double share = Math.sqrt(Math.PI / 2 / view.operator.domain().width()) / PROBES;
    for (int k = 0; k < PROBES; k++) {
      Arrays.setAll(probe, j -> random.nextGaussian());
      view.products.apply(probe, image);
      Arrays.setAll(norms, i -> norms[i] + share * Math.abs(image[i]));
    }
    return norms;
  }
}
