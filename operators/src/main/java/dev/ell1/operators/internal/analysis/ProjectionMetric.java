package dev.ell1.operators.internal.analysis;

import dev.ell1.linear.Vectors;

/**
 * M = αAᴴA + β‖K‖²I if A has orthonormal rows, so that AᴴA is a projection and M⁻¹ has a closed
 * form. For any other A, it is (α‖A‖² + β‖K‖²)I. Either way a solve takes two products.
 */
final class ProjectionMetric implements StepMetric {
  private final OperatorPair pair;
  private final double[] combined;
  private double alpha;
  private double diagonal;

  ProjectionMetric(OperatorPair pair) {
    this.pair = pair;
    combined = new double[pair.yLength];
  }

  @Override
  public void setWeights(double alpha, double beta, double gamma) {
    this.alpha = alpha;
    diagonal = gamma + beta * pair.kNorm() * pair.kNorm();
  }

  @Override
  public void solve(double[] y, double[] g, double[] u, double[] image) {
    double total = diagonal + alpha * pair.aNorm() * pair.aNorm();
    if (followsOperator()) {
      pair.a.apply(g, image);
      Vectors.combine(1 / total, y, alpha / total / diagonal, image, combined);
      Vectors.combine(1 / total, y, -1 / total, image, image);
      pair.a.adjoint(combined, u);
      Vectors.axpy(-1 / diagonal, g, u);
    } else {
      pair.a.adjoint(y, u);
      Vectors.combine(1 / total, u, -1 / total, g, u);
      pair.a.apply(u, image);
    }
  }

  @Override
  public boolean followsOperator() {
    return pair.operator.hasOrthonormalRows();
  }

  /** Without its weights a frame still has the norm 1. */
  @Override
  public double[] partWeights() {
    return pair.regularizer.isFrame()
        ? pair.regularizer.gains().stream().map(gain -> 1 / (gain * gain)).toArray()
        : StepMetric.super.partWeights();
  }
}
