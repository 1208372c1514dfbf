package dev.ell1.auto.internal.activeset.newton;

import dev.ell1.auto.internal.activeset.normal.BlockDiagonal;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.WeightedNorm;
import java.util.Arrays;

/** The generalised Jacobians of the proximity operators of the penalty and of the fidelity. */
final class Jacobian {
  private Jacobian() {}

  /** Returns the Jacobian of the penalty's proximity operator, which took v to out. */
  static BlockDiagonal ofPenalty(SolveState state, double[] v, double[] out) {
    Penalty penalty = state.problem.penalty();
    WeightedNorm norm = state.problem.norm();
    BlockDiagonal jacobian = ofShrinkage(norm.field(), v, out);
    int width = norm.field().width();
    for (int j = 0; j < v.length / width && !penalty.isNonnegative(); j++) {
      if (penalty.isFree(j)) {
        Arrays.fill(jacobian.gains, j * width, (j + 1) * width, 1);
      }
    }
    if (state.structure == Structure.BALL && norm.thresholdFor(v, state.problem.tau()) > 0) {
      // On the sphere, the projection cannot move along the normal.
      jacobian.rankOne = new double[v.length];
      for (int i = 0; i < v.length; i++) {
        double modulus = norm.field().modulus(out, i / width);
        jacobian.rankOne[i] = modulus == 0 ? 0 : norm.weight(i / width) * out[i] / modulus;
      }
      double size = Vectors.norm(jacobian.rankOne);
      Vectors.scale(size == 0 ? 0 : 1 / size, jacobian.rankOne, jacobian.rankOne);
    }
    return jacobian;
  }

  /** Returns the Jacobian of the fidelity's proximity operator, which took v to out. */
  static BlockDiagonal ofFidelity(SolveState state, double step, double[] v, double[] out) {
    if (!state.structure.isEuclidean()) {
      return ofShrinkage(state.problem.operator().range(), v, out);
    }
    BlockDiagonal jacobian = new BlockDiagonal(Field.REAL, v.length);
    double size = Vectors.norm(v);
    double along = state.structure.isConstrained() ? 0 : 1 / (1 + step);
    if (size < state.problem.epsilon()) {
      Arrays.fill(jacobian.gains, 1);
    } else if (state.problem.epsilon() == 0) {
      Arrays.fill(jacobian.gains, along);
    } else {
      double extra = (1 - along) * state.problem.epsilon() / size;
      Arrays.fill(jacobian.gains, along + extra);
      jacobian.rankOne = new double[v.length];
      Vectors.scale(Math.sqrt(extra) / size, v, jacobian.rankOne);
    }
    return jacobian;
  }

  private static BlockDiagonal ofShrinkage(Field field, double[] v, double[] out) {
    BlockDiagonal jacobian = new BlockDiagonal(field, v.length);
    for (int j = 0; j < v.length / field.width(); j++) {
      double kept = field.modulus(out, j);
      if (kept > 0 && field == Field.REAL) {
        jacobian.gains[j] = 1;
      } else if (kept > 0) {
        jacobian.gains[2 * j] = 1;
        jacobian.gains[2 * j + 1] = kept / field.modulus(v, j);
        jacobian.phases[2 * j] = out[2 * j] / kept;
        jacobian.phases[2 * j + 1] = out[2 * j + 1] / kept;
      }
    }
    return jacobian;
  }
}
