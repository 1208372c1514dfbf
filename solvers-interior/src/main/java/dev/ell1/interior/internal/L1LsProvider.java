package dev.ell1.interior.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The solver {@code l1-ls}: a barrier method with truncated Newton steps. */
public final class L1LsProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public L1LsProvider() {}

  @Override
  public String name() {
    return "l1-ls";
  }

  @Override
  public String description() {
    return "Truncated Newton interior-point method (Kim, Koh, Lustig, Boyd and Gorinevsky 2007)";
  }

  @Override
  public Capabilities capabilities() {
    return TruncatedNewton.CAPABILITIES;
  }

  @Override
  public List<Option<?>> options() {
    return TruncatedNewton.OPTIONS;
  }

  @Override
  public Iteration start(Context context) {
    return new TruncatedNewton(context);
  }
}
