package dev.ell1.regression;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.regression.internal.design.CompressedRows;
import dev.ell1.regression.internal.design.Design;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Follows the path of one training set as λ falls. It works on the compressed rows while they can
 * prove the tolerance, and on the rows themselves from then on.
 */
final class PathFollower implements AutoCloseable {
  private final Setup setup;
  private final Design design;
  private final Settings settings;
  private final double meanResponse;

  /**
   * The C of {@link Penalties#sizePerPenalty}, which bounds the rounding of the compressed rows.
   */
  private final double sizePerPenalty;

  /** Scratch space for the features of a fit. */
  private final int[] support;

  private @Nullable CompressedRows compressed;

  private @Nullable ProblemSeries series;

  private double[] x = {};
  private double[] y = {};

  /** An estimate with the solve that it came from. Its x and y are valid until the next. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Solved(Estimate estimate, Problem problem, Solution solution, double[] x, double[] y) {}

  PathFollower(Setup setup, Design design, @Nullable CompressedRows compressed, Settings settings) {
    this.setup = setup;
    this.design = design;
    this.settings = settings;
    this.compressed = compressed;
    this.support = new int[design.features().count()];
    Penalties penalties = setup.penalties();
    this.sizePerPenalty = compressed == null ? 0 : penalties.sizePerPenalty(compressed::magnitude);

    double[] response = design.rows().gather(setup.response().values);
    this.meanResponse =
        Vectors.dot(response, design.rows().weights()) / design.rows().totalWeight();
  }

  /**
   * Returns a follower of the same rows under another penalty, with at most so many steps a fit.
   */
  PathFollower under(Setup other, long steps) {
    return new PathFollower(
        other,
        design,
        compressed,
        settings.withMaxIterations(Math.min(steps, settings.maxIterations())));
  }

  double lambdaMax() {
    return series().lambdaMax(settings);
  }

  /** Solves at the λ of one rank. The values fall, and each call takes the next rank. */
  Solved solve(double[] lambdas, int rank) {
    return solve(lambdas, rank, null);
  }

  private Solved solve(double[] lambdas, int rank, double @Nullable [] start) {
    double tolerance = setup.tolerance();
    boolean onRows = compressed == null;
    if (!series().isOpen()) {
      // Half of the tolerance is left for the rounding of the Gram matrix.
      series()
          .open(
              Arrays.copyOfRange(lambdas, rank, lambdas.length),
              onRows ? settings : settings.withTolerance(tolerance / 2),
              start);
    }
    Problem problem = series().nextProblem();
    Solution solution = series().solveNext();
    Certificate proof = solution.certificate();
    x = x.length == problem.xLength() ? x : new double[problem.xLength()];
    y = y.length == problem.yLength() ? y : new double[problem.yLength()];
    solution.copyTo(x, y);
    double gap = proof.gap() + gapIncrease(proof.objective(), proof.residualNorm(), lambdas[rank]);
    if (onRows || (solution.status().isSuccess() && gap <= tolerance)) {
      return new Solved(
          new Estimate(coefficients(), solution.status(), gap, !onRows), problem, solution, x, y);
    }
    compressed = null;
    close();
    return solve(lambdas, rank, x);
  }

  private double gapIncrease(double objective, double misfit, double lambda) {
    return compressed == null
        ? 0
        : compressed.gapIncrease(x, objective, misfit, sizePerPenalty / lambda, setup.tolerance());
  }

  private ProblemSeries series() {
    if (series == null) {
      series = new ProblemSeries(setup, design, compressed);
    }
    return series;
  }

  private Coefficients coefficients() {
    int outputs = setup.response().outputs;
    int n = design.features().count();
    double[] intercepts = new double[outputs];
    Column[] slopes = new Column[outputs];
    for (int c = 0; c < outputs; c++) {
      slopes[c] = slopes(c, outputs);
      double constant = x.length > n * outputs ? x[n * outputs + c] : 0;
      intercepts[c] =
          design.intercept(
              setup.spec().family.isLeastSquares() ? meanResponse : constant, slopes[c]);
    }
    return new Coefficients(intercepts, slopes, n);
  }

  private Column slopes(int output, int outputs) {
    int count = 0;
    for (int j = 0; j < support.length; j++) {
      if (x[j * outputs + output] != 0 && design.factor(j) != 0) {
        support[count++] = j;
      }
    }
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      int j = support[k];
      values[k] = setup.penalties().inDataUnits(j, x[j * outputs + output], design.factor(j));
    }
    return Column.sparse(Arrays.copyOf(support, count), values, 0, count);
  }

  @Override
  public void close() {
    if (series != null) {
      series.close();
      series = null;
    }
  }
}
