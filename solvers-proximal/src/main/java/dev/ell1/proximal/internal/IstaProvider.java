package dev.ell1.proximal.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code ista}: the proximal gradient method. */
public final class IstaProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public IstaProvider() {}

  @Override
  public String name() {
    return "ista";
  }

  @Override
  public String description() {
    return "Iterative shrinkage (Beck and Teboulle 2009)";
  }

  @Override
  public Capabilities capabilities() {
    return ProximalGradient.CAPABILITIES.promising(Promise.MONOTONE, Promise.RATE_1_OVER_K);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ProximalGradient.STEP);
  }

  @Override
  public Iteration start(Context context) {
    return new ProximalGradient(context, ProximalGradient.Momentum.NONE);
  }
}
