package dev.ell1.activeset.internal.descent;

import dev.ell1.activeset.internal.task.Task;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.WeightedNorm;

/** The passes over x of a proximal gradient step. */
final class Shrinkage {
  private final WeightedNorm norm;
  private final int entries;

  /** The weight against which the violation of an unpenalised entry is measured. */
  private final double leastWeight;

  private double weightedNorm;
  private double squaredMove;

  Shrinkage(Task task) {
    this.norm = task.problem.norm();
    this.entries = task.problem.operator().columnCount();
    double least = norm.isWeighted() ? Double.POSITIVE_INFINITY : 1;
    for (int j = 0; j < entries && norm.isWeighted(); j++) {
      least = norm.weight(j) > 0 ? Math.min(least, norm.weight(j)) : least;
    }
    this.leastWeight = least;
  }

  /** Computes out ← soft(x + length·z, threshold), with its norm and its distance from x. */
  void step(double[] x, double[] z, double length, double threshold, double[] out) {
    Vectors.combine(1, x, length, z, out);
    norm.shrink(out, threshold, out);
    weightedNorm = norm.value(out);
    double move = Vectors.distance(out, x);
    squaredMove = move * move;
  }

  double weightedNorm() {
    return weightedNorm;
  }

  double squaredMove() {
    return squaredMove;
  }

  /** Returns the largest distance of zⱼ/wⱼ from level times the subdifferential of |xⱼ|. */
  double violation(double[] x, double[] z, double level) {
    Field field = norm.field();
    double worst = 0;
    for (int j = 0; j < entries; j++) {
      double weight = norm.weight(j);
      double modulus = field.modulus(x, j);
      double off;
      if (modulus == 0) {
        off = norm.reach(z, j) - level * weight;
      } else if (field == Field.REAL) {
        off = Math.abs(z[j] - Math.copySign(level * weight, x[j]));
      } else {
        double re = z[2 * j] - level * weight * (x[2 * j] / modulus);
        double im = z[2 * j + 1] - level * weight * (x[2 * j + 1] / modulus);
        off = Math.sqrt(re * re + im * im);
      }
      double scale = weight > 0 ? weight : leastWeight;
      worst = off > worst * scale ? off / scale : worst;
    }
    return worst;
  }
}
