package dev.ell1.proximal.internal;

import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Promise;
import java.util.List;

/** The solver {@code ista}: the proximal gradient method. */
public final class IstaProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public IstaProvider() {
    super(
        "ista",
        "Iterative shrinkage (Beck and Teboulle 2009)",
        ProximalGradient.CAPABILITIES.promising(Promise.MONOTONE, Promise.RATE_1_OVER_K),
        List.of(ProximalGradient.STEP),
        context -> new ProximalGradient(context, ProximalGradient.Momentum.NONE));
  }
}
