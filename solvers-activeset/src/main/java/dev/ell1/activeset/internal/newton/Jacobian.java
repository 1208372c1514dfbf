package dev.ell1.activeset.internal.newton;

import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.activeset.internal.state.Structure;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.WeightedNorm;
import java.util.Arrays;

/**
 * The Jacobian of a proximity operator at a point: one symmetric block for each entry, less a term
 * of rank one. A complex entry has one gain along its own phase and another across it.
 */
final class Jacobian {
  final int width;

  /** The gain of each entry along its phase and, at the next position, across it. */
  final double[] gains;

  /** The unit phase of each complex entry. */
  final double[] phases;

  /** The Jacobian is its blocks less rankOne·rankOneᵀ. */
  private final double[] rankOne;

  private Jacobian(Field field, int length) {
    this.width = field.width();
    this.gains = new double[length];
    this.phases = new double[width == 2 ? length : 0];
    this.rankOne = new double[length];
    for (int i = 0; i < phases.length; i += 2) {
      phases[i] = 1;
    }
  }

  /** Returns the Jacobian of the penalty's proximity operator, which took v to out. */
  static Jacobian ofPenalty(SolveState state, double[] v, double[] out) {
    Penalty penalty = state.problem.penalty();
    WeightedNorm norm = state.problem.norm();
    Jacobian jacobian = ofShrinkage(norm.field(), v, out);
    int width = jacobian.width;
    for (int j = 0; j < v.length / width && !penalty.isNonnegative(); j++) {
      if (penalty.isFree(j)) {
        Arrays.fill(jacobian.gains, j * width, (j + 1) * width, 1);
      }
    }
    if (state.structure == Structure.BALL && norm.thresholdFor(v, state.problem.tau()) > 0) {
      // On the sphere, the projection cannot move along the normal.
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
  static Jacobian ofFidelity(SolveState state, double step, double[] v, double[] out) {
    if (!state.structure.isEuclidean()) {
      return ofShrinkage(state.problem.operator().range(), v, out);
    }
    Jacobian jacobian = new Jacobian(Field.REAL, v.length);
    double size = Vectors.norm(v);
    double along = state.structure.isConstrained() ? 0 : 1 / (1 + step);
    if (size < state.problem.epsilon()) {
      Arrays.fill(jacobian.gains, 1);
    } else if (state.problem.epsilon() == 0) {
      Arrays.fill(jacobian.gains, along);
    } else {
      double extra = (1 - along) * state.problem.epsilon() / size;
      Arrays.fill(jacobian.gains, along + extra);
      Vectors.scale(Math.sqrt(extra) / size, v, jacobian.rankOne);
    }
    return jacobian;
  }

  private static Jacobian ofShrinkage(Field field, double[] v, double[] out) {
    Jacobian jacobian = new Jacobian(field, v.length);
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

  /** Computes out ← Jv, for distinct arrays. */
  void apply(double[] v, double[] out) {
    Vectors.copy(v, out);
    rotate(out, -1);
    Vectors.multiply(gains, out, out);
    rotate(out, 1);
    Vectors.axpy(-Vectors.dot(rankOne, v), rankOne, out);
  }

  /** Multiplies each complex entry by its phase (1), or by the conjugate (−1). */
  void rotate(double[] v, int direction) {
    for (int i = 0; i < phases.length; i += 2) {
      rotate(v, i, phases[i], direction * phases[i + 1]);
    }
  }

  static void rotate(double[] v, int at, double cos, double sin) {
    double re = v[at];
    v[at] = cos * re - sin * v[at + 1];
    v[at + 1] = sin * re + cos * v[at + 1];
  }
}
