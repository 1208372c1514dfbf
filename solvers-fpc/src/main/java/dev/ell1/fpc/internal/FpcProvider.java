package dev.ell1.fpc.internal;

import dev.ell1.spi.AbstractSolverProvider;

/** The solver {@code fpc}: fixed-point continuation with a fixed step. */
public final class FpcProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public FpcProvider() {
    super(
        "fpc",
        "Fixed-point continuation (Hale, Yin and Zhang 2010)",
        FixedPointContinuation.CAPABILITIES,
        FixedPointContinuation.OPTIONS,
        FixedPointContinuation::new);
  }
}
