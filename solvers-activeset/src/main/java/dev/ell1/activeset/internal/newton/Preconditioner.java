package dev.ell1.activeset.internal.newton;

import dev.ell1.activeset.internal.normal.ColumnSystem;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.linear.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The Newton matrix without its two terms of rank one, factored on the active columns. */
final class Preconditioner {
  private final ColumnSystem system;
  private final Jacobian onResidual;
  private final double[] zero;
  private final double[] unused;

  private Preconditioner(ColumnSystem system, Jacobian onResidual, int count) {
    this.system = system;
    this.onResidual = onResidual;
    this.zero = new double[count];
    this.unused = new double[count];
  }

  /** Factors the matrix, or returns null if the columns or the factor would not fit. */
  static @Nullable Preconditioner of(
      SolveState state, Jacobian onX, Jacobian onResidual, double damping) {
    int width = onX.width;
    int[] active =
        IntStream.range(0, onX.gains.length / width)
            .filter(j -> onX.gains[j * width] > 0)
            .toArray();
    if (!state.canFetch() || active.length > state.columnLimit()) {
      return null;
    }
    List<Column> fetched = state.columns().fetch(active);
    List<Column> columns = new ArrayList<>();
    double[] d = new double[active.length * width];
    for (int k = 0; k < active.length; k++) {
      int at = active[k] * width;
      Column column = rotated(fetched.get(k), onX, at, onResidual);
      for (int part = 0; part < width; part++) {
        d[columns.size()] =
            Math.max(SolveState.ROUNDING * SolveState.ROUNDING, onX.gains[at + part]);
        columns.add(part == 0 ? column : column.timesI());
      }
    }
    ColumnSystem system = ColumnSystem.of(state, columns);
    if (system == null) {
      return null;
    }
    double[] e = new double[state.data.length];
    Arrays.setAll(e, i -> onResidual.gains[i] + damping);
    system.factor(d, e);
    return new Preconditioner(system, onResidual, d.length);
  }

  /** Returns the column in the coordinates in which both Jacobians are diagonal. */
  private static Column rotated(Column column, Jacobian onX, int at, Jacobian onResidual) {
    if (onX.width == 1 && onResidual.width == 1) {
      return column;
    }
    double[] values = new double[column.size()];
    int[] positions = new int[column.isDense() ? 0 : values.length];
    Arrays.setAll(values, column::value);
    Arrays.setAll(positions, column::position);
    for (int p = 0; p < values.length; p += 2) {
      if (onX.width == 2) {
        Jacobian.rotate(values, p, onX.phases[at], onX.phases[at + 1]);
      }
      if (onResidual.width == 2) {
        int row = column.position(p);
        Jacobian.rotate(values, p, onResidual.phases[row], -onResidual.phases[row + 1]);
      }
    }
    return column.isDense()
        ? Column.dense(values)
        : Column.sparse(positions, values, 0, values.length);
  }

  /** Overwrites the right-hand side with the solution. */
  void solve(double[] v) {
    onResidual.rotate(v, -1);
    system.solve(v, zero, unused);
    onResidual.rotate(v, 1);
  }
}
