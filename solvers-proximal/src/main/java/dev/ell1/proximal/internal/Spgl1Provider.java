package dev.ell1.proximal.internal;

import dev.ell1.spi.AbstractSolverProvider;

/** The solver {@code spgl1}: root finding on the Pareto curve. */
public final class Spgl1Provider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public Spgl1Provider() {
    super(
        "spgl1",
        "Spectral projected gradient on the Pareto curve (van den Berg and Friedlander 2008)",
        Spgl1.CAPABILITIES,
        Spgl1.OPTIONS,
        Spgl1::new);
  }
}
