package dev.ell1.proximal.internal;

import dev.ell1.proximal.internal.ProximalGradient.Momentum;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code fista}: accelerated proximal gradient, with adaptive restart. */
public final class FistaProvider implements SolverProvider {
  private static final Option<Boolean> RESTART =
      Option.flag("restart", "drop the momentum when it points uphill").withDefault(true);

  /** For {@link java.util.ServiceLoader}. */
  public FistaProvider() {}

  @Override
  public String name() {
    return "fista";
  }

  @Override
  public String description() {
    return "Fast iterative shrinkage (Beck and Teboulle 2009), with adaptive restart";
  }

  @Override
  public Capabilities capabilities() {
    return ProximalGradient.CAPABILITIES.promising(Promise.RATE_1_OVER_K_SQUARED);
  }

  @Override
  public int rank() {
    return 50;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ProximalGradient.STEP, RESTART);
  }

  @Override
  public Iteration start(Context context) {
    return new ProximalGradient(
        context, context.option(RESTART) ? Momentum.RESTARTED : Momentum.GROWING);
  }
}
