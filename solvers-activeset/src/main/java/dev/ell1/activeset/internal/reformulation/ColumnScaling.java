package dev.ell1.activeset.internal.reformulation;

import dev.ell1.activeset.internal.state.Method;
import dev.ell1.activeset.internal.state.Point;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.WeightedNorm;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A problem in the unknowns uⱼ = ‖aⱼ‖xⱼ, in which one step size suits every column. */
public final class ColumnScaling extends SolveState {
  private final SolveState original;

  /** 1/‖aⱼ‖ for each value of x, and 0 for a zero column. */
  private final double[] scales;

  private final double[] back;

  private ColumnScaling(SolveState original, Problem problem, double[] scales) {
    super(original.context, original.factorLimit, problem, new ScaledProducts(original, scales));
    this.original = original;
    this.scales = scales;
    this.back = new double[scales.length];
    Vectors.multiply(scales, original.adjointOfData(), back);
  }

  /** Starts a method on scaled columns if their norms differ, and otherwise on the state itself. */
  public static Method ifUneven(
      SolveState state, Point start, BiFunction<SolveState, Point, Method> method) {
    double[] norms = ColumnNorms.ifUneven(state);
    return norms == null ? method.apply(state, start) : of(state, norms).start(start, method);
  }

  /** Starts a method on columns whose norms are about 1. */
  public static Method always(
      SolveState state, Point start, BiFunction<SolveState, Point, Method> method) {
    double[] norms = ColumnNorms.ifUneven(state);
    return of(state, norms == null ? ColumnNorms.typical(state) : norms).start(start, method);
  }

  private static ColumnScaling of(SolveState state, double[] norms) {
    WeightedNorm norm = state.problem.norm();
    int width = norm.field().width();
    double[] weights = new double[norms.length];
    Arrays.setAll(
        weights, j -> norms[j] > 0 ? norm.weight(j) / norms[j] : Double.POSITIVE_INFINITY);
    double[] scales = new double[state.problem.xLength()];
    Arrays.setAll(scales, i -> norms[i / width] > 0 ? 1 / norms[i / width] : 0);
    return new ColumnScaling(state, state.problem.withWeights(weights), scales);
  }

  private Method start(Point start, BiFunction<SolveState, Point, Method> method) {
    double[] u = new double[scales.length];
    Arrays.setAll(u, i -> scales[i] > 0 ? start.x()[i] / scales[i] : 0);
    Method scaled = method.apply(this, new Point(u, start.y()));
    return new Method(original, start) {
      @Override
      public Outcome step() {
        return scaled.step();
      }

      @Override
      public Point point() {
        Point inner = scaled.point();
        return new Point(unscale(inner.x()), inner.y());
      }
    };
  }

  private double[] unscale(double[] u) {
    double[] x = new double[u.length];
    Vectors.multiply(scales, u, x);
    return x;
  }

  @Override
  public double certify(double[] u, double[] y) {
    double error = original.certify(unscale(u), y);
    Vectors.multiply(scales, original.adjoint, adjoint);
    return error;
  }

  @Override
  public double bestError() {
    return original.bestError();
  }

  @Override
  public double[] adjointOfData() {
    return back;
  }

  @Override
  public double operatorNorm() {
    return NormEstimate.of(products, scales.length, data.length);
  }

  private static final class ScaledProducts implements Products, Columns {
    private final SolveState original;
    private final double[] scales;
    private final double[] scratch;

    ScaledProducts(SolveState original, double[] scales) {
      this.original = original;
      this.scales = scales;
      this.scratch = new double[scales.length];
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
    public Columns columns() {
      return this;
    }

    @Override
    public List<Column> fetch(int[] indices) {
      int width = original.problem.operator().domain().width();
      List<Column> columns = original.columns().fetch(indices);
      return IntStream.range(0, indices.length)
          .mapToObj(k -> columns.get(k).times(scales[indices[k] * width]))
          .toList();
    }

    @Override
    public Access access() {
      return original.columns().access();
    }
  }
}
