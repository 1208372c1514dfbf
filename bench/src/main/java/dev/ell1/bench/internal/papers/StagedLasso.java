package dev.ell1.bench.internal.papers;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.problem.Problem;
import dev.ell1.stop.Progress;
import dev.ell1.stop.StoppingRule;
import java.util.List;

/**
 * SpaRSA as Yang and Zhang run it: on 20 falling values of λ, each until the objective changes by
 * less than a given share in a step. The plug-in has no continuation of its own.
 */
final class StagedLasso {
  private static final int STAGES = 20;
  private static final double SETTLED = 1e-4;

  private final Settings settings;
  private double objective;
  private long products;
  private long iterations;

  private StagedLasso(Settings settings) {
    this.settings = settings;
  }

  static List<Sample> solve(Instance instance, Problem lasso, ConfiguredSolver configured) {
    double top = lasso.norm().dual(instance.operator().applyAdjoint(instance.data()));
    return configured.attempt(
        lasso,
        (solver, labels) -> {
          StagedLasso run = new StagedLasso(configured.settings());
          double[] x = new double[lasso.xLength()];
          for (int left = STAGES - 1; left > 0; left--) {
            double lambda = lasso.lambda() * Math.pow(top / lasso.lambda(), (double) left / STAGES);
            x = run.stage(solver, lasso.withLambda(lambda), x).x();
          }
          Solution last = run.stage(solver, lasso, x);
          return List.of(
              ConfiguredSolver.measured(labels, last)
                  .with(Metric.ITERATIONS, (double) run.iterations)
                  .with(Metric.PRODUCTS, (double) run.products)
                  .with(Metric.ERROR, instance.relativeError(last.x())));
        });
  }

  private Solution stage(Solver solver, Problem problem, double[] start) {
    objective = Double.POSITIVE_INFINITY;
    StoppingRule settled = settings.stop().or(now -> hasSettled(problem, now));
    Solution solution = solver.solve(problem, settings.withStart(start).withStop(settled));
    iterations += solution.iterations();
    products += solution.products();
    return solution;
  }

  private boolean hasSettled(Problem problem, Progress now) {
    double before = objective;
    objective = Trials.lassoObjective(problem, now);
    return Math.abs(before - objective) <= SETTLED * objective;
  }
}
