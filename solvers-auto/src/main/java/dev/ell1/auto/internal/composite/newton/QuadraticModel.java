package dev.ell1.auto.internal.composite.newton;

import dev.ell1.auto.internal.composite.algebra.Hessian;
import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.composite.subproblem.Work;
import dev.ell1.linear.Vectors;

/**
 * The model of one Newton step: minimise −⟨z,d⟩ + dᵀHd/2 + penalty(x + d) − penalty(x) over d. It
 * holds the best d so far.
 */
final class QuadraticModel {
  final Blocks blocks;
  final Hessian hessian;
  final Work work;
  final double[] x;
  final double[] z;
  final double[] d;

  /** {@link Hessian#image} of d. */
  final double[] image;

  private final double[] trialImage;

  QuadraticModel(Blocks blocks, Hessian hessian, Work work, double[] x, double[] z) {
    this.blocks = blocks;
    this.hessian = hessian;
    this.work = work;
    this.x = x;
    this.z = z;
    this.d = new double[x.length];
    this.image = new double[hessian.root().height()];
    this.trialImage = new double[image.length];
  }

  /** Returns true if x + d is 0 on a range of variables. */
  boolean isZero(int from, int to) {
    for (int v = from; v < to; v++) {
      if (x[v] + d[v] != 0) {
        return false;
      }
    }
    return true;
  }

  /** Computes z − Hd, which is minus the gradient of the smooth part, from the image of d. */
  void pull(double[] imageOfD, double[] out) {
    hessian.root().adjoint(imageOfD, out);
    Vectors.subtract(z, out, out);
  }

  /**
   * Adds a move to d if that lowers the model, and returns true if it did. The move is first cut to
   * the bounds. The change is summed from terms of the size of the move, so that a last small step
   * is not lost in the rounding of the model's value.
   */
  boolean tryMove(double[] move) {
    double[] point = new double[x.length];
    Vectors.combine(1, x, 1, d, point);
    for (int b = 0; b < blocks.count(); b++) {
      int v = blocks.start(b);
      double allowed = blocks.clamp(b, point[v] + move[v]);
      move[v] = allowed == point[v] + move[v] ? move[v] : allowed - point[v];
    }
    if (!Vectors.isFinite(move)) {
      return false;
    }
    hessian.image(move, trialImage);
    double smooth = Vectors.dot(trialImage, image) + Vectors.dot(trialImage, trialImage) / 2;
    if (!(smooth - Vectors.dot(z, move) + blocks.change(point, 1, move) < 0)) {
      return false;
    }
    for (int v = 0; v < d.length; v++) {
      d[v] = point[v] + move[v] == 0 ? -x[v] : d[v] + move[v];
    }
    Vectors.axpy(1, trialImage, image);
    return true;
  }
}
