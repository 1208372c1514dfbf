package dev.ell1.operators.internal.analysis;

import dev.ell1.linear.Vectors;
import java.util.Arrays;

/**
 * M = αAᴴA + β‖K‖²I if A has orthonormal rows, so that AᴴA is a projection and M⁻¹ has a closed
 * form. For any other A, it is (α‖A‖² + β‖K‖²)I. Either way a solve takes two products.
 */
final class ProjectionMetric implements StepMetric {
  private final Pencil pencil;
  private final double[] combined;
  private double alpha;
  private double diagonal;

  ProjectionMetric(Pencil pencil) {
    this.pencil = pencil;
    combined = new double[pencil.yLength];
  }

  @Override
  public void setWeights(double alpha, double beta) {
    this.alpha = alpha;
    diagonal = beta * pencil.kNorm() * pencil.kNorm();
  }

  @Override
  public void solve(double[] y, double[] g, double[] u, double[] image) {
    double total = diagonal + alpha * pencil.aNorm() * pencil.aNorm();
    if (followsOperator()) {
      pencil.a.apply(g, image);
      Vectors.combine(1 / total, y, alpha / total / diagonal, image, combined);
      Vectors.combine(1 / total, y, -1 / total, image, image);
      pencil.a.adjoint(combined, u);
      Vectors.axpy(-1 / diagonal, g, u);
    } else {
      pencil.a.adjoint(y, u);
      Vectors.combine(1 / total, u, -1 / total, g, u);
      pencil.a.apply(u, image);
    }
  }

  @Override
  public boolean followsOperator() {
    return pencil.operator.hasOrthonormalRows();
  }

  /** Without its weights a frame still has the norm 1. */
  @Override
  public double[] partWeights() {
    return pencil.regularizer.isFrame()
        ? Arrays.stream(pencil.regularizer.gains()).map(gain -> 1 / (gain * gain)).toArray()
        : StepMetric.super.partWeights();
  }
}
