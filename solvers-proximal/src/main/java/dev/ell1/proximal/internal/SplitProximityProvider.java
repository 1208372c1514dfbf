package dev.ell1.proximal.internal;

import dev.ell1.spi.AbstractSolverProvider;

/** The solver {@code proximity-split}: Algorithm 1 of Chen, Shen, Suter and Xu. */
public final class SplitProximityProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public SplitProximityProvider() {
    super(
        "proximity-split",
        "Proximity algorithm with its auxiliary variable (Chen and others 2015, Algorithm 1)",
        ProximityProvider.CAPABILITIES,
        Schedule.OPTIONS,
        Proximity.Split::new);
  }
}
