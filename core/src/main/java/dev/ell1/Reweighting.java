package dev.ell1;

import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.ComputedCertificate;
import dev.ell1.input.Message;
import dev.ell1.internal.check.Inputs;
import dev.ell1.problem.Problem;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;

/**
 * Minimises under a concave penalty by certified fits under its tangents, each taken at the fit
 * before (H. Zou and R. Li, "One-step sparse estimates in nonconcave penalized likelihood models",
 * Annals of Statistics 36, 2008). It ends at an x that is proved to minimise under its own tangent.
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
    double[] given = start.startX();
    double[] x =
        given == null
            ? new double[problem.xLength()]
            : Inputs.domainVector("the starting x", given, problem.operator());
    double loss = Double.POSITIVE_INFINITY;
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
        return unfinished(
            fit,
            tangent,
            status,
            Advice.on(status, solver.provider(), tangent, fit.x(), fit.certificate()));
      }
      x = fit.x();
      loss = fit.certificate().objective() - tangent.penalty().value(x);
      from = settings.withStart(fit);
    }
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
    double seconds = (System.nanoTime() - began) * 1e-9;
    return new Solution(
        status, fit.solver(), advice, problem, x, proof, iterations, products, seconds);
  }
}
