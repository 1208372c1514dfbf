package dev.ell1.activeset.internal.reformulation;

import dev.ell1.activeset.internal.state.Method;
import dev.ell1.activeset.internal.state.Outcome;
import dev.ell1.activeset.internal.state.Point;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.WeightedNorm;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A task in the unknowns uⱼ = ‖aⱼ‖xⱼ, in which one step size suits every column. */
public final class ColumnScaling extends SolveState {
  private final SolveState whole;

  /** 1/‖aⱼ‖ for each value of x, and 0 for a zero column. */
  private final double[] scales;

  private final double[] back;
  private final double[] unscaled;

  private ColumnScaling(SolveState whole, Problem problem, double[] scales) {
    super(whole, problem, new ScaledProducts(whole.products, scales));
    this.whole = whole;
    this.scales = scales;
    this.unscaled = new double[scales.length];
    this.back = new double[scales.length];
    Vectors.multiply(scales, whole.adjointOfData(), back);
  }

  /** Starts a method on scaled columns if their norms differ, and otherwise on the task itself. */
  public static Method ifUneven(
      SolveState state, Point start, BiFunction<SolveState, Point, Method> method) {
    double[] norms = state.unevenNorms();
    return norms == null ? method.apply(state, start) : of(state, norms).start(start, method);
  }

  /** Starts a method on columns whose norms are about 1. */
  public static Method always(
      SolveState state, Point start, BiFunction<SolveState, Point, Method> method) {
    double[] norms = state.unevenNorms();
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
    return new Method() {
      @Override
      public Outcome step() {
        return scaled.step();
      }

      @Override
      public double[] x() {
        return unscale(scaled.x());
      }

      @Override
      public double[] y() {
        return scaled.y();
      }
    };
  }

  private double[] unscale(double[] u) {
    Vectors.multiply(scales, u, unscaled);
    return unscaled;
  }

  @Override
  public double certify(double[] u, double[] y) {
    double error = whole.certify(unscale(u), y);
    Vectors.multiply(scales, adjoint, adjoint);
    return error;
  }

  @Override
  public double bestError() {
    return whole.bestError();
  }

  @Override
  public double[] adjointOfData() {
    return back;
  }

  @Override
  public double operatorNorm() {
    return NormEstimate.of(products, scales.length, data.length);
  }

  @Override
  public double columnScale(int position) {
    return scales[position];
  }

  @Override
  public double @Nullable [] proofOfInfeasibility(double[] u) {
    return whole.proofOfInfeasibility(unscale(u));
  }

  private static final class ScaledProducts implements Products {
    private final Products whole;
    private final double[] scales;
    private final double[] scratch;

    ScaledProducts(Products whole, double[] scales) {
      this.whole = whole;
      this.scales = scales;
      this.scratch = new double[scales.length];
    }

    @Override
    public void apply(double[] u, double[] out) {
      Vectors.multiply(scales, u, scratch);
      whole.apply(scratch, out);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      whole.adjoint(y, out);
      Vectors.multiply(scales, out, out);
    }
  }
}
