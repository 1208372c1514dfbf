package dev.ell1.auto.internal.activeset.state;

import dev.ell1.internal.dense.Shares;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Column;
import dev.ell1.spi.Context;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Products with a list of columns C, on the dense kernels and several threads where that pays. */
public final class ColumnBlock {
  private final Context context;
  private final List<Column> columns;
  private final double @Nullable [][] dense;

  /** Wraps columns of the given length. */
  public ColumnBlock(Context context, List<Column> columns, int length) {
    this.context = context;
    this.columns = columns;
    double[][] arrays = new double[columns.size()][];
    int count = 0;
    for (; count < arrays.length && columns.get(count).isDense(); count++) {
      arrays[count] = columns.get(count).asDense(length);
    }
    this.dense = count == arrays.length ? arrays : null;
  }

  /** Computes out ← Cᵀu. */
  public void adjoint(double[] u, double[] out) {
    context.countColumns(columns.size());
    double[][] arrays = dense;
    if (arrays == null) {
      for (int k = 0; k < columns.size(); k++) {
        out[k] = columns.get(k).dot(u);
      }
      return;
    }
    Shares.split(
        context.execution(),
        arrays.length,
        u.length,
        (part, from, to) -> Kernels.active().dots(arrays, u, u.length, out, from, to));
  }

  /** Computes out ← out + factor·Cv. */
  public void accumulate(double factor, double[] v, double[] out) {
    context.countColumns(columns.size());
    double[][] arrays = dense;
    if (arrays == null) {
      for (int k = 0; k < columns.size(); k++) {
        if (v[k] != 0) {
          columns.get(k).addTo(factor * v[k], out);
        }
      }
      return;
    }
    Shares.split(
        context.execution(),
        out.length,
        arrays.length,
        (part, from, to) ->
            Kernels.active().accumulate(factor, arrays, v, 0, arrays.length, out, from, to));
  }
}
