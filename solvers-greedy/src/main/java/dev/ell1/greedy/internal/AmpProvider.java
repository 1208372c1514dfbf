package dev.ell1.greedy.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code amp}: approximate message passing. */
public final class AmpProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public AmpProvider() {}

  @Override
  public String name() {
    return "amp";
  }

  @Override
  public String description() {
    return "Approximate message passing (Donoho, Maleki and Montanari 2009)";
  }

  @Override
  public Capabilities capabilities() {
    return Amp.CAPABILITIES;
  }

  @Override
  public int rank() {
    return Heuristics.RANK;
  }

  @Override
  public List<Option<?>> options() {
    return Amp.OPTIONS;
  }

  @Override
  public Iteration start(Context context) {
    return new Amp(context);
  }
}
