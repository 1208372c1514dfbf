package dev.ell1.greedy.internal;

import dev.ell1.spi.AbstractSolverProvider;

/** The solver {@code amp}: approximate message passing. */
public final class AmpProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public AmpProvider() {
    super(
        "amp",
        "Approximate message passing (Donoho, Maleki and Montanari 2009)",
        Amp.CAPABILITIES,
        Amp.OPTIONS,
        Amp::new);
  }

  @Override
  public int rank() {
    return Heuristic.RANK;
  }
}
