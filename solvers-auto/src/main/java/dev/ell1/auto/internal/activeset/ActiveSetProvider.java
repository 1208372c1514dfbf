package dev.ell1.auto.internal.activeset;

import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.path.PathMethod;
import dev.ell1.linear.Columns;
import dev.ell1.problem.Model;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.PathIteration;
import dev.ell1.spi.Promise;
import java.util.List;
import java.util.Optional;

/** The default solver, for the six models with a weighted l1 norm. */
public final class ActiveSetProvider extends AbstractSolverProvider {
  /** A factor of this order takes 64 MB and a fraction of a second. */
  private static final int LOCAL_LIMIT = 4000;

  /** The largest Gram matrix that fits one array, and so can be sent by a cluster. */
  private static final int REMOTE_LIMIT = 23_000;

  /** The bytes for each entry of a square: three squares of doubles, in a third of the heap. */
  private static final int HEAP_PER_ENTRY = 3 * 3 * Double.BYTES;

  private static final Option<Integer> FACTOR_LIMIT =
      Option.integer("factor-limit", "[1, 40000]", "largest order of a dense Cholesky factor")
          .withComputedDefault(LOCAL_LIMIT + ", or for a distributed matrix what the heap allows");

  /** For {@link java.util.ServiceLoader}. */
  public ActiveSetProvider() {
    super(
        "activeset",
        "finds the support cheaply, then finishes on it exactly (the default)",
        Capabilities.serving(
                Model.BP, Model.BPDN, Model.LASSO, Model.ENVELOPE, Model.L1L1, Model.BALL)
            .with(Feature.COMPLEX, Feature.values())
            .promising(Promise.DETECTS_INFEASIBILITY),
        List.of(FACTOR_LIMIT),
        ActiveSetProvider::chain);
  }

  @Override
  public int rank() {
    return 100;
  }

  @Override
  public Optional<PathIteration> startPath(Context context) {
    return context.optionIfSet(FACTOR_LIMIT).isPresent()
        ? Optional.empty()
        : PathMethod.start(context);
  }

  private static Iteration chain(Context context) {
    int limit = context.optionIfSet(FACTOR_LIMIT).orElseGet(() -> defaultLimit(context));
    return new FallbackChain(new SolveState(context, limit));
  }

  /** A pass over a distributed matrix costs more than any local work that would save it. */
  private static int defaultLimit(Context context) {
    if (!context.problem().operator().hasColumns()
        || context.products().columns().access() == Columns.Access.LOCAL) {
      return LOCAL_LIMIT;
    }
    double fitting = Math.sqrt((double) Runtime.getRuntime().maxMemory() / HEAP_PER_ENTRY);
    return (int) Math.max(LOCAL_LIMIT, Math.min(REMOTE_LIMIT, fitting));
  }
}
