package dev.ell1.auto.internal.composite;

import dev.ell1.auto.internal.composite.workingset.WorkingSetMethod;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;

/**
 * Picks the outer method for a {@link CompositeStructure}. A step is one round of the working set.
 */
public final class CompositeIteration implements Iteration {
  private final Context context;
  private final CompositeStructure structure;
  private final WorkingSetMethod inner;
  private OuterMethod method;

  /** Returns true if these methods can take a problem. */
  public static boolean serves(Problem problem) {
    return CompositeStructure.of(problem).isPresent();
  }

  /** Starts on a problem that it {@link #serves}. */
  public CompositeIteration(Context context) {
    this.context = context;
    this.structure = CompositeStructure.of(context.problem()).orElseThrow();
    WorkingSetMethod earlier =
        context.previous().orElse(null) instanceof CompositeIteration last ? last.inner : null;
    this.inner = new WorkingSetMethod(context, structure.penalty(), earlier);
    this.method =
        switch (structure.form()) {
          case SUM ->
              structure.loss().isSmooth() || inner.canUseColumns()
                  ? new DirectMinimisation(context, structure, inner)
                  : new MethodOfMultipliers(context, structure, inner);
          case EQUALITY -> new MethodOfMultipliers(context, structure, inner);
          case RESIDUAL_BALL, ENVELOPE, PENALTY_BALL ->
              structure.loss().isSmooth()
                  ? new LambdaSearch(context, structure, inner)
                  : new CuttingPlanes(context, structure, inner);
        };
  }

  @Override
  public Signal step() {
    Signal signal = method.step();
    if (signal == Signal.STALLED
        && method instanceof DirectMinimisation
        && !structure.loss().isSmooth()) {
      // The interior point's factor was too large, or lost too many digits.
      method = new MethodOfMultipliers(context, structure, inner);
      return Signal.CONTINUE;
    } else if (signal == Signal.STALLED
        && method instanceof LambdaSearch
        && structure.form() == CompositeStructure.Form.PENALTY_BALL) {
      // Where the loss is linear, as Huber's is far out, the norm of x jumps and no λ meets τ.
      method = new CuttingPlanes(context, structure, inner);
      return Signal.CONTINUE;
    }
    return signal;
  }

  @Override
  public double[] x() {
    return inner.x();
  }

  @Override
  public double[] y() {
    return inner.dual();
  }

  @Override
  public boolean asksForCertificates() {
    return true;
  }
}
