package dev.ell1.auto.internal.activeset.reformulation;

import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.Reformulation;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.WeightedNorm;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The matrix with its rows or its columns scaled. An empty array of scales stands for ones. */
public final class Scaling extends Reformulation {
  /** Enough probes for an error of about 15%, which no longer harms the conditioning. */
  private static final int FINE_PROBES = 24;

  /** The ratio of largest to least norm from which columns count as unevenly scaled. */
  private static final double UNEVEN_COLUMNS = 3;

  /** The same for rows, which cost more to scale, since each column is then copied. */
  private static final double UNEVEN_ROWS = 10;

  /** The same for rough estimates, which spread about this far by chance. */
  private static final double UNEVEN_ESTIMATES = 50;

  private static final double[] NONE = {};

  private final double[] rows;
  private final double[] columns;
  private final double[] scratch;

  private Scaling(SolveState original, Problem problem, double[] rows, double[] columns) {
    super(original, problem);
    this.rows = rows;
    this.columns = columns;
    this.scratch = new double[rows.length + columns.length];
  }

  /**
   * Returns the solve in the unknowns uⱼ = ‖aⱼ‖xⱼ, in which one step size suits every column; or as
   * it is, if the norms are alike.
   */
  public static SolveState ofUnevenColumns(SolveState state) {
    double[] norms = unevenColumnNorms(state);
    if (norms == null) {
      return state;
    }
    WeightedNorm norm = state.problem.norm();
    int width = norm.field().width();
    double[] weights =
        Vectors.of(
            norms.length, j -> norms[j] > 0 ? norm.weight(j) / norms[j] : Double.POSITIVE_INFINITY);
    double[] scales =
        Vectors.of(norms.length * width, i -> norms[i / width] > 0 ? 1 / norms[i / width] : 0);
    return new Scaling(state, state.problem.withWeights(weights), NONE, scales).state();
  }

  /**
   * Returns basis pursuit with each equation scaled to a norm of about 1 if their norms differ, and
   * any other solve as it is. The scales are powers of two, so the same x fit.
   */
  static SolveState ofUnevenRows(SolveState state) {
    boolean equations = state.problem.epsilon() == 0 && state.structure == Structure.BASIS_PURSUIT;
    double[] norms = equations ? unevenRowNorms(state) : null;
    if (norms == null) {
      return state;
    }
    int width = state.problem.operator().range().width();
    // A zero row keeps its share of b, so that it still shows an inconsistency.
    double ofZeroRow = 1 / Vectors.normInf(norms, Field.REAL);
    double[] scales =
        Vectors.of(
            state.data.length,
            i ->
                norms[i / width] > 0
                    ? Math.scalb(1.0, -Math.getExponent(norms[i / width]))
                    : ofZeroRow);
    Problem scaled = state.problem.withData(times(scales, state.data, new double[scales.length]));
    return new Scaling(state, scaled, scales, NONE).state();
  }

  /** Norms are exact for a local matrix, and otherwise estimated from random products. */
  private static double @Nullable [] unevenColumnNorms(SolveState state) {
    ColumnReader reader = state.matrix.reader;
    if (!reader.isLocal()) {
      return estimated(state, reader::columnNorms);
    }
    state.context.countColumns(reader.operator().columnCount());
    double[] norms = reader.columnNorms(0);
    return spread(norms) > UNEVEN_COLUMNS ? norms : null;
  }

  private static double @Nullable [] unevenRowNorms(SolveState state) {
    ColumnReader reader = state.matrix.reader;
    if (!reader.isLocal()) {
      return estimated(state, probes -> reader.rowNorms(1, probes));
    }
    // A few dense columns show even rows, and save a pass over the matrix.
    int n = reader.operator().columnCount();
    int stride = Math.max(1, n / FINE_PROBES);
    state.context.countColumns(n / stride);
    double[] sample = reader.rowNorms(stride, FINE_PROBES);
    if (Arrays.stream(sample).allMatch(norm -> norm > 0) && spread(sample) <= UNEVEN_ROWS) {
      return null;
    }
    state.context.countColumns(n);
    double[] norms = reader.rowNorms(1, NormEstimate.ROUGH_PROBES);
    return spread(norms) > UNEVEN_ROWS ? norms : null;
  }

  private static double @Nullable [] estimated(SolveState state, IntFunction<double[]> byProbes) {
    return state.problem.operator().hasOrthonormalRows()
            || spread(byProbes.apply(NormEstimate.ROUGH_PROBES)) <= UNEVEN_ESTIMATES
        ? null
        : byProbes.apply(FINE_PROBES);
  }

  private static double spread(double[] norms) {
    double least = Arrays.stream(norms).filter(norm -> norm > 0).min().orElse(1);
    return Vectors.normInf(norms, Field.REAL) / least;
  }

  @Override
  public void apply(double[] u, double[] out) {
    original.products.apply(times(columns, u, scratch), out);
    times(rows, out, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    original.products.adjoint(times(rows, y, scratch), out);
    times(columns, out, out);
  }

  @Override
  public void adjointFromOriginal(double[] y, double[] z, double[] out) {
    Vectors.copy(times(columns, z, out), out);
  }

  @Override
  public List<Column> fetch(int[] indices) {
    int width = problem.operator().domain().width();
    List<Column> given = original.matrix.columns().fetch(indices);
    return IntStream.range(0, indices.length)
        .mapToObj(
            k ->
                rows.length > 0
                    ? given.get(k).times(rows)
                    : given.get(k).times(columns[indices[k] * width]))
        .toList();
  }

  @Override
  public Point toOriginal(Point point) {
    return new Point(
        times(columns, point.x(), new double[columns.length]),
        times(rows, point.y(), new double[rows.length]));
  }

  @Override
  public Point fromOriginal(Point point) {
    return new Point(over(columns, point.x()), over(rows, point.y()));
  }

  private static double[] times(double[] scales, double[] v, double[] out) {
    if (scales.length == 0) {
      return v;
    }
    Vectors.multiply(scales, v, out);
    return out;
  }

  private static double[] over(double[] scales, double[] v) {
    return scales.length == 0 ? v : Vectors.of(v.length, i -> scales[i] > 0 ? v[i] / scales[i] : 0);
  }
}
