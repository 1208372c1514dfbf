package dev.ell1.greedy.internal;

import dev.ell1.spi.AbstractSolverProvider;

/** The solver {@code omp}: orthogonal matching pursuit. */
public final class OmpProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public OmpProvider() {
    super(
        "omp",
        "Orthogonal matching pursuit (Pati, Rezaiifar and Krishnaprasad 1993)",
        Omp.CAPABILITIES,
        Omp.OPTIONS,
        Omp::new);
  }

  @Override
  public int rank() {
    return Heuristic.RANK;
  }
}
