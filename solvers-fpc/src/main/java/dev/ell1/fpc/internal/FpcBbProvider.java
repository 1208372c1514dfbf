package dev.ell1.fpc.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.List;
import java.util.stream.Stream;

/** The solver {@code fpc-bb}: fixed-point continuation with Barzilai-Borwein steps. */
public final class FpcBbProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public FpcBbProvider() {}

  @Override
  public String name() {
    return "fpc-bb";
  }

  @Override
  public String description() {
    return "Fixed-point continuation with Barzilai-Borwein steps (Hale, Yin and Zhang 2010)";
  }

  @Override
  public Capabilities capabilities() {
    return FixedPointContinuation.CAPABILITIES;
  }

  @Override
  public List<Option<?>> options() {
    return Stream.concat(FixedPointContinuation.OPTIONS.stream(), BarzilaiBorwein.SEARCH.stream())
        .toList();
  }

  @Override
  public Iteration start(Context context) {
    return new BarzilaiBorwein(context);
  }
}
