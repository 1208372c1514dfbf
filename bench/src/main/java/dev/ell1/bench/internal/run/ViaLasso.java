package dev.ell1.bench.internal.run;

import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Request;
import dev.ell1.spi.SolverProvider;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/**
 * Lets a solver of the lasso take bp and bpdn, as a sequence of warm-started lasso problems. The
 * driver certifies the answer on the original problem, and counts all products.
 */
final class ViaLasso implements SolverProvider {
  private static final Capabilities SERVED = Capabilities.serving(Model.BP, Model.BPDN);

  private final Solver lasso;

  private ViaLasso(Solver lasso) {
    this.lasso = lasso;
  }

  /** Returns the solver itself, unless it serves the lasso and not the problem's bp or bpdn. */
  static Solver ifNeeded(Solver solver, Problem problem, Settings settings) {
    Set<Model> own = solver.provider().capabilities().models();
    boolean needed =
        SERVED.models().contains(problem.model())
            && !own.contains(problem.model())
            && own.contains(Model.LASSO)
            && !settings.stop().needsPublishedRule();
    return needed ? Solver.of(new ViaLasso(solver)) : solver;
  }

  /** Returns the lasso with the problem's b, weights and sign constraint. */
  static Problem asLasso(Problem problem, LinearOperator operator) {
    Problem lasso = Problem.lasso(operator, problem.data(), 1);
    if (problem.norm().isWeighted()) {
      double[] weights = new double[operator.columnCount()];
      Arrays.setAll(weights, problem.norm()::weight);
      lasso = lasso.withWeights(weights);
    }
    return problem.norm().isNonnegative() ? lasso.nonnegative() : lasso;
  }

  @Override
  public String name() {
    return lasso.name();
  }

  @Override
  public String description() {
    return lasso.name() + " on a sequence of lasso problems";
  }

  @Override
  public Capabilities capabilities() {
    Capabilities capabilities = SERVED;
    for (Feature feature : lasso.provider().capabilities().features()) {
      capabilities = capabilities.with(feature);
    }
    return capabilities;
  }

  @Override
  public Optional<String> objection(Request request) {
    Problem problem = request.problem();
    return lasso.objection(asLasso(problem, problem.operator()), Settings.defaults());
  }

  @Override
  public Iteration start(Context context) {
    return new LassoStages(lasso, context);
  }
}
