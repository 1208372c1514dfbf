package dev.ell1.testkit.internal.draw;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;
import dev.ell1.spi.TermKinds;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.toolbox.Restarts;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Two textbook methods, which find the optimum of a drawn problem. They get a thirtieth of the
 * default budget for a hundredth of the default tolerance, so a problem that they solve is easy.
 */
public final class ReferenceSolver extends AbstractSolverProvider {
  private static final Settings BUDGET =
      Settings.defaults().withThreads(1).withTolerance(1e-10).withMaxIterations(3000);

  private static final Capabilities EVERYTHING =
      Capabilities.serving(Model.BP, Model.values())
          .withComposite(TermKinds.of("any terms", problem -> true))
          .with(Feature.COMPLEX, Feature.values());

  private ReferenceSolver(Function<Context, Iteration> start) {
    super("reference", "A textbook method", EVERYTHING, List.of(), start);
  }

  /** Returns the certified optimum, or refuses a problem that is not easy. */
  public static Solution solve(Problem problem) {
    Solution solution =
        Solver.of(
                new ReferenceSolver(
                    problem.fidelity().isSmooth() ? Gradient::new : PrimalDual::new))
            .solve(problem, BUDGET);
    BadInputException.check(
        solution.status().isSuccess(),
        "The optimum of this drawn problem is not known, since a textbook method ended as %s. Try another seed.",
        solution.status());
    return solution;
  }

  /** Proximal gradient. A step is halved until it descends, and the next one is a little longer. */
  private static final class Gradient extends AbstractIteration {
    private static final double GROWTH = 1.2;

    private double length;

    Gradient(Context context) {
      super(context);
      products.adjoint(y(), back);
      double polyak = context.problem().fidelity().value(residual) / Vectors.dot(back, back);
      length = polyak > 0 && Double.isFinite(polyak) ? polyak : 1;
    }

    @Override
    public Signal step() {
      double[] from = x.clone();
      double[] before = residual.clone();
      double[] slope = y();
      products.adjoint(slope, back);
      for (length *= GROWTH; length > 0; length /= 2) {
        Vectors.combine(1, from, length, back, x);
        context.problem().penalty().prox(x, length, x);
        updateResidual();
        double bend =
            Vectors.dot(PlainVectors.plus(y(), -1, slope), PlainVectors.plus(residual, -1, before));
        if (2 * length * bend <= Math.pow(Vectors.distance(x, from), 2)) {
          break;
        }
      }
      return Arrays.equals(x, from) ? Signal.STALLED : Signal.CONTINUE;
    }

    @Override
    public double[] y() {
      double[] slope = new double[b.length];
      context.problem().fidelity().subgradient(residual, slope);
      return slope;
    }
  }

  /** The method of Chambolle and Pock, with restarts. */
  private static final class PrimalDual extends AbstractIteration {
    private final double[] y = context.startY();
    private final Restarts restarts = new Restarts(true, x, y, residual);
    private double sigma;

    PrimalDual(Context context) {
      super(context);
      double unit = context.problem().fidelity().isConstraint() ? context.operatorNorm() : 1;
      sigma = 1 / (unit * Vectors.norm(b));
    }

    @Override
    public Signal step() {
      double norm = context.operatorNorm();
      sigma *= restarts.beforeStep(sigma * norm);
      double t = 0.99 / (sigma * norm) / norm;
      products.adjoint(y, back);
      Vectors.axpy(t, back, x);
      context.problem().penalty().prox(x, t, x);
      Vectors.axpy(-sigma, residual, y);
      updateResidual();
      Vectors.axpy(2 * sigma, residual, y);
      context.problem().fidelity().proxConjugate(y, sigma, y);
      return Signal.CONTINUE;
    }

    @Override
    public double[] y() {
      return y;
    }
  }
}
