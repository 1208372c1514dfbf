package dev.ell1.auto.internal.activeset.reformulation;

import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.Reformulation;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.linear.Column;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.WeightedNorm;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The unknowns uⱼ = ‖aⱼ‖xⱼ, in which one step size suits every column. */
public final class ColumnScaling implements Reformulation {
  private final SolveState original;
  private final Problem problem;

  /** 1/‖aⱼ‖ for each value of x, and 0 for a zero column. */
  private final double[] scales;

  private final double[] scratch;

  private ColumnScaling(SolveState original, double[] norms) {
    WeightedNorm norm = original.problem.norm();
    int width = norm.field().width();
    double[] weights = new double[norms.length];
    Arrays.setAll(
        weights, j -> norms[j] > 0 ? norm.weight(j) / norms[j] : Double.POSITIVE_INFINITY);
    this.original = original;
    this.problem = original.problem.withWeights(weights);
    this.scales = new double[problem.xLength()];
    this.scratch = new double[scales.length];
    Arrays.setAll(scales, i -> norms[i / width] > 0 ? 1 / norms[i / width] : 0);
  }

  /** Returns the solve on scaled columns if their norms differ, and otherwise as it is. */
  public static SolveState ifUneven(SolveState state) {
    double[] norms = MatrixNorms.ofUnevenColumns(state);
    return norms == null ? state : state.reformulate(new ColumnScaling(state, norms));
  }

  /** Returns the solve on columns whose norms are about 1, given that they are alike. */
  public static SolveState toUnitNorm(SolveState state) {
    LinearOperator a = state.problem.operator();
    double gain = Vectors.norm(state.adjointOfData()) / state.dataNorm;
    double[] norms = new double[a.columnCount()];
    Arrays.fill(norms, gain * Math.sqrt(Math.min(1, (double) a.rowCount() / a.columnCount())));
    return state.reformulate(new ColumnScaling(state, norms));
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public void apply(double[] u, double[] out) {
    Vectors.multiply(scales, u, scratch);
    original.products.apply(scratch, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    original.products.adjoint(y, out);
    Vectors.multiply(scales, out, out);
  }

  @Override
  public void adjointFromOriginal(double[] y, double[] z, double[] out) {
    Vectors.multiply(scales, z, out);
  }

  @Override
  public List<Column> fetch(int[] indices) {
    int width = problem.operator().domain().width();
    List<Column> columns = original.matrix.columns().fetch(indices);
    return IntStream.range(0, indices.length)
        .mapToObj(k -> columns.get(k).times(scales[indices[k] * width]))
        .toList();
  }

  @Override
  public Point toOriginal(Point point) {
    double[] x = new double[scales.length];
    Vectors.multiply(scales, point.x(), x);
    return new Point(x, point.y());
  }

  @Override
  public Point fromOriginal(Point point) {
    double[] u = new double[scales.length];
    Arrays.setAll(u, i -> scales[i] > 0 ? point.x()[i] / scales[i] : 0);
    return new Point(u, point.y());
  }
}
