package dev.ell1.greedy.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.Context;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.ColumnNorms;
import java.util.Arrays;

/** What the three heuristics have in common. Each starts from x = 0, and only guesses y. */
abstract class Heuristic extends AbstractIteration {
  /** Below the default rank, so that the automatic choice prefers any solver with a promise. */
  static final int RANK = -10;

  /** The relative residual at which the papers that compare these methods stop them. */
  static final double PUBLISHED_TOLERANCE = 1e-5;

  /** The ‖r‖ at which a method has found its x: ε, or the tolerance times ‖b‖. */
  final double goal = Math.max(context.problem().epsilon(), context.tolerance() * Vectors.norm(b));

  /** The factors that give the columns unit norm, and 0 for a column of zeros. */
  final double[] scales =
      Arrays.stream(ColumnNorms.of(context)).map(norm -> norm > 0 ? 1 / norm : 0).toArray();

  final double[] y = new double[b.length];

  Heuristic(Context context) {
    super(context, context.problem().data());
    Arrays.fill(x, 0);
    Vectors.copy(context.adjointOfData(), back);
  }

  /** Returns the signal of a method that has ended by its own rule. */
  final Signal finished() {
    return context.usesPublishedStop() ? Signal.PUBLISHED_RULE_MET : Signal.STALLED;
  }

  @Override
  public final boolean asksForCertificates() {
    return true;
  }

  @Override
  public final double[] y() {
    return y;
  }
}
