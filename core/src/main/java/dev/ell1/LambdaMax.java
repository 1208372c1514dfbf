package dev.ell1;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.SpotChecks;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Penalty;
import java.util.concurrent.CancellationException;

/** Finds the least λ at which every penalised entry is 0. */
final class LambdaMax {
  /** A residual below this share of the mean one is taken for a tie with the fit. */
  private static final double TIE = 1e-9;

  /** Until some entry is not 0, the search divides λ by this. */
  private static final double STEP = 4;

  /** A λmax below this share of the first bound is taken for 0. */
  private static final double NEARLY_ZERO = 1e-6;

  /** A trial lies this share above the lower bound, where the optimum is not unique. */
  private static final double MARGIN = 1e-6;

  private static final int MOST_SOLVES = 40;

  private final Solvers solvers;
  private final Problem problem;
  private final Penalty penalty;
  private final Settings settings;

  LambdaMax(Solvers solvers, Problem problem, int threads) {
    this.solvers = solvers;
    this.problem = problem.withLambda(1).tangentAt(new double[problem.xLength()]);
    this.penalty = this.problem.penalty();
    this.settings = Settings.defaults().withThreads(threads).withTolerance(1e-12);
  }

  double find() {
    double[] x = new double[problem.xLength()];
    double[] y = problem.data();
    if (penalty.blocks().map(sum -> sum.groups().freeCount()).orElse(penalty.freeCount()) == 0) {
      problem.fidelity().subgradient(y, y);
    } else {
      Groups groups = penalty.unpenalisedPart().groups();
      Problem part =
          problem.model() == Model.COMPOSITE
              ? problem.withPenalty(penalty.unpenalisedPart())
              : problem.withWeights(Vectors.of(groups.count(), groups::weight));
      Solution fit = solve(part, settings);
      check(fit.status() != Status.NO_OPTIMUM, "%s", fit.advice());
      check(
          fit.certificate().proves(Settings.DEFAULT_TOLERANCE),
          "The fit on the unpenalised entries, which lambda max needs, ended as %s. Give lambda.",
          fit);
      x = fit.x();
      // The gradient at x is nearer to the optimal y than the gap promises of the solver's y.
      y = problem.fidelity().isSmooth() ? solvers.certify(part, x, settings).y() : fit.y();
    }
    double[] z = new double[x.length];
    double[] r = new double[y.length];
    try (Products products = problem.operator().open(Execution.of(settings.threads()))) {
      SpotChecks.run(problem, products, Execution.serial());
      products.adjoint(y, z);
      if (problem.fidelity().isSmooth() || problem.fidelity().isConstraint()) {
        return penalty.lambdaMax(z);
      }
      products.apply(x, r);
    }
    problem.toResidual(r);
    double tie = TIE * Vectors.norm1(r, Field.REAL) / r.length;
    Field range = problem.operator().range();
    int ties = Indices.where(r.length / range.width(), i -> range.modulus(r, i) <= tie).length;
    double upper = penalty.lambdaMax(z);
    return ties > penalty.freeCount() ? search(x, problem.fidelity().value(r), upper) : upper;
  }

  /**
   * Where more rows tie with the fit than it has entries, y is not unique, and one y gives only an
   * upper bound. λmax is then the greatest fall of the loss for each unit of the norm, which is
   * found as by W. Dinkelbach, "On nonlinear fractional programming", Management Science 13, 1967.
   */
  private double search(double[] fit, double loss, double bound) {
    double upper = bound;
    double lambda = upper / STEP;
    boolean rising = false;
    for (int k = 0; k < MOST_SOLVES && lambda < upper; k++) {
      Problem trial = problem.withLambda(lambda);
      Solution solution = solve(trial, settings.withTolerance(Settings.DEFAULT_TOLERANCE / 100));
      double norm = penalty.value(solution.x());
      if (Certificate.of(trial, fit, solution.y()).proves(Settings.DEFAULT_TOLERANCE / 10)) {
        if (rising || lambda < NEARLY_ZERO * bound) {
          return rising ? lambda : 0;
        }
        upper = lambda;
        lambda /= STEP;
      } else {
        rising = true;
        double rate = lambda + (loss - solution.certificate().objective()) / norm;
        lambda = (1 + MARGIN) * (rate > lambda ? rate : Math.sqrt(lambda * upper));
      }
    }
    return upper;
  }

  private Solution solve(Problem posed, Settings with) {
    Solution solution = solvers.solve(posed, with);
    if (solution.status() == Status.CANCELLED) {
      throw new CancellationException("Interrupted while finding lambda max.");
    }
    return solution;
  }
}
