package dev.ell1.proximal.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code pdhg}: a primal-dual method for any pair of terms. */
public final class PdhgProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public PdhgProvider() {}

  @Override
  public String name() {
    return "pdhg";
  }

  @Override
  public String description() {
    return "Primal-dual hybrid gradient (Chambolle and Pock 2011), with restarts";
  }

  @Override
  public Capabilities capabilities() {
    return Pdhg.CAPABILITIES;
  }

  @Override
  public int rank() {
    return 20;
  }

  @Override
  public List<Option<?>> options() {
    return Pdhg.OPTIONS;
  }

  @Override
  public Iteration start(Context context) {
    return new Pdhg(context);
  }
}
