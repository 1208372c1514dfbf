package dev.ell1.auto.internal.activeset.reformulation;

import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.Reformulation;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * Takes out of b an offset that the unpenalised columns absorb, by a shift of their entries. It is
 * for the problems in which those columns cannot be eliminated.
 *
 * <p>For nonnegative x the shift is also a new lower bound. It therefore stops well short of the
 * least-squares fit. If the bound still cuts off the optimum, the solve is repeated without it.
 */
final class DataShift implements Reformulation {
  /** An offset costs digits worth saving once it is this many times what is left of b. */
  private static final double LARGE = 1e3;

  private final SolveState original;
  private final double[] shift;
  private final Problem problem;

  private DataShift(SolveState original, FreeColumns free, double[] shift) {
    double[] data = original.data.clone();
    free.subtract(shift, data, new double[data.length]);
    this.original = original;
    this.shift = shift;
    this.problem = original.problem.withData(data);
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
    for (int k = 0; k < fit.length; k++) {
      boolean bounded = state.problem.norm().isNonnegative();
      shift[free.position(k)] =
          fit[k] - (bounded ? margin / Math.sqrt(free.columns.get(k).squaredNorm()) : 0);
    }
    int[] shifted =
        Arrays.stream(free.entries)
            .filter(j -> !state.problem.norm().isNonnegative() || shift[j] > 0)
            .toArray();
    if (shifted.length == fit.length / state.problem.operator().domain().width()) {
      return state.reformulate(new DataShift(state, free, shift));
    }
    FreeColumns fewer = FreeColumns.of(state, shifted);
    return fewer == null ? state : ifLarge(state, fewer);
  }

  @Override
  public Problem problem() {
    return problem;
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
  public boolean keepsColumns() {
    return true;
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
