package dev.ell1.auto.internal.analysis;

import dev.ell1.operators.internal.analysis.AnalysisFidelity;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Feature;
import dev.ell1.spi.TermKinds;
import java.util.List;

/** The solver for penalties on Kx. */
public final class AnalysisProvider extends AbstractSolverProvider {
  /** Above the solvers of any composite problem, which do not see the structure. */
  private static final int RANK = 95;

  /** For {@link java.util.ServiceLoader}. */
  public AnalysisProvider() {
    super(
        "analysis",
        "Total variation and other penalties on Kx, by primal-dual steps or an interior point",
        Capabilities.servingComposite(
                TermKinds.of(
                    "penalties on Kx",
                    problem -> AnalysisFidelity.describes(problem) || SumOfNorms.serves(problem)))
            .with(Feature.COMPLEX, Feature.REAL_X),
        List.of(),
        context ->
            AnalysisFidelity.describes(context.problem())
                ? new MethodChoice(new AnalysisState(context))
                : new SumOfNorms(context));
  }

  @Override
  public int rank() {
    return RANK;
  }
}
