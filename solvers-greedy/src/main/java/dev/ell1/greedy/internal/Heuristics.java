package dev.ell1.greedy.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Context;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.ColumnNorms;
import java.util.Arrays;

/** What the three heuristics have in common. */
final class Heuristics {
  /** Below the default rank, so that the automatic choice prefers any solver with a promise. */
  static final int RANK = -10;

  /** The relative residual at which the papers that compare these methods stop them. */
  static final double PUBLISHED_TOLERANCE = 1e-5;

  private Heuristics() {}

  /** Returns the ‖r‖ at which a method has found its x: ε, or the tolerance times ‖b‖. */
  static double goal(Context context) {
    Problem problem = context.problem();
    return Math.max(problem.epsilon(), context.tolerance() * Vectors.norm(problem.data()));
  }

  /** Returns the signal of a method that has ended by its own rule. */
  static Signal finished(Context context) {
    return context.usesPublishedStop() ? Signal.PUBLISHED_RULE_MET : Signal.STALLED;
  }

  /** Returns the factors that give the columns unit norm, and 0 for a column of zeros. */
  static double[] unitScales(Context context) {
    return Arrays.stream(ColumnNorms.of(context)).map(norm -> norm > 0 ? 1 / norm : 0).toArray();
  }
}
