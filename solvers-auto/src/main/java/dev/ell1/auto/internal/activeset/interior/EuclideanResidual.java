package dev.ell1.auto.internal.activeset.interior;

import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.auto.internal.interior.Cone;
import dev.ell1.auto.internal.interior.StepLengths;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The residual of a loss whose conjugate is ε‖y‖ + q‖y‖²/2, with q = 0 for a constraint and 1
 * otherwise. On the central path r is a smooth function of y, so it needs no cone of its own: r =
 * qy + εy/(δ + √(δ² + ‖y‖²)), where εδ is a share of the duality gap.
 */
final class EuclideanResidual extends VariableBlock {
  /** The weight of this term in the barrier. With less, y starts far too small. */
  private final double weight;

  private final double epsilon;
  private final double curvature;

  private double gain;

  EuclideanResidual(SolveState state, int entries) {
    super(Field.REAL, new double[state.data.length]);
    this.weight = entries / 2.0;
    this.epsilon = state.structure == Structure.BASIS_PURSUIT ? 0 : state.problem.epsilon();
    this.curvature = state.structure.isConstrained() ? 0 : 1;

    weights.rankOne = new double[epsilon > 0 ? values.length : 0];
  }

  @Override
  List<Cone> cones() {
    return List.of();
  }

  @Override
  void weigh(double[] y, double mean) {
    gain = curvature;
    if (epsilon > 0) {
      double delta = weight * mean / epsilon;
      double root = Math.hypot(delta, Vectors.norm(y));
      gain += epsilon / (delta + root);
      Vectors.scale(Math.sqrt(epsilon / root) / (delta + root), y, weights.rankOne);
    }
    Arrays.fill(weights.gains, gain);
  }

  @Override
  void setOffsets(double[] y, double target, boolean corrected) {
    Vectors.combine(gain, y, -1, values, offsets);
  }

  @Override
  StepLengths direct(double[] dy) {
    Vectors.combine(1, offsets, gain, dy, changes);
    if (epsilon > 0) {
      Vectors.axpy(-Vectors.dot(weights.rankOne, dy), weights.rankOne, changes);
    }
    return StepLengths.ENDLESS;
  }
}
