package dev.ell1.proximal.internal;

import dev.ell1.problem.Model;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Promise;

/** The solver {@code proximity}: Algorithms 2 and 3 of Chen, Shen, Suter and Xu. */
public final class ProximityProvider extends AbstractSolverProvider {
  static final Capabilities CAPABILITIES =
      Capabilities.serving(Model.BP, Model.BPDN, Model.LASSO, Model.ENVELOPE)
          .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE)
          .with(Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
          .promising(Promise.NO_ALLOCATION)
          .withPublishedStop(1e-5);

  /** For {@link java.util.ServiceLoader}. */
  public ProximityProvider() {
    super(
        "proximity",
        "Fixed-point proximity algorithm (Chen, Shen, Suter and Xu 2015, Algorithms 2 and 3)",
        CAPABILITIES,
        Schedule.OPTIONS,
        Proximity.Merged::new);
  }

  @Override
  public int rank() {
    return 40;
  }
}
