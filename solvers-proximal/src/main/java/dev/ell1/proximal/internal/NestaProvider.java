package dev.ell1.proximal.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.Request;
import dev.ell1.spi.SolverProvider;
import java.util.List;
import java.util.Optional;

/** The solver {@code nesta}: Nesterov's method on a smoothed norm. */
public final class NestaProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public NestaProvider() {}

  @Override
  public String name() {
    return "nesta";
  }

  @Override
  public String description() {
    return "Nesterov's method on a smoothed norm (Becker, Bobin and Candès 2011)";
  }

  @Override
  public Capabilities capabilities() {
    return Nesta.CAPABILITIES;
  }

  @Override
  public List<Option<?>> options() {
    return Nesta.OPTIONS;
  }

  @Override
  public Optional<String> objection(Request request) {
    return FeasibleSet.objection(request.problem());
  }

  @Override
  public Iteration start(Context context) {
    return new Nesta(context);
  }
}
