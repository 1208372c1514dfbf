package dev.ell1.proximal.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code proximity-split}: Algorithm 1 of Chen, Shen, Suter and Xu. */
public final class SplitProximityProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public SplitProximityProvider() {}

  @Override
  public String name() {
    return "proximity-split";
  }

  @Override
  public String description() {
    return "Proximity algorithm with its auxiliary variable (Chen and others 2015, Algorithm 1)";
  }

  @Override
  public Capabilities capabilities() {
    return ProximityProvider.CAPABILITIES;
  }

  @Override
  public List<Option<?>> options() {
    return Schedule.OPTIONS;
  }

  @Override
  public Iteration start(Context context) {
    return new Proximity.Split(context);
  }
}
