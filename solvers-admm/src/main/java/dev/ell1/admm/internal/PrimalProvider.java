package dev.ell1.admm.internal;

import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Request;
import dev.ell1.toolbox.Restarts;
import java.util.List;
import java.util.Optional;

/** The solver {@code padm}: the primal alternating direction method. */
public final class PrimalProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public PrimalProvider() {
    super(
        "padm",
        "Primal alternating direction method (Yang and Zhang 2011)",
        SplitForm.CAPABILITIES,
        List.of(
            PrimalAdm.BETA, PrimalAdm.TAU, PrimalAdm.GAMMA, PublishedRule.RULE, Restarts.ADAPTIVE),
        PrimalAdm::new);
  }

  @Override
  public Optional<String> objection(Request request) {
    double tau = request.option(PrimalAdm.TAU);
    double gamma = request.option(PrimalAdm.GAMMA);
    return tau + gamma < 2
        ? Optional.empty()
        : Optional.of("it needs tau + gamma < 2, and they are " + tau + " and " + gamma);
  }
}
