package dev.ell1.greedy.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code omp}: orthogonal matching pursuit. */
public final class OmpProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public OmpProvider() {}

  @Override
  public String name() {
    return "omp";
  }

  @Override
  public String description() {
    return "Orthogonal matching pursuit (Pati, Rezaiifar and Krishnaprasad 1993)";
  }

  @Override
  public Capabilities capabilities() {
    return Omp.CAPABILITIES;
  }

  @Override
  public int rank() {
    return Heuristics.RANK;
  }

  @Override
  public List<Option<?>> options() {
    return Omp.OPTIONS;
  }

  @Override
  public Iteration start(Context context) {
    return new Omp(context);
  }
}
