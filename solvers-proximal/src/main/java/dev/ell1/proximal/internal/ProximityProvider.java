package dev.ell1.proximal.internal;

import dev.ell1.problem.Model;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code proximity}: Algorithms 2 and 3 of Chen, Shen, Suter and Xu. */
public final class ProximityProvider implements SolverProvider {
  static final Capabilities CAPABILITIES =
      Capabilities.serving(Model.BP, Model.BPDN, Model.LASSO, Model.ENVELOPE)
          .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE)
          .with(Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
          .promising(Promise.NO_ALLOCATION)
          .withPublishedStop(1e-5);

  /** For {@link java.util.ServiceLoader}. */
  public ProximityProvider() {}

  @Override
  public String name() {
    return "proximity";
  }

  @Override
  public String description() {
    return "Fixed-point proximity algorithm (Chen, Shen, Suter and Xu 2015, Algorithms 2 and 3)";
  }

  @Override
  public Capabilities capabilities() {
    return CAPABILITIES;
  }

  @Override
  public int rank() {
    return 40;
  }

  @Override
  public List<Option<?>> options() {
    return Schedule.OPTIONS;
  }

  @Override
  public Iteration start(Context context) {
    return new Proximity.Merged(context);
  }
}
