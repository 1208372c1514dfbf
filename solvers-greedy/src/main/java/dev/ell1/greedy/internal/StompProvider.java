package dev.ell1.greedy.internal;

import dev.ell1.spi.AbstractSolverProvider;

/** The solver {@code stomp}: stagewise orthogonal matching pursuit. */
public final class StompProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public StompProvider() {
    super(
        "stomp",
        "Stagewise orthogonal matching pursuit (Donoho, Tsaig, Drori and Starck 2012)",
        Stomp.CAPABILITIES,
        Stomp.OPTIONS,
        Stomp::new);
  }

  @Override
  public int rank() {
    return Heuristic.RANK;
  }
}
