package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Trial.SETTINGS;
import static dev.ell1.testkit.internal.law.Violation.require;

import dev.ell1.Solution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.planted.Trait;
import java.util.Arrays;

/**
 * The law of a heuristic: from Gaussian measurements, well inside the region where l1 minimisation
 * succeeds, the answer that it returns is the sparse x that was measured.
 */
public final class RandomRecovery {
  /** ‖noise‖/‖Ax‖ in the models that allow for noise, and λ/‖Aᴴb‖∞. */
  private static final double NOISE = 1e-3;

  /** The relative error of x that counts as recovery without noise, and with it. */
  private static final double EXACT = 1e-4;

  private static final double NOISY = 0.05;

  /** A heuristic succeeds only with high probability, so it must on most of this many matrices. */
  private static final int MATRICES = 3;

  private static final int STEPS = 2000;

  private RandomRecovery() {}

  public static void recovers(Trial trial) {
    double[] x = trial.planted.x();
    double allowed = trial.problem.model() == Model.BP ? EXACT : NOISY;
    int misses = 0;
    for (int hits = 0; hits <= MATRICES / 2; ) {
      Solution solution = trial.solve(measured(trial), SETTINGS.withMaxIterations(STEPS));
      double error = PlainVectors.distance(solution.x(), x) / PlainVectors.norm(x);
      hits += error <= allowed ? 1 : 0;
      misses += error <= allowed ? 0 : 1;
      require(
          misses <= MATRICES / 2,
          "On %s Gaussian matrices of %s it missed x. The last time, the relative error was %s,"
              + " where at most %s is allowed, and it ended as %s.",
          misses,
          misses + hits,
          error,
          allowed,
          solution);
    }
  }

  /** Returns the trial's problem with another A, whose entries are independent, and b from it. */
  private static Problem measured(Trial trial) {
    Field field = trial.problem.operator().range();
    int rows = trial.get(Trait.ROWS);
    boolean orthonormal = trial.get(Trait.ORTHONORMAL);
    double unit = StrictMath.pow(10, trial.get(Trait.A_EXPONENT));
    double[][] lines = new double[rows][];
    double entry = unit / Math.sqrt(field.length(rows));
    Arrays.setAll(
        lines,
        i ->
            PlainVectors.times(
                entry, PlainVectors.gaussian(trial.random, trial.get(Trait.COLUMNS), field)));
    if (orthonormal) {
      PlainVectors.orthonormalise(lines);
    }
    Operator a =
        Matrices.of(Matrices.transposed(lines), field, trial.get(Trait.STORAGE), orthonormal);
    Problem problem = trial.problem.withSystem(a, trial.oracle.b);
    Operator acting = Operators.of(problem.operator());
    double[] image = acting.apply(trial.planted.x());
    Model model = problem.model();
    double size = model == Model.BP ? 0 : NOISE * PlainVectors.norm(image);
    double[] noise = PlainVectors.narrow(PlainVectors.gaussian(trial.random, rows, field), field);
    problem = problem.withData(PlainVectors.plus(image, size / PlainVectors.norm(noise), noise));
    problem = model.hasEpsilon() ? problem.withEpsilon(size) : problem;
    double top = Vectors.normInf(acting.applyAdjoint(image), acting.domain());
    return model.hasLambda()
        ? problem.withLambda(model == Model.L1L1 ? unit : NOISE * top)
        : problem;
  }
}
