package dev.ell1.auto.internal.composite;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Promise;
import dev.ell1.spi.SolverProvider;
import dev.ell1.spi.TermKinds;

/** The automatic choice for composite problems of the built-in kinds. */
public final class CompositeProvider implements SolverProvider {
  private static final TermKinds KINDS =
      TermKinds.of(
          "regression losses and constraints with group norms, a ridge and bounds",
          problem -> CompositeStructure.of(problem).isPresent());

  @Override
  public String name() {
    return "composite";
  }

  @Override
  public String description() {
    return "working sets with proximal Newton or interior point steps (the default for losses and"
        + " groups)";
  }

  @Override
  public int rank() {
    return 90;
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.servingComposite(KINDS)
        .with(Feature.COMPLEX, Feature.REAL_X)
        .promising(Promise.DETECTS_INFEASIBILITY);
  }

  @Override
  public Iteration start(Context context) {
    return new CompositeIteration(context, CompositeStructure.of(context.problem()).orElseThrow());
  }
}
