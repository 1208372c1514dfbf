package dev.ell1.auto.internal.activeset.state;

import dev.ell1.internal.algebra.NormEstimate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of a solve in other variables. Its points are certified for the original problem. */
final class ReformulatedState extends SolveState {
  private final SolveState original;
  private final Reformulation change;
  private double @Nullable [] adjointOfData;

  ReformulatedState(Reformulation change) {
    super(
        change.original.context, change.problem, new MatrixAccess(change.original.matrix, change));
    this.original = change.original;
    this.change = change;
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
  public double certify(double[] x, double[] y) {
    certified = y;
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
