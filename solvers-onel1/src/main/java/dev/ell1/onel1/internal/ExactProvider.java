package dev.ell1.onel1.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.Request;
import dev.ell1.spi.SolverProvider;
import dev.ell1.toolbox.Restarts;
import java.util.List;
import java.util.Optional;

/** The solver {@code eone-l1}: the method of multipliers, with shrinkage as its inner loop. */
public final class ExactProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public ExactProvider() {}

  @Override
  public String name() {
    return "eone-l1";
  }

  @Override
  public String description() {
    return "Exact orthonormal expansion method (Yang, Zhang, Deng and Lu 2011)";
  }

  @Override
  public Capabilities capabilities() {
    return OrthonormalExpansion.CAPABILITIES;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        OrthonormalExpansion.MU,
        FirstThreshold.QUANTILE,
        OrthonormalExpansion.GROWTH,
        OrthonormalExpansion.INNER,
        Restarts.ADAPTIVE);
  }

  @Override
  public Optional<String> objection(Request request) {
    return RowMetric.objection(request.problem());
  }

  @Override
  public Iteration start(Context context) {
    return new OrthonormalExpansion(context, /* exact= */ true);
  }
}
