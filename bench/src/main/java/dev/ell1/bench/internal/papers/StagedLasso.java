package dev.ell1.bench.internal.papers;

import com.google.common.util.concurrent.AtomicDouble;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import java.util.ArrayList;
import java.util.List;

/**
 * SpaRSA as Yang and Zhang run it: on 20 falling values of λ, each until the objective changes by
 * less than a given share in a step. The plug-in has no continuation of its own.
 */
record StagedLasso(Instance instance, Problem lasso, Settings settings) {
  private static final int STAGES = 20;
  private static final double SETTLED = 1e-4;

  Sample solve(Solver solver, Labels labels) {
    double top = lasso.norm().dual(instance.operator().applyAdjoint(instance.data()));
    double[] x = new double[lasso.xLength()];
    List<Solution> stages = new ArrayList<>();
    for (double left = STAGES - 1; left >= 0; left--) {
      Problem stage =
          lasso.withLambda(lasso.lambda() * Math.pow(top / lasso.lambda(), left / STAGES));
      AtomicDouble last = new AtomicDouble(Double.POSITIVE_INFINITY);
      StoppingRule settled =
          now -> {
            double objective = Trials.lassoObjective(stage, now);
            return Math.abs(last.getAndSet(objective) - objective) <= SETTLED * objective;
          };
      stages.add(
          0, solver.solve(stage, settings.withStart(x).withStop(settings.stop().or(settled))));
      x = stages.get(0).x();
    }
    return Sample.of(labels, stages.get(0))
        .with(Metric.ITERATIONS, stages.stream().mapToDouble(Solution::iterations).sum())
        .with(Metric.PRODUCTS, stages.stream().mapToDouble(Solution::products).sum())
        .with(Metric.ERROR, instance.relativeError(x));
  }
}
