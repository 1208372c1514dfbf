package dev.ell1.fpc.internal;

import dev.ell1.spi.AbstractSolverProvider;
import java.util.stream.Stream;

/** The solver {@code fpc-bb}: fixed-point continuation with Barzilai-Borwein steps. */
public final class FpcBbProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public FpcBbProvider() {
    super(
        "fpc-bb",
        "Fixed-point continuation with Barzilai-Borwein steps (Hale, Yin and Zhang 2010)",
        FixedPointContinuation.CAPABILITIES,
        Stream.concat(FixedPointContinuation.OPTIONS.stream(), BarzilaiBorwein.SEARCH.stream())
            .toList(),
        BarzilaiBorwein::new);
  }
}
