package dev.ell1.interior.internal;

import dev.ell1.spi.AbstractSolverProvider;

/** The solver {@code l1-ls}: a barrier method with truncated Newton steps. */
public final class L1LsProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public L1LsProvider() {
    super(
        "l1-ls",
        "Truncated Newton interior-point method (Kim, Koh, Lustig, Boyd and Gorinevsky 2007)",
        TruncatedNewton.CAPABILITIES,
        TruncatedNewton.OPTIONS,
        TruncatedNewton::new);
  }
}
