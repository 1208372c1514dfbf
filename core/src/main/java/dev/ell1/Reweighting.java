package dev.ell1;

import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.ComputedCertificate;
import dev.ell1.input.Message;
import dev.ell1.internal.check.Inputs;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Penalty;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;

/**
 * Minimises under a concave penalty by certified fits under its tangents, each taken at the fit
 * before (H. Zou and R. Li, "One-step sparse estimates in nonconcave penalized likelihood models",
 * Annals of Statistics 36, 2008). It ends at an x that is proved to minimise under its own tangent.
 * Until then each tangent is taken a little ahead of the fit, by Nesterov's momentum with restarts.
 * The limits hold for all the fits together.
 */
final class Reweighting {
  private final Problem problem;
  private final double tolerance;
  private final long began = System.nanoTime();
  private long iterations;
  private long products;

  Reweighting(Problem problem, Settings settings) {
    this.problem = problem;
    this.tolerance = settings.tolerance().orElse(Settings.DEFAULT_TOLERANCE);
  }

  Solution solve(Workspace workspace, Solver solver, Settings settings, Settings start) {
    double[] given = start.startX;
    double[] x =
        given == null
            ? new double[problem.xLength()]
            : Inputs.domainVector("the starting x", given, problem.operator());
    double loss = Double.POSITIVE_INFINITY;
    double[] last = x;
    int age = 0;
    Settings from = start;
    while (true) {
      Problem tangent = problem.tangentAt(x);
      Solution fit = workspace.solve(solver, tangent, remaining(settings), from);
      iterations += Math.max(1, fit.iterations());
      products += fit.products();
      if (fit.status() != Status.OPTIMAL) {
        return unfinished(fit, tangent, fit.status(), fit.advice());
      }
      // The dual point of this fit judges the fit before, at which the tangent was taken.
      double objective = loss + tangent.penalty().value(x);
      if (Double.isFinite(loss)
          && (objective - fit.certificate().dualValue() <= tolerance * objective
              || Arrays.equals(x, fit.x()))) {
        Certificate proof = Certificate.of(problem, x, fit.y());
        if (proof.proves(tolerance)) {
          return finished(fit, Status.STATIONARY, fit.advice(), x, proof);
        }
      }
      if (iterations >= settings.maxIterations()
          || (Double.isFinite(loss) && Arrays.equals(x, fit.x()))) {
        Status status =
            iterations >= settings.maxIterations() ? Status.ITERATION_LIMIT : Status.STALLED;
        Message advice = Advice.on(status, solver.provider(), tangent, fit.x(), fit.certificate());
        return unfinished(fit, tangent, status, advice);
      }
      double[] next = fit.x();
      age = keepsGoing(tangent, x, last, fit) ? age + 1 : 0;
      loss =
          age > 1
              ? Double.POSITIVE_INFINITY
              : fit.certificate().objective() - tangent.penalty().value(next);
      x = age > 1 ? ahead(last, next, age / (age + 3.0)) : next;
      last = next;
      from = settings.withStart(fit);
    }
  }

  /**
   * Returns true if a fit has moved on from x the way that it came from the last one, and by so
   * much that its own tangent could not yet prove it.
   */
  private boolean keepsGoing(Problem tangent, double[] x, double[] last, Solution fit) {
    double[] next = fit.x();
    double alignment = 0;
    for (int j = 0; j < x.length; j++) {
      alignment += (next[j] - x[j]) * (next[j] - last[j]);
    }
    Penalty old = tangent.penalty();
    Penalty own = problem.penalty().tangentAt(next);
    double gain = (old.value(next) - old.value(x)) - (own.value(next) - own.value(x));
    return alignment > 0 && gain > tolerance * fit.certificate().objective();
  }

  /** Goes on beyond the next point by a share of its move, but not through 0. */
  private static double[] ahead(double[] last, double[] next, double share) {
    double[] point = new double[next.length];
    Vectors.combine(1 + share, next, -share, last, point);
    Arrays.setAll(point, j -> point[j] * next[j] > 0 ? point[j] : 0);
    return point;
  }

  /** Half of the tolerance is left for the change from one fit to the next. */
  private Settings remaining(Settings settings) {
    Settings left =
        settings
            .withTolerance(tolerance / 2)
            .withMaxIterations(settings.maxIterations() - iterations);
    return settings
        .timeLimit()
        .map(limit -> limit.minusNanos(System.nanoTime() - began))
        .map(time -> left.withTimeLimit(time.isNegative() ? Duration.ZERO : time))
        .orElse(left);
  }

  /** After a cut or a failure no product is taken, so the gap at the last point is unknown. */
  private Solution unfinished(Solution fit, Problem tangent, Status status, Message advice) {
    double[] x = fit.x();
    double change = problem.penalty().value(x) - tangent.penalty().value(x);
    Certificate proof =
        Set.of(Status.CANCELLED, Status.TIME_LIMIT, Status.NUMERICAL_FAILURE).contains(status)
            ? ComputedCertificate.ofConcave(fit.certificate(), change, Double.POSITIVE_INFINITY)
            : Certificate.of(problem, x, fit.y());
    return finished(fit, status, advice, x, proof);
  }

  private Solution finished(
      Solution fit, Status status, Message advice, double[] x, Certificate proof) {
    Cost cost = new Cost(iterations, products, (System.nanoTime() - began) * 1e-9);
    return new Solution(status, fit.solver(), advice, problem.operator().domain(), x, proof, cost);
  }
}
