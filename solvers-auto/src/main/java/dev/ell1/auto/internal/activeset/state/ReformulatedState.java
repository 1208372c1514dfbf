package dev.ell1.auto.internal.activeset.state;

import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of a solve in other variables. Its points are certified for the original problem. */
final class ReformulatedState extends SolveState {
  private final SolveState original;
  private final Reformulation change;
  private double @Nullable [] adjointOfData;

  ReformulatedState(SolveState original, Reformulation change) {
    super(
        original.context,
        change.problem(),
        new MatrixAccess(
            original.matrix, change.problem().operator(), new ChangedMatrix(original, change)));
    this.original = original;
    this.change = change;
  }

  /** The new matrix, which lives where the original one does. */
  private record ChangedMatrix(SolveState original, Reformulation change)
      implements Products, Columns {
    @Override
    public void apply(double[] x, double[] out) {
      change.apply(x, out);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      change.adjoint(y, out);
    }

    @Override
    public Columns columns() {
      return this;
    }

    @Override
    public List<Column> fetch(int[] indices) {
      return change.fetch(indices);
    }

    @Override
    public Access access() {
      return original.matrix.columns().access();
    }

    @Override
    public double[][] gram(int[] indices) {
      return change.keepsColumns()
          ? original.matrix.columns().gram(indices)
          : Columns.super.gram(indices);
    }
  }

  @Override
  public double[] adjointOfData() {
    if (adjointOfData == null) {
      double[] back = new double[adjoint.length];
      if (Arrays.equals(data, original.data)) {
        change.adjointFromOriginal(data, original.adjointOfData(), back);
      } else {
        products.adjoint(data, back);
      }
      adjointOfData = back;
    }
    return adjointOfData;
  }

  @Override
  Object columnsKey() {
    return List.of(original.columnsKey(), change.getClass());
  }

  @Override
  public double operatorNorm() {
    return NormEstimate.of(products, adjoint.length, data.length);
  }

  @Override
  protected double judge(double[] x, double[] y) {
    Point point = change.toOriginal(new Point(x, y));
    double error = original.certify(point.x(), point.y());
    change.adjointFromOriginal(y, original.adjoint, adjoint);
    return error;
  }

  @Override
  public boolean provesInfeasibility(double[] y) {
    return original.provesInfeasibility(
        change.toOriginal(new Point(new double[adjoint.length], y)).y());
  }

  @Override
  public boolean hasNearbyOptimum() {
    return original.hasNearbyOptimum();
  }

  @Override
  public double bestError() {
    return original.bestError();
  }

  @Override
  public Point toCaller(Point point) {
    return original.toCaller(change.toOriginal(point));
  }

  @Override
  public Point fromCaller(Point point) {
    return change.fromOriginal(original.fromCaller(point));
  }
}
