package dev.ell1.fpc.internal;

import dev.ell1.spi.AbstractSolverProvider;

/** The solver {@code fpc-as}: shrinkage, subspace optimisation and continuation. */
public final class FpcAsProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public FpcAsProvider() {
    super(
        "fpc-as",
        "Fixed-point continuation with an active set (Wen, Yin, Goldfarb and Zhang 2010)",
        ActiveSetContinuation.CAPABILITIES,
        ActiveSetContinuation.OPTIONS,
        ActiveSetContinuation::new);
  }
}
