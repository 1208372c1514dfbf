package dev.ell1.proximal.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code cgd}: block coordinate gradient descent. */
public final class CgdProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public CgdProvider() {}

  @Override
  public String name() {
    return "cgd";
  }

  @Override
  public String description() {
    return "Block coordinate gradient descent (Yun and Toh 2011)";
  }

  @Override
  public Capabilities capabilities() {
    return Cgd.CAPABILITIES;
  }

  @Override
  public List<Option<?>> options() {
    return Cgd.OPTIONS;
  }

  @Override
  public Iteration start(Context context) {
    return new Cgd(context);
  }
}
