package dev.ell1.fpc.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code fpc-as}: shrinkage, subspace optimisation and continuation. */
public final class FpcAsProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public FpcAsProvider() {}

  @Override
  public String name() {
    return "fpc-as";
  }

  @Override
  public String description() {
    return "Fixed-point continuation with an active set (Wen, Yin, Goldfarb and Zhang 2010)";
  }

  @Override
  public Capabilities capabilities() {
    return ActiveSetContinuation.CAPABILITIES;
  }

  @Override
  public List<Option<?>> options() {
    return ActiveSetContinuation.OPTIONS;
  }

  @Override
  public Iteration start(Context context) {
    return new ActiveSetContinuation(context);
  }
}
