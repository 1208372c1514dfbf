package dev.ell1.onel1.internal;

import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Request;
import dev.ell1.toolbox.Restarts;
import java.util.List;
import java.util.Optional;

/** The solver {@code eone-l1}: the method of multipliers, with shrinkage as its inner loop. */
public final class ExactProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public ExactProvider() {
    super(
        "eone-l1",
        "Exact orthonormal expansion method (Yang, Zhang, Deng and Lu 2011)",
        OrthonormalExpansion.CAPABILITIES,
        List.of(
            OrthonormalExpansion.MU,
            FirstThreshold.QUANTILE,
            OrthonormalExpansion.GROWTH,
            OrthonormalExpansion.INNER,
            Restarts.ADAPTIVE),
        context -> new OrthonormalExpansion(context, /* exact= */ true));
  }

  @Override
  public Optional<String> objection(Request request) {
    return RowMetric.objection(request.problem());
  }
}
