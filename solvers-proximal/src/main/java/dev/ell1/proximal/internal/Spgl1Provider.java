package dev.ell1.proximal.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code spgl1}: root finding on the Pareto curve. */
public final class Spgl1Provider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public Spgl1Provider() {}

  @Override
  public String name() {
    return "spgl1";
  }

  @Override
  public String description() {
    return "Spectral projected gradient on the Pareto curve (van den Berg and Friedlander 2008)";
  }

  @Override
  public Capabilities capabilities() {
    return Spgl1.CAPABILITIES;
  }

  @Override
  public List<Option<?>> options() {
    return Spgl1.OPTIONS;
  }

  @Override
  public Iteration start(Context context) {
    return new Spgl1(context);
  }
}
