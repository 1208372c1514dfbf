package dev.ell1.activeset.internal;

import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.problem.Model;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import dev.ell1.spi.SolverProvider;
import java.util.List;

/** The default solver, for the six models with a weighted l1 norm. */
public final class ActiveSetProvider implements SolverProvider {
  private static final Option<Integer> FACTOR_LIMIT =
      Option.integer("factor-limit", "[1, 40000]", "largest order of a dense Cholesky factor")
          .withDefault(4000);

  @Override
  public String name() {
    return "activeset";
  }

  @Override
  public String description() {
    return "finds the support cheaply, then finishes on it exactly (the default)";
  }

  @Override
  public int rank() {
    return 100;
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.serving(
            Model.BP, Model.BPDN, Model.LASSO, Model.ENVELOPE, Model.L1L1, Model.BALL)
        .with(Feature.COMPLEX, Feature.values())
        .promising(Promise.DETECTS_INFEASIBILITY);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(FACTOR_LIMIT);
  }

  @Override
  public Iteration start(Context context) {
    return new FallbackChain(new SolveState(context, context.option(FACTOR_LIMIT)));
  }
}
