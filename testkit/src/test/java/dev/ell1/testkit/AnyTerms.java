package dev.ell1.testkit;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;
import dev.ell1.spi.SolverProvider;
import dev.ell1.spi.TermKinds;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Proximal gradient for any smooth loss, right as it stands. A wrong solver overrides one piece.
 */
class AnyTerms implements SolverProvider {
  @Override
  public String name() {
    return "any-terms";
  }

  @Override
  public String description() {
    return "A solver for testing the laws on composite problems and series";
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.serving(Model.LASSO, Model.ENVELOPE, Model.BALL)
        .withComposite(TermKinds.SMOOTH_LOSS)
        .with(Feature.COMPLEX, Feature.values());
  }

  /** Returns the problem that is in fact solved, given the one before in a series. */
  Problem solved(Problem given, Optional<Problem> before) {
    return given;
  }

  void gradient(Problem problem, double[] r, double[] y) {
    problem.fidelity().subgradient(r, y);
  }

  @Override
  public Iteration start(Context context) {
    return new Run(context);
  }

  private final class Run extends AbstractIteration {
    private final Problem problem;
    private double length;

    Run(Context context) {
      super(context);
      problem = solved(context.problem(), context.previous().map(last -> ((Run) last).problem));
      Vectors.copy(problem.data(), b);
      updateResidual();
      products.adjoint(y(), back);
      double guess = problem.fidelity().value(residual) / Vectors.dot(back, back);
      length = guess > 0 && Double.isFinite(guess) ? guess : 1;
    }

    @Override
    public Signal step() {
      double[] from = x.clone();
      double[] before = residual.clone();
      double[] slope = y();
      products.adjoint(slope, back);
      for (length *= 1.5; length > 0; length /= 2) {
        Vectors.combine(1, from, length, back, x);
        problem.penalty().prox(x, length, x);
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
      double[] y = new double[b.length];
      gradient(problem, residual, y);
      return y;
    }
  }
}
