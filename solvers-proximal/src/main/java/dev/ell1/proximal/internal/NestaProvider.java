package dev.ell1.proximal.internal;

import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Request;
import java.util.Optional;

/** The solver {@code nesta}: Nesterov's method on a smoothed norm. */
public final class NestaProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public NestaProvider() {
    super(
        "nesta",
        "Nesterov's method on a smoothed norm (Becker, Bobin and Candès 2011)",
        Nesta.CAPABILITIES,
        Nesta.OPTIONS,
        Nesta::new);
  }

  @Override
  public Optional<String> objection(Request request) {
    return FeasibleSet.objection(request.problem());
  }
}
