package dev.ell1.bench.internal.run;

import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Request;
import dev.ell1.spi.SolverProvider;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Lets a solver of the lasso take bp and bpdn, as a sequence of warm-started lasso problems. The
 * driver certifies the answer on the original problem, and counts all products.
 */
final class ViaLasso extends AbstractSolverProvider {
  private static final Capabilities SERVED = Capabilities.serving(Model.BP, Model.BPDN);

  private final Solver lasso;

  private ViaLasso(Solver lasso) {
    super(
        lasso.name() + "-via-lasso",
        lasso.name() + " on a sequence of lasso problems",
        servedWith(lasso),
        lasso.provider().options(),
        context -> new LassoStages(lasso.name(), withOptions(lasso, context), context));
    this.lasso = lasso;
  }

  /** Returns the solver itself, unless it serves the lasso and not the problem's bp or bpdn. */
  static Solver ifNeeded(Solvers solvers, Solver solver, Problem problem, Settings settings) {
    Set<Model> own = solver.provider().capabilities().models();
    boolean needed =
        SERVED.models().contains(problem.model())
            && !own.contains(problem.model())
            && own.contains(Model.LASSO)
            && !settings.stop().needsPublishedRule();
    if (!needed) {
      return solver;
    }
    // A sub-solve finds its solver by name, among those that its caller was found with.
    ViaLasso staged = new ViaLasso(solver);
    Stream<SolverProvider> others = solvers.all().stream().map(Solver::provider);
    return Solvers.of(Stream.concat(Stream.of(staged), others).toArray(SolverProvider[]::new))
        .named(staged.name());
  }

  /** Returns settings with the options that the request has for the lasso's solver. */
  private static Settings withOptions(Solver lasso, Request request) {
    Settings settings = Settings.defaults();
    for (Option<?> option : lasso.provider().options()) {
      Object value = request.optionIfSet(option).orElse(null);
      settings = value == null ? settings : settings.withOption(option.name(), value);
    }
    return settings;
  }

  /** Returns the lasso with the problem's b, weights and sign constraint. */
  static Problem asLasso(Problem problem) {
    Problem lasso = Problem.lasso(problem.operator(), problem.data(), 1);
    if (problem.norm().isWeighted()) {
      double[] weights = new double[problem.operator().columnCount()];
      Arrays.setAll(weights, problem.norm()::weight);
      lasso = lasso.withWeights(weights);
    }
    return problem.norm().isNonnegative() ? lasso.nonnegative() : lasso;
  }

  private static Capabilities servedWith(Solver lasso) {
    Feature[] features = lasso.provider().capabilities().features().toArray(Feature[]::new);
    return features.length == 0 ? SERVED : SERVED.with(features[0], features);
  }

  @Override
  public Optional<String> objection(Request request) {
    return lasso.objection(asLasso(request.problem()), withOptions(lasso, request));
  }
}
