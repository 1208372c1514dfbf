package dev.ell1.proximal.internal;

import dev.ell1.proximal.internal.ProximalGradient.Momentum;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import java.util.List;

/** The solver {@code fista}: accelerated proximal gradient, with adaptive restart. */
public final class FistaProvider extends AbstractSolverProvider {
  private static final Option<Boolean> RESTART =
      Option.flag("restart", "drop the momentum when it points uphill").withDefault(true);

  /** For {@link java.util.ServiceLoader}. */
  public FistaProvider() {
    super(
        "fista",
        "Fast iterative shrinkage (Beck and Teboulle 2009), with adaptive restart",
        ProximalGradient.CAPABILITIES.promising(Promise.RATE_1_OVER_K_SQUARED),
        List.of(ProximalGradient.STEP, RESTART),
        context ->
            new ProximalGradient(
                context, context.option(RESTART) ? Momentum.RESTARTED : Momentum.GROWING));
  }

  @Override
  public int rank() {
    return 50;
  }
}
