package dev.ell1.fpc.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code fpc}: fixed-point continuation with a fixed step. */
public final class FpcProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public FpcProvider() {}

  @Override
  public String name() {
    return "fpc";
  }

  @Override
  public String description() {
    return "Fixed-point continuation (Hale, Yin and Zhang 2010)";
  }

  @Override
  public Capabilities capabilities() {
    return FixedPointContinuation.CAPABILITIES;
  }

  @Override
  public List<Option<?>> options() {
    return FixedPointContinuation.OPTIONS;
  }

  @Override
  public Iteration start(Context context) {
    return new FixedPointContinuation(context);
  }
}
