package dev.ell1.auto.internal.activeset.reformulation;

import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.Reformulation;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Takes out of b an offset that the unpenalised columns absorb, by a shift of their entries. It is
 * for the problems in which those columns cannot be eliminated.
 *
 * <p>For nonnegative x the shift is also a new lower bound. It therefore stops well short of the
 * least-squares fit. If the bound still cuts off the optimum, the solve is repeated without it.
 */
final class DataShift extends Reformulation {
  /** An offset costs digits worth saving once it is this many times what is left of b. */
  private static final double LARGE = 1e3;

  private final double[] shift;

  private DataShift(SolveState original, double[] data, double[] shift) {
    super(original, original.problem.withData(data));
    this.shift = shift;
  }

  /** Returns the solve with b shifted, or as it is if b has no large offset. */
  static SolveState ifLarge(SolveState state, FreeColumns free) {
    double[] rest = state.data.clone();
    double[] fit = free.span.removeFrom(rest);
    double margin = LARGE * Vectors.norm(rest);
    if (margin >= state.dataNorm) {
      return state;
    }
    double[] shift = new double[state.problem.xLength()];
    boolean bounded = state.problem.norm().isNonnegative();
    for (int k = 0; k < fit.length; k++) {
      shift[free.positions[k]] = fit[k] - (bounded ? margin / free.columns.get(k).norm() : 0);
    }
    int[] shifted = Arrays.stream(free.entries).filter(j -> !bounded || shift[j] > 0).toArray();
    if (shifted.length == free.entries.length) {
      Vectors.copy(state.data, rest);
      free.subtract(shift, rest, new double[rest.length]);
      return new DataShift(state, rest, shift).state();
    }
    FreeColumns fewer = FreeColumns.of(state, shifted);
    return fewer == null ? state : ifLarge(state, fewer);
  }

  @Override
  public void apply(double[] x, double[] out) {
    original.products.apply(x, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    original.products.adjoint(y, out);
  }

  @Override
  public List<Column> fetch(int[] indices) {
    return original.matrix.columns().fetch(indices);
  }

  @Override
  public double[][] gram(int[] indices) {
    return original.matrix.columns().gram(indices);
  }

  @Override
  public Point toOriginal(Point point) {
    double[] x = shift.clone();
    Vectors.axpy(1, point.x(), x);
    return new Point(x, point.y());
  }

  @Override
  public Point fromOriginal(Point point) {
    double[] x = point.x().clone();
    if (point.hasX()) {
      Vectors.axpy(-1, shift, x);
      problem.penalty().prox(x, 0, x);
    }
    return new Point(x, point.y());
  }
}
