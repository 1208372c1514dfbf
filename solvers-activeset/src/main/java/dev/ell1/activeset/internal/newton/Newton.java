package dev.ell1.activeset.internal.newton;

import dev.ell1.activeset.internal.task.Inconsistency;
import dev.ell1.activeset.internal.task.Method;
import dev.ell1.activeset.internal.task.Outcome;
import dev.ell1.activeset.internal.task.Patience;
import dev.ell1.activeset.internal.task.Point;
import dev.ell1.activeset.internal.task.Task;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.L1Fidelity;
import dev.ell1.prox.Term;
import java.util.Arrays;

/**
 * Minimises g(x) + h(r) subject to Ax + r = b by the proximal point method. For a centre (x̄, r̄)
 * and a step s, the next point is x = prox(x̄ + sAᴴy), r = prox(r̄ + sy) at the y where b − Ax − r
 * vanishes. That misfit is the gradient of a concave function of y, which Newton steps maximise.
 */
public final class Newton implements Method {
  /** An inner solve ends when its misfit is this share of the move from the centre. */
  private static final double INNER_ACCURACY = 1e-2;

  private static final int MOST_INNER_STEPS = 40;
  private static final int EASY_INNER_STEPS = 10;
  private static final double MOST_DAMPING = 1e-6;
  private static final double LEAST_DAMPING = 1e-12;

  private final Task task;
  private final UnitColumns a;
  private final double[] x;
  private final double[] y;

  /** The centre; the arguments of the two proximity operators; and their values. */
  private final Point centre;

  private final Point argument;
  private final Point value;
  private final Point direction;
  private final Point trial;
  private final double[] misfit;
  private final Patience patience = new Patience(12);
  private double step;
  private int innerSteps;
  private int outerSteps;
  private int hardSolves;

  /** Starts at a point. */
  public Newton(Task task, Point start) {
    this.task = task;
    this.a = new UnitColumns(task);
    this.x = start.x();
    this.y = task.plausibleDual();
    this.centre = Point.zero(task.problem);
    this.argument = Point.zero(task.problem);
    this.value = Point.zero(task.problem);
    this.direction = Point.zero(task.problem);
    this.trial = Point.zero(task.problem);
    this.misfit = new double[y.length];
    // Only a nearly optimal point is a better start than the cold one.
    if (start.hasY() && task.certify(x, start.y()) < 0.1) {
      Vectors.copy(start.y(), y);
      Arrays.setAll(value.x(), i -> a.scales[i] > 0 ? x[i] / a.scales[i] : 0);
      task.residual(x, value.y());
    }
    this.step = task.dataNorm / Vectors.norm(y);
    recentre();
  }

  @Override
  public Outcome step() {
    double before = Vectors.norm(misfit);
    boolean advanced = before > 0 && newtonStep(before);
    double size = Vectors.norm(misfit);
    double moved =
        Math.hypot(
            Vectors.distance(value.x(), centre.x()), Vectors.distance(value.y(), centre.y()));
    boolean converged = size <= Math.max(INNER_ACCURACY * moved, rounding());
    if (!converged && advanced && ++innerSteps < MOST_INNER_STEPS) {
      return Outcome.WORKING;
    }
    Vectors.multiply(a.scales, value.x(), x);
    task.problem.penalty().prox(x, 0, x);
    double error = task.certify(x, y);
    if (task.isSolved()) {
      return Outcome.WORKING;
    }
    if (!converged && Integer.bitCount(++hardSolves) == 1) {
      double[] proof = Inconsistency.proofFrom(task, x);
      if (proof != null) {
        Vectors.copy(proof, y);
        return Outcome.INFEASIBLE;
      }
    }
    if (patience.isExhausted(++outerSteps, error)) {
      return Outcome.GAVE_UP;
    }
    step *= !converged ? 0.5 : innerSteps < EASY_INNER_STEPS ? 5 : 2;
    if (size > INNER_ACCURACY * moved && converged && size > task.tolerance / 100 * task.dataNorm) {
      // The rounding of x̄ + sAᴴy grows with s, and is now all that is left of the misfit.
      step /= 50;
    }
    recentre();
    return Outcome.WORKING;
  }

  /** Returns the misfit that the rounding of the two arguments alone would cause. */
  private double rounding() {
    double active = 0;
    for (int i = 0; i < x.length; i++) {
      active += value.x()[i] == 0 ? 0 : argument.x()[i] * argument.x()[i];
    }
    boolean shrinks = task.problem.fidelity() instanceof L1Fidelity;
    return 1e-15 * (task.dataNorm + Math.sqrt(active) + (shrinks ? Vectors.norm(argument.y()) : 0));
  }

  private void recentre() {
    Vectors.copy(value.x(), centre.x());
    Vectors.copy(value.y(), centre.y());
    a.adjoint(y, argument.x());
    Vectors.combine(1, centre.x(), step, argument.x(), argument.x());
    Vectors.combine(1, centre.y(), step, y, argument.y());
    innerSteps = 0;
    evaluate();
  }

  private void evaluate() {
    a.penalty.prox(argument.x(), step, value.x());
    task.problem.fidelity().prox(argument.y(), step, value.y());
    a.apply(value.x(), misfit);
    Vectors.subtract(task.data, misfit, misfit);
    Vectors.axpy(-1, value.y(), misfit);
  }

  /** Returns false if no direction of ascent was found. */
  private boolean newtonStep(double size) {
    double relative = size / (step * Vectors.norm(y) + task.dataNorm);
    double damping = Math.max(LEAST_DAMPING, Math.min(MOST_DAMPING, relative / 100));
    Jacobian onX = Jacobian.ofPenalty(a.penalty, a.norm, argument.x(), value.x());
    Jacobian onResidual = Jacobian.ofFidelity(task.problem, step, argument.y(), value.y());
    NewtonSystem.solve(task, a, onX, onResidual, damping, misfit, direction);
    double ascent = Vectors.dot(misfit, direction.y());
    if (!(ascent > 0)) {
      return false;
    }
    double length = lineSearch(ascent);
    Vectors.axpy(length / step, direction.y(), y);
    Vectors.axpy(length, direction.x(), argument.x());
    Vectors.axpy(length, direction.y(), argument.y());
    evaluate();
    return true;
  }

  /** Returns about the step in (0, 1] at which the function stops rising. It takes no product. */
  private double lineSearch(double ascent) {
    if (slope(1, ascent) >= -0.01 * ascent) {
      return 1;
    }
    double low = 0;
    double high = 1;
    for (int i = 0; i < 60 && high - low > 0.01 * high; i++) {
      task.context.execution().checkCancelled();
      double middle = low == 0 ? high / 4 : (low + high) / 2;
      if (slope(middle, ascent) >= 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double slope(double length, double ascent) {
    return ascent
        - response(a.penalty, length, argument.x(), direction.x(), value.x(), trial.x())
        - response(
            task.problem.fidelity(), length, argument.y(), direction.y(), value.y(), trial.y());
  }

  /** Returns how far a proximity operator's value moves along the direction of its argument. */
  private double response(
      Term term, double length, double[] from, double[] along, double[] before, double[] scratch) {
    Vectors.combine(1, from, length, along, scratch);
    term.prox(scratch, step, scratch);
    Vectors.axpy(-1, before, scratch);
    return Vectors.dot(along, scratch);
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
