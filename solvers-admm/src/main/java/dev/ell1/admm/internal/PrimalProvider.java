package dev.ell1.admm.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.Request;
import dev.ell1.spi.SolverProvider;
import dev.ell1.toolbox.Restarts;
import java.util.List;
import java.util.Optional;

/** The solver {@code padm}: the primal alternating direction method. */
public final class PrimalProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public PrimalProvider() {}

  @Override
  public String name() {
    return "padm";
  }

  @Override
  public String description() {
    return "Primal alternating direction method (Yang and Zhang 2011)";
  }

  @Override
  public Capabilities capabilities() {
    return SplitForm.CAPABILITIES;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        PrimalAdm.BETA, PrimalAdm.TAU, PrimalAdm.GAMMA, PublishedRule.RULE, Restarts.ADAPTIVE);
  }

  @Override
  public Optional<String> objection(Request request) {
    double tau = request.option(PrimalAdm.TAU);
    double gamma = request.option(PrimalAdm.GAMMA);
    return tau + gamma < 2
        ? Optional.empty()
        : Optional.of("it needs tau + gamma < 2, and they are " + tau + " and " + gamma);
  }

  @Override
  public Iteration start(Context context) {
    return new PrimalAdm(context);
  }
}
