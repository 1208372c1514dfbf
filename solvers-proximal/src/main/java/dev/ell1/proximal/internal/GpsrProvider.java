package dev.ell1.proximal.internal;

import dev.ell1.spi.AbstractSolverProvider;

/** The solver {@code gpsr}: gradient projection with Barzilai-Borwein steps. */
public final class GpsrProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public GpsrProvider() {
    super(
        "gpsr",
        "Gradient projection for sparse reconstruction (Figueiredo, Nowak and Wright 2007)",
        Gpsr.CAPABILITIES,
        Gpsr.OPTIONS,
        Gpsr::new);
  }
}
