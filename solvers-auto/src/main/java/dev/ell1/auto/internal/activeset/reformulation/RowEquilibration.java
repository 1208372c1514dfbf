package dev.ell1.auto.internal.activeset.reformulation;

import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.Reformulation;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * Basis pursuit with each equation scaled to a norm of about 1, which does not change the x that
 * fit. The scales are powers of two, so the new matrix and data are exact.
 */
final class RowEquilibration implements Reformulation {
  private final SolveState original;
  private final Problem problem;
  private final double[] scales;
  private final double[] scratch;

  private RowEquilibration(SolveState original, double[] norms) {
    int width = original.problem.operator().range().width();
    this.original = original;
    this.scales = new double[original.data.length];
    this.scratch = new double[scales.length];
    Arrays.setAll(
        scales,
        i -> norms[i / width] > 0 ? Math.scalb(1.0, -Math.getExponent(norms[i / width])) : 0);
    for (int i = 0; i < scales.length; i++) {
      // A zero row keeps its share of b, so that it still shows an inconsistency.
      scales[i] = scales[i] > 0 ? scales[i] : 1 / Vectors.normInf(norms, Field.REAL);
    }
    Vectors.multiply(scales, original.data, scratch);
    this.problem = original.problem.withData(scratch);
  }

  /** Returns basis pursuit on scaled rows if their norms differ, and any other solve as it is. */
  static SolveState ifUneven(SolveState state) {
    double[] norms =
        state.problem.epsilon() == 0 && state.structure == Structure.BASIS_PURSUIT
            ? MatrixNorms.ofUnevenRows(state)
            : null;
    return norms == null ? state : state.reformulate(new RowEquilibration(state, norms));
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public void apply(double[] x, double[] out) {
    original.products.apply(x, out);
    Vectors.multiply(scales, out, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Vectors.multiply(scales, y, scratch);
    original.products.adjoint(scratch, out);
  }

  @Override
  public List<Column> fetch(int[] indices) {
    return original.matrix.columns().fetch(indices).stream()
        .map(column -> column.times(scales))
        .toList();
  }

  @Override
  public Point toOriginal(Point point) {
    double[] y = new double[scales.length];
    Vectors.multiply(scales, point.y(), y);
    return new Point(point.x(), y);
  }

  @Override
  public Point fromOriginal(Point point) {
    double[] y = new double[scales.length];
    Arrays.setAll(y, i -> point.y()[i] / scales[i]);
    return new Point(point.x(), y);
  }
}
