package dev.ell1.onel1.internal;

import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Request;
import dev.ell1.toolbox.Restarts;
import java.util.List;
import java.util.Optional;

/** The solver {@code rone-l1}: one shrinkage for each update of the multiplier. */
public final class RelaxedProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public RelaxedProvider() {
    super(
        "rone-l1",
        "Relaxed orthonormal expansion method (Yang, Zhang, Deng and Lu 2011)",
        OrthonormalExpansion.CAPABILITIES.promisingOnlyFeasibility(),
        List.of(
            OrthonormalExpansion.MU,
            FirstThreshold.QUANTILE,
            OrthonormalExpansion.GROWTH,
            Restarts.ADAPTIVE),
        context -> new OrthonormalExpansion(context, /* exact= */ false));
  }

  @Override
  public Optional<String> objection(Request request) {
    return RowMetric.objection(request.problem());
  }
}
