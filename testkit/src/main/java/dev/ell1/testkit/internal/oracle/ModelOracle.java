package dev.ell1.testkit.internal.oracle;

import dev.ell1.linear.Field;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The six models, straight from their definitions. It shares no arithmetic with the certificate or
 * with the terms that solvers call, so a fault in those cannot hide itself.
 */
final class ModelOracle extends Oracle {
  private static final int BISECTIONS = 100;

  ModelOracle(Problem problem) {
    super(problem);
  }

  @Override
  public double penalty(double[] x) {
    double norm = weightedNorm(x);
    if (norm == Double.POSITIVE_INFINITY) {
      return norm;
    }
    return problem.model() == Model.BALL ? 0 : problem.lambda() * norm;
  }

  @Override
  double beyondBall(double[] x) {
    double excess = problem.model() == Model.BALL ? weightedNorm(x) - problem.tau() : 0;
    return excess <= 0 ? 0 : excess / problem.tau();
  }

  @Override
  double roundingOfZero() {
    return fidelity(PlainVectors.times(ROUNDING, b));
  }

  @Override
  boolean hasZeroWeight(int entry) {
    return weight(entry) == 0;
  }

  @Override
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

  @Override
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

  @Override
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
