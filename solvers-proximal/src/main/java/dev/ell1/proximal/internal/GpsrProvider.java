package dev.ell1.proximal.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code gpsr}: gradient projection with Barzilai-Borwein steps. */
public final class GpsrProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public GpsrProvider() {}

  @Override
  public String name() {
    return "gpsr";
  }

  @Override
  public String description() {
    return "Gradient projection for sparse reconstruction (Figueiredo, Nowak and Wright 2007)";
  }

  @Override
  public Capabilities capabilities() {
    return Gpsr.CAPABILITIES;
  }

  @Override
  public List<Option<?>> options() {
    return Gpsr.OPTIONS;
  }

  @Override
  public Iteration start(Context context) {
    return new Gpsr(context);
  }
}
