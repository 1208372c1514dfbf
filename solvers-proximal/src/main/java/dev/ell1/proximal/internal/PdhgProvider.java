package dev.ell1.proximal.internal;

import dev.ell1.spi.AbstractSolverProvider;

/** The solver {@code pdhg}: a primal-dual method for any pair of terms. */
public final class PdhgProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public PdhgProvider() {
    super(
        "pdhg",
        "Primal-dual hybrid gradient (Chambolle and Pock 2011), with restarts",
        Pdhg.CAPABILITIES,
        Pdhg.OPTIONS,
        Pdhg::new);
  }

  @Override
  public int rank() {
    return 20;
  }
}
