package dev.ell1.auto.internal.composite;

import dev.ell1.auto.internal.path.GradientNewton;
import dev.ell1.auto.internal.path.PathMethod;
import dev.ell1.auto.internal.path.RemoteNewton;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.PathIteration;
import dev.ell1.spi.Promise;
import dev.ell1.spi.TermKinds;
import java.util.List;
import java.util.Optional;

/** The automatic choice for composite problems of the built-in kinds. */
public final class CompositeProvider extends AbstractSolverProvider {
  private static final TermKinds KINDS =
      TermKinds.of(
          "regression losses and constraints with group norms, a ridge and bounds",
          CompositeIteration::serves);

  /** For {@link java.util.ServiceLoader}. */
  public CompositeProvider() {
    super(
        "composite",
        "working sets with proximal Newton or interior point steps (the default for losses and"
            + " groups)",
        Capabilities.servingComposite(KINDS)
            .with(Feature.COMPLEX, Feature.REAL_X)
            .promising(Promise.DETECTS_INFEASIBILITY),
        List.of(),
        context ->
            GradientNewton.or(
                context, () -> RemoteNewton.or(context, () -> new CompositeIteration(context))));
  }

  @Override
  public int rank() {
    return 90;
  }

  @Override
  public Optional<PathIteration> startPath(Context context) {
    return PathMethod.start(context);
  }
}
