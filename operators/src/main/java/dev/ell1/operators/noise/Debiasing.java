package dev.ell1.operators.noise;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.internal.check.Inputs;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Penalty;
import dev.ell1.toolbox.LeastSquares;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Undoes the shrinkage of an l1 answer: least squares on the entries that it chose. The result is
 * an estimate of the signal, not an optimum, so the certificate belongs to the x that went in.
 */
public final class Debiasing {
  /** Conjugate gradients end when the gradient on unit columns is this share of ‖b‖. */
  private static final double TOLERANCE = 1e-14;

  /** Exact arithmetic would need one step for each unknown. */
  private static final int STEPS_PER_UNKNOWN = 20;

  private Debiasing() {}

  /** Returns {@link #refit(Problem, double[], double)} on all the nonzero entries of x. */
  public static Optional<double[]> refit(Problem problem, double[] x) {
    return refit(problem, x, 0);
  }

  /**
   * Returns the minimiser of ‖b − Ax‖ over the entries of x whose modulus is above the threshold,
   * or that are nonzero and unpenalised. The others are 0. If x must be nonnegative, entries that
   * turn negative are dropped and the rest fitted again. It takes two products for each step of
   * conjugate gradients.
   *
   * @return empty if no entry is chosen, or more than b can determine
   */
  public static Optional<double[]> refit(Problem problem, double[] x, double threshold) {
    check(threshold >= 0, "The threshold is %s; it must be 0 or more.", threshold);
    double[] given = Inputs.domainVector("x", x, problem.operator());
    Field field = problem.operator().domain();
    Penalty penalty = problem.penalty();
    IntPredicate chosen =
        j -> !penalty.isFixed(j) && field.modulus(given, j) > (penalty.isFree(j) ? 0 : threshold);
    int[] support =
        IntStream.range(0, x.length).filter(k -> chosen.test(k / field.width())).toArray();
    if (support.length == 0 || support.length > problem.yLength()) {
      return Optional.empty();
    }
    try (Products products = problem.operator().open(Execution.serial())) {
      double[] norms = NormEstimate.ofColumns(products, x.length, problem.yLength());
      while (true) {
        double[] fitted = fit(products, problem.data(), given, support, norms);
        int[] kept = Arrays.stream(support).filter(k -> fitted[k] >= 0).toArray();
        if (!penalty.isNonnegative() || kept.length == support.length) {
          return Optional.of(fitted);
        }
        support = kept;
      }
    }
  }

  private static double[] fit(
      Products products, double[] b, double[] start, int[] support, double[] norms) {
    double[] x = new double[start.length];
    double[] scales = new double[support.length];
    for (int k = 0; k < support.length; k++) {
      x[support[k]] = start[support[k]];
      scales[k] = norms[support[k]] == 0 ? 0 : 1 / norms[support[k]];
    }
    double[] residual = new double[b.length];
    double[] back = new double[x.length];
    products.apply(x, residual);
    Vectors.subtract(b, residual, residual);
    products.adjoint(residual, back);
    LeastSquares solver = new LeastSquares(products, support, scales, residual, back);
    double goal = TOLERANCE * Math.max(Vectors.norm(b), Vectors.norm(residual));
    long left = (long) STEPS_PER_UNKNOWN * support.length;
    while (left > 0 && solver.gradientMax() > goal && solver.step()) {
      left--;
    }
    solver.addTo(x);
    return x;
  }
}
