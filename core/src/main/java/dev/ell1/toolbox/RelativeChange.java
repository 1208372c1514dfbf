package dev.ell1.toolbox;

import dev.ell1.linear.Vectors;
import dev.ell1.spi.Context;
import dev.ell1.spi.Signal;

/** The stopping rule that most papers use: ‖x⁺ − x‖ &lt; tol·‖x‖. Other stops skip it. */
public final class RelativeChange {
  private final boolean chosen;
  private final double tolerance;
  private final double[] before;

  /** Starts from the given x. */
  public RelativeChange(Context context, double[] x) {
    chosen = context.usesPublishedStop();
    tolerance = context.tolerance();
    before = chosen ? x.clone() : new double[0];
  }

  /** Returns the signal for a step that has led to x. */
  public Signal after(double[] x) {
    if (!chosen) {
      return Signal.CONTINUE;
    }
    boolean met = Vectors.distance(x, before) < tolerance * Vectors.norm(before);
    Vectors.copy(x, before);
    return met ? Signal.PUBLISHED_RULE_MET : Signal.CONTINUE;
  }
}
