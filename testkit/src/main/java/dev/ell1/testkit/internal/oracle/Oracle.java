package dev.ell1.testkit.internal.oracle;

import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The models, straight from their definitions. It shares no arithmetic with the certificate or with
 * the terms that solvers call, so a fault in those cannot hide itself.
 */
public final class Oracle {
  private static final int BISECTIONS = 100;

  /** The rounding of b − Ax as a share of b, with room for long sums in which digits cancel. */
  private static final double ROUNDING = 1e-12;

  public final Operator a;
  public final double[] b;
  private final Problem problem;

  public Oracle(Problem problem) {
    this.problem = problem;
    a = Operators.of(problem.operator());
    b = problem.data();
  }

  public double[] residual(double[] x) {
    return PlainVectors.plus(b, -1, a.apply(x));
  }

  /** Returns the objective, which is +∞ if x is negative or nonzero where it must not be. */
  public double objective(double[] x) {
    return penalty(x) + fidelity(residual(x));
  }

  /** Returns the term on x. A ball counts 0, even where x is outside it. */
  public double penalty(double[] x) {
    double norm = weightedNorm(x);
    if (norm == Double.POSITIVE_INFINITY) {
      return norm;
    }
    return problem.model() == Model.BALL ? 0 : problem.lambda() * norm;
  }

  /** Returns (‖r‖ − ε)₊/‖b‖ or (‖x‖w − τ)₊/τ. {@link ExactOracle} also weighs each equation. */
  public double infeasibility(double[] x) {
    boolean ball = problem.model() == Model.BALL;
    double excess = ball ? weightedNorm(x) - problem.tau() : excess(residual(x));
    return excess <= 0 ? 0 : excess / (ball ? problem.tau() : PlainVectors.norm(b));
  }

  /** Returns the distance from r to the residuals that are allowed. */
  double excess(double[] r) {
    return problem.fidelity().isConstraint()
        ? Math.max(0, PlainVectors.norm(r) - problem.epsilon())
        : 0;
  }

  boolean isConstrained() {
    return problem.fidelity().isConstraint() || problem.model() == Model.BALL;
  }

  boolean hasZeroWeight(int entry) {
    return weight(entry) == 0;
  }

  /**
   * Returns how much of an objective a tolerance leaves open, at a point with dual y. The gap
   * leaves its share of P. A relative change δ of b is worth up to δ‖b‖‖y‖, where δ is the
   * tolerance under a constraint and otherwise the rounding. The factor 4 covers a ball, where ‖Ax‖
   * may be 2‖b‖.
   */
  public double slack(double tolerance, double objective, double[] y) {
    double change = isConstrained() ? tolerance : Math.min(tolerance, ROUNDING);
    double worth = PlainVectors.norm(b) * PlainVectors.norm(y);
    return 4 * (tolerance * objective + change * worth) + fidelity(PlainVectors.times(ROUNDING, b));
  }

  /** Returns the proximity operator of t times the penalty. */
  public double[] proxOfPenalty(double[] v, double t) {
    if (problem.model() != Model.BALL) {
      return soft(v, t * problem.lambda());
    }
    double low = 0;
    double high = 0;
    for (int j = 0; j < a.columnCount(); j++) {
      high = weight(j) > 0 ? Math.max(high, modulus(v, j, a.domain()) / weight(j)) : high;
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (weightedNorm(soft(v, middle)) > problem.tau()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return soft(v, high);
  }

  /** Returns the proximity operator of t times the fidelity. */
  public double[] proxOfFidelity(double[] v, double t) {
    double norm = PlainVectors.norm(v);
    double outside = norm <= problem.epsilon() ? 0 : 1 - problem.epsilon() / norm;
    return switch (problem.model()) {
      case BP, BPDN -> PlainVectors.times(1 - outside, v);
      case LASSO, ENVELOPE, BALL ->
          PlainVectors.times(1 / (1 + t) + (1 - outside) * t / (1 + t), v);
      default -> shorten(v, a.range(), i -> t);
    };
  }

  /** Returns the term on r. A constraint counts 0. */
  public double fidelity(double[] r) {
    return switch (problem.model()) {
      case BP, BPDN -> 0;
      case LASSO, ENVELOPE, BALL ->
          Math.pow(Math.max(0, PlainVectors.norm(r) - problem.epsilon()), 2) / 2;
      default -> IntStream.range(0, a.rowCount()).mapToDouble(i -> modulus(r, i, a.range())).sum();
    };
  }

  private double weightedNorm(double[] x) {
    double sum = 0;
    for (int j = 0; j < a.columnCount(); j++) {
      double modulus = modulus(x, j, a.domain());
      if (problem.norm().isNonnegative() && x[j] < 0) {
        return Double.POSITIVE_INFINITY;
      }
      sum += modulus == 0 ? 0 : weight(j) * modulus;
    }
    return sum;
  }

  private double[] soft(double[] v, double threshold) {
    double[] allowed =
        problem.norm().isNonnegative() ? Arrays.stream(v).map(e -> Math.max(0, e)).toArray() : v;
    return shorten(
        allowed, a.domain(), j -> Double.isInfinite(weight(j)) ? weight(j) : threshold * weight(j));
  }

  private static double[] shorten(double[] v, Field field, IntToDoubleFunction amount) {
    double[] shortened = new double[v.length];
    for (int p = 0; p < v.length; p++) {
      double modulus = modulus(v, p / field.width(), field);
      double kept = modulus - amount.applyAsDouble(p / field.width());
      shortened[p] = kept <= 0 ? 0 : v[p] * kept / modulus;
    }
    return shortened;
  }

  private static double modulus(double[] v, int entry, Field field) {
    return field == Field.REAL ? Math.abs(v[entry]) : Math.hypot(v[2 * entry], v[2 * entry + 1]);
  }

  private double weight(int entry) {
    return problem.norm().weight(entry);
  }
}
