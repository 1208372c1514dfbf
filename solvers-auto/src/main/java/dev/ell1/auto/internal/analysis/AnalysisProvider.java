package dev.ell1.auto.internal.analysis;

import dev.ell1.operators.internal.analysis.AnalysisFidelity;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.SolverProvider;
import dev.ell1.spi.TermKinds;

/** The solver for penalties on Kx. */
public final class AnalysisProvider implements SolverProvider {
  /** Above the solvers of any composite problem, which do not see the structure. */
  private static final int RANK = 95;

  /** For {@link java.util.ServiceLoader}. */
  public AnalysisProvider() {}

  @Override
  public String name() {
    return "analysis";
  }

  @Override
  public String description() {
    return "Total variation and other penalties on Kx, by primal-dual steps or an interior point";
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.servingComposite(
            TermKinds.of("penalties on Kx", AnalysisFidelity::describes))
        .with(Feature.COMPLEX, Feature.REAL_X);
  }

  @Override
  public int rank() {
    return RANK;
  }

  @Override
  public Iteration start(Context context) {
    return new MethodChoice(new AnalysisState(context));
  }
}
