package dev.ell1.auto.internal.composite;

import dev.ell1.auto.internal.composite.CompositeStructure.Form;
import dev.ell1.auto.internal.composite.newton.Goal;
import dev.ell1.auto.internal.composite.workingset.RoundObjective;
import dev.ell1.auto.internal.composite.workingset.WorkingSetMethod;
import dev.ell1.auto.internal.progress.CertificateHistory;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Context;
import dev.ell1.spi.Signal;
import java.util.Optional;

/**
 * Meets a bound on the residual or on the penalty by a secant search for the λ at which the
 * penalised problem has the same answer (van den Berg and Friedlander, "Probing the Pareto frontier
 * for basis pursuit solutions", SIAM Journal on Scientific Computing 31, 2008).
 */
final class LambdaSearch implements OuterMethod {
  /** λ changes by at most this factor at a time, so that each solve has a good start. */
  private static final double WIDEST_STEP = 6;

  /** A cold search starts at this share of λmax, and its first step does not pass λmax. */
  private static final double FIRST_SHARE = 0.3;

  private static final double LOOSEST_TOLERANCE = 1e-3;

  /** A subproblem is solved to this share of the last mismatch. */
  private static final double ACCURACY = 3e-3;

  /** Below this share of the first λ, the search tries λ = 0 once: there may be no root. */
  private static final double NEARLY_ZERO = 1e-6;

  private static final int PATIENCE = 40;

  private final Context context;
  private final CompositeStructure structure;
  private final WorkingSetMethod inner;
  private final double[] data;
  private final CertificateHistory history = new CertificateHistory(PATIENCE);
  private final double first;
  private RoundObjective objective;
  private double lambda;
  private double tolerance = LOOSEST_TOLERANCE;
  private double low;
  private double high = Double.POSITIVE_INFINITY;
  private double lastLambda = Double.NaN;
  private double lastMismatch = Double.NaN;
  private boolean triedZero;

  LambdaSearch(Context context, CompositeStructure structure, WorkingSetMethod inner) {
    this.context = context;
    this.structure = structure;
    this.inner = inner;
    this.data = context.problem().data();
    inner.price(objectiveAt(1));
    double top = structure.penalty().lambdaMax(inner.correlations());
    this.first = top > 0 ? top : 1;
    // The root of an envelope lies above its own λ, however well the start fits.
    double least = structure.form() == Form.ENVELOPE ? structure.penalty().lambda() : 0;
    this.lambda = context.hasStartX() ? Math.max(least, first) : FIRST_SHARE * first;
    this.objective = objectiveAt(lambda);
  }

  @Override
  public Signal step() {
    boolean rescaled = structure.form() != Form.PENALTY_BALL;
    Optional<Certificate> certificate =
        inner.round(objective, tolerance, rescaled ? structure.penalty().lambda() / lambda : 1);
    if (certificate.isEmpty() || !inner.isComplete(tolerance)) {
      return Signal.CONTINUE;
    } else if (history.hasStalled(certificate.get())) {
      return Signal.STALLED;
    }
    double mismatch = mismatch();
    double used = tolerance;
    tolerance = Math.max(Goal.LEAST_TOLERANCE, Math.min(used, ACCURACY * Math.abs(mismatch)));
    if (Math.abs(mismatch) < 10 * used && tolerance < used) {
      return Signal.CONTINUE;
    } else if (low == 0 && mismatch > 0 && lambda < NEARLY_ZERO * first && !triedZero) {
      return tryZero();
    }
    if (mismatch > 0
        && structure.form() != Form.ENVELOPE
        && structure.penalty().value(inner.x()) == 0) {
      // Nothing changes above λmax, so the secant starts there.
      double top = structure.penalty().lambdaMax(inner.correlations());
      lambda = top > low ? Math.min(lambda, top) : lambda;
    }
    lambda = next(mismatch);
    objective = objectiveAt(lambda);
    return Signal.CONTINUE;
  }

  /** Returns the relative amount by which the bound is missed. It rises with λ. */
  private double mismatch() {
    Problem problem = context.problem();
    if (structure.form() == Form.PENALTY_BALL) {
      double size = structure.penalty().value(inner.x());
      return size == 0 ? 1 : 1 - size / problem.tau();
    }
    double kept = structure.form() == Form.ENVELOPE ? 1 - structure.penalty().lambda() / lambda : 1;
    return kept * Vectors.norm(inner.gradient()) / problem.epsilon() - 1;
  }

  private double next(double mismatch) {
    if (mismatch > 0) {
      high = lambda;
    } else {
      low = lambda;
    }
    if (high - low < ACCURACY * ACCURACY * Math.abs(mismatch) * lambda) {
      // The bracket has closed on no root, so one of its ends came from too rough a solve.
      low = mismatch > 0 ? 0 : low;
      high = mismatch > 0 ? high : Double.POSITIVE_INFINITY;
    }
    double next = lambda - mismatch * (lambda - lastLambda) / (mismatch - lastMismatch);
    if (Double.isNaN(lastLambda)) {
      next = lambda / (1 + Math.max(FIRST_SHARE - 1, mismatch));
    }
    if (!(next > low && next < high)) {
      next = low == 0 ? 0 : Math.sqrt(low) * Math.sqrt(high);
    }
    lastLambda = lambda;
    lastMismatch = mismatch;
    return Math.max(lambda / WIDEST_STEP, Math.min(lambda * WIDEST_STEP, next));
  }

  /**
   * Solves without the penalty. That is the answer if the ball on x does not bind, and its residual
   * is the proof if no x is within ε. Otherwise the search goes on from where it was.
   */
  private Signal tryZero() {
    triedZero = true;
    double[] before = inner.x().clone();
    RoundObjective unpenalised = objectiveAt(0);
    Optional<Certificate> certificate;
    do {
      certificate = inner.round(unpenalised, 0, 1);
    } while (certificate.isEmpty() || !inner.isComplete(0));
    if (structure.form() == Form.RESIDUAL_BALL && context.provesInfeasibility(inner.dual())) {
      return Signal.INFEASIBLE;
    }
    Vectors.copy(before, inner.x());
    return Signal.CONTINUE;
  }

  private RoundObjective objectiveAt(double value) {
    return new RoundObjective(data, structure.loss(), structure.penalty().withLambda(value));
  }
}
