package dev.ell1.bench.internal.run;

import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;
import dev.ell1.stop.StoppingRule;
import java.util.OptionalDouble;

/**
 * One step is one lasso solve, and y = r/λ. For bp it is the method of multipliers: the data are b
 * + λy, and λ falls to a floor. For bpdn, λ falls until ‖r‖ = ε, by secant steps on ‖r‖² against
 * λ², which is linear while the support stays the same.
 */
final class LassoStages implements Iteration {
  private static final double SHRINK = 0.25;

  /** Below this share of λmax, r/λ is too noisy for a tight certificate. */
  private static final double FLOOR = 1e-6;

  private static final double FIRST_TOLERANCE = 1e-2;
  private static final int MOST_STAGES = 60;
  private static final int STAGE_ITERATIONS = 5000;

  private final Context context;
  private final Problem lasso;
  private final Series series;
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
  private long borrowedProducts;

  LassoStages(Solver solver, Context context) {
    Problem problem = context.problem();
    this.context = context;
    lasso = ViaLasso.asLasso(problem, new Borrowed(problem.operator()));
    data = problem.data();
    y = new double[data.length];
    x = new double[problem.xLength()];
    epsilon = problem.epsilon();
    lastLambda = problem.norm().dual(context.adjointOfData());
    lastMisfit = Vectors.norm(data);
    lambda = SHRINK * lastLambda;
    floor = FLOOR * lastLambda;
    StoppingRule closeEnough =
        now -> now.certificate().filter(c -> c.proves(tolerance)).isPresent();
    // The series needs no closing: its operator is borrowed from the context.
    series =
        solver.series(
            Settings.defaults()
                .withTolerance(context.tolerance() / 10)
                .withStop(StoppingRule.certified().or(closeEnough))
                .withMaxIterations(STAGE_ITERATIONS)
                .withThreads(context.execution().threads())
                .withListener(now -> context.execution().checkCancelled()));
  }

  @Override
  public Signal step() {
    double[] target = data.clone();
    if (epsilon == 0) {
      Vectors.axpy(lambda, y, target);
    }
    borrowedProducts = 0;
    Solution stage = series.solve(lasso.withData(target).withLambda(lambda));
    context.countColumns(
        Math.max(0, stage.products() - borrowedProducts) * lasso.operator().columnCount());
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

  /** The problem's operator, through the context's products, so that the driver counts them. */
  private final class Borrowed implements LinearOperator, Products {
    private final LinearOperator original;

    Borrowed(LinearOperator original) {
      this.original = original;
    }

    @Override
    public int rowCount() {
      return original.rowCount();
    }

    @Override
    public int columnCount() {
      return original.columnCount();
    }

    @Override
    public Field domain() {
      return original.domain();
    }

    @Override
    public Field range() {
      return original.range();
    }

    @Override
    public boolean hasOrthonormalRows() {
      return original.hasOrthonormalRows();
    }

    @Override
    public OptionalDouble normBound() {
      return original.normBound();
    }

    @Override
    public boolean hasColumns() {
      return original.hasColumns();
    }

    @Override
    public Products open(Execution execution) {
      return this;
    }

    @Override
    public void apply(double[] in, double[] out) {
      borrowedProducts++;
      context.products().apply(in, out);
    }

    @Override
    public void adjoint(double[] in, double[] out) {
      borrowedProducts++;
      context.products().adjoint(in, out);
    }

    @Override
    public Columns columns() {
      return context.products().columns();
    }
  }
}
