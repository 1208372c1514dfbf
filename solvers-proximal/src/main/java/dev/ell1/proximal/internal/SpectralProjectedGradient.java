package dev.ell1.proximal.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.Context;
import dev.ell1.spi.Option;
import java.util.Arrays;

/**
 * Minimises f = ½‖b − Ax‖² over a convex set, by projected gradient steps of Barzilai-Borwein
 * length with a non-monotone search (Birgin, Martínez and Raydan, "Nonmonotone spectral projected
 * gradient methods on convex sets", SIAM Journal on Optimization 10, 2000).
 */
abstract class SpectralProjectedGradient extends AbstractIteration {
  static final Option<Integer> MEMORY =
      Option.integer("memory", "[1, 100]", "the past objectives that a step may match")
          .withDefault(3);

  /** The share of the predicted decrease that a step must give. */
  private static final double ARMIJO = 1e-4;

  /** A step is at most this multiple of the one before, in case A nearly annihilates a move. */
  private static final double MOST_GROWTH = 1e5;

  private final double[] next = new double[x.length];
  private final double[] nextResidual = new double[b.length];
  private final double[] recent = new double[context.option(MEMORY)];
  private double length;
  private int oldest;

  SpectralProjectedGradient(Context context) {
    super(context, context.problem().data());
    Vectors.copy(context.adjointOfData(), back);
    double guess = Math.pow(Vectors.norm(b) / Vectors.norm(back), 2);
    length = Double.isFinite(guess) ? guess : 1;
    Arrays.fill(recent, objective());
    if (context.hasStartX()) {
      refresh();
    }
  }

  /** Brings the rest of the state up to date after the caller has moved x, in two products. */
  final void refresh() {
    updateResidual();
    products.adjoint(residual, back);
    Arrays.fill(recent, objective());
  }

  /** Takes one step in the set, whose prox is the projection, and returns how far x went. */
  final double descend(Penalty set) {
    double ceiling = 0;
    for (double earlier : recent) {
      ceiling = Math.max(ceiling, earlier);
    }
    while (true) {
      Vectors.combine(1, x, length, back, next);
      set.prox(next, length, next);
      residualOf(next, nextResidual);
      double distance = Vectors.distance(next, x);
      double quotient = Math.pow(distance / Vectors.distance(nextResidual, residual), 2);
      double wanted = ceiling - ARMIJO * distance * distance / length;
      // A step within the quotient is sure to descend, even where rounding hides that in f.
      if (distance == 0
          || length <= quotient
          || Vectors.dot(nextResidual, nextResidual) / 2 <= wanted) {
        length = distance == 0 ? length : Math.min(quotient, MOST_GROWTH * length);
        accept();
        return distance;
      }
      length /= 2;
    }
  }

  final double objective() {
    return Vectors.dot(residual, residual) / 2;
  }

  private void accept() {
    Vectors.copy(next, x);
    Vectors.copy(nextResidual, residual);
    products.adjoint(residual, back);
    recent[oldest] = objective();
    oldest = (oldest + 1) % recent.length;
  }
}
