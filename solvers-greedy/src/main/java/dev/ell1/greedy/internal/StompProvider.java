package dev.ell1.greedy.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code stomp}: stagewise orthogonal matching pursuit. */
public final class StompProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public StompProvider() {}

  @Override
  public String name() {
    return "stomp";
  }

  @Override
  public String description() {
    return "Stagewise orthogonal matching pursuit (Donoho, Tsaig, Drori and Starck 2012)";
  }

  @Override
  public Capabilities capabilities() {
    return Stomp.CAPABILITIES;
  }

  @Override
  public int rank() {
    return Heuristics.RANK;
  }

  @Override
  public List<Option<?>> options() {
    return Stomp.OPTIONS;
  }

  @Override
  public Iteration start(Context context) {
    return new Stomp(context);
  }
}
