package dev.ell1.bench.internal.run;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Request;
import dev.ell1.spi.Signal;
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

  /**
   * One step is one lasso solve, and y = r/λ. For bp it is the method of multipliers: the data are
   * b + λy, and λ falls to a floor. For bpdn, λ falls until ‖r‖ = ε, by secant steps on ‖r‖²
   * against λ², which is linear while the support stays the same.
   */
  private static final class LassoStages extends AbstractIteration {
    /** The factor on λ, and on the tolerance, from one stage to the next. */
    private static final double SHRINK = 0.25;

    /** Below this share of λmax, r/λ is too noisy for a tight certificate. */
    private static final double FLOOR = 1e-6;

    private static final double FIRST_TOLERANCE = 1e-2;
    private static final int MOST_STAGES = 60;
    private static final int STAGE_ITERATIONS = 5000;

    private final Problem lasso = asLasso(context.problem());
    private final double[] y = new double[b.length];
    private final double epsilon = context.problem().epsilon();
    private double lastLambda = context.problem().norm().dual(context.adjointOfData());
    private final double floor = FLOOR * lastLambda;
    private double lambda = SHRINK * lastLambda;
    private double lastMisfit = Vectors.norm(b);
    private double tolerance = FIRST_TOLERANCE;
    private int stages;
    private final String solver;
    private Settings start;

    LassoStages(String solver, Settings options, Context context) {
      super(context, new double[0]);
      this.solver = solver;
      start = options.withMaxIterations(STAGE_ITERATIONS);
    }

    @Override
    public Signal step() {
      double[] target = b.clone();
      if (epsilon == 0) {
        Vectors.axpy(lambda, y, target);
      }
      Settings settings = start.withTolerance(Math.max(tolerance, context.tolerance() / 10));
      Solution stage = context.solve(solver, lasso.withData(target).withLambda(lambda), settings);
      start = start.withStart(stage.x()).withDualStart(stage.y());
      Vectors.copy(stage.x(), x);
      Vectors.scale(1 / lambda, stage.y(), y);
      lambda = epsilon == 0 ? Math.max(SHRINK * lambda, floor) : towardsEpsilon(stage);
      tolerance *= SHRINK;
      return ++stages < MOST_STAGES ? Signal.CERTIFY : Signal.STALLED;
    }

    private double towardsEpsilon(Solution stage) {
      double misfit = stage.certificate().residualNorm();
      double slope =
          (misfit * misfit - lastMisfit * lastMisfit) / (lambda * lambda - lastLambda * lastLambda);
      double secant =
          Math.sqrt(Math.max(0, lambda * lambda + (epsilon * epsilon - misfit * misfit) / slope));
      double next = slope > 0 && Double.isFinite(slope) ? secant : lambda * epsilon / misfit;
      lastLambda = lambda;
      lastMisfit = misfit;
      return Math.min(Math.max(next, SHRINK * lambda), lambda / SHRINK);
    }

    @Override
    public boolean asksForCertificates() {
      return true;
    }

    @Override
    public double[] y() {
      return y;
    }
  }
}
