package dev.ell1.bench.internal.run;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;

/**
 * One step is one lasso solve, and y = r/λ. For bp it is the method of multipliers: the data are b
 * + λy, and λ falls to a floor. For bpdn, λ falls until ‖r‖ = ε, by secant steps on ‖r‖² against
 * λ², which is linear while the support stays the same.
 */
final class LassoStages implements Iteration {
  /** The factor on λ, and on the tolerance, from one stage to the next. */
  private static final double SHRINK = 0.25;

  /** Below this share of λmax, r/λ is too noisy for a tight certificate. */
  private static final double FLOOR = 1e-6;

  private static final double FIRST_TOLERANCE = 1e-2;
  private static final int MOST_STAGES = 60;
  private static final int STAGE_ITERATIONS = 5000;

  private final Context context;
  private final Problem lasso;
  private final String solver;
  private final double[] data;
  private final double[] y;
  private final double epsilon;
  private final double floor;
  private double[] x;
  private double lambda;
  private double tolerance = FIRST_TOLERANCE;
  private double lastLambda;
  private double lastMisfit;
  private int stages;
  private Settings start;

  LassoStages(String solver, Settings options, Context context) {
    start = options.withMaxIterations(STAGE_ITERATIONS);
    Problem problem = context.problem();
    this.context = context;
    this.solver = solver;
    lasso = ViaLasso.asLasso(problem);
    data = problem.data();
    y = new double[data.length];
    x = new double[problem.xLength()];
    epsilon = problem.epsilon();
    lastLambda = problem.norm().dual(context.adjointOfData());
    lastMisfit = Vectors.norm(data);
    lambda = SHRINK * lastLambda;
    floor = FLOOR * lastLambda;
  }

  @Override
  public Signal step() {
    double[] target = data.clone();
    if (epsilon == 0) {
      Vectors.axpy(lambda, y, target);
    }
    Settings settings = start.withTolerance(Math.max(tolerance, context.tolerance() / 10));
    Solution stage = context.solve(solver, lasso.withData(target).withLambda(lambda), settings);
    start = start.withStart(stage.x()).withDualStart(stage.y());
    x = stage.x();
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
  public double[] x() {
    return x;
  }

  @Override
  public double[] y() {
    return y;
  }
}
