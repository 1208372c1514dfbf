package dev.ell1.regression;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.regression.internal.design.CompressedRows;
import dev.ell1.regression.internal.design.Design;
import dev.ell1.regression.internal.design.GramLasso;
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

  private @Nullable CompressedRows compressed;
  private @Nullable GramLasso gramLasso;
  private @Nullable ProblemSeries series;

  /** An estimate with the solve that it came from. */
  record Solved(Estimate estimate, Problem problem, Solution solution) {}

  PathFollower(Setup setup, Design design, @Nullable CompressedRows compressed, Settings settings) {
    this.setup = setup;
    this.design = design;
    this.settings = settings;
    this.compressed = compressed;
    Penalties penalties = setup.penalties();
    this.sizePerPenalty = compressed == null ? 0 : penalties.sizePerPenalty(compressed::magnitude);
    if (compressed != null && penalties.isL1Norm() && Double.isFinite(sizePerPenalty)) {
      gramLasso = compressed.lasso(penalties.entryWeights(false), penalties.isNonnegative());
    }
    double[] response = design.rows().gather(setup.response().values);
    this.meanResponse =
        Vectors.dot(response, design.rows().weights()) / design.rows().totalWeight();
  }

  double lambdaMax() {
    return series().lambdaMax(settings);
  }

  /** Does what {@link #solve} does, but without a solver while a {@link GramLasso} will do. */
  Estimate estimate(double lambda, double lastLambda) {
    if (gramLasso != null && lambda > 0) {
      GramLasso.Point point = gramLasso.solve(lambda);
      double gap = point.gap() + gapIncrease(point.x(), point.objective(), point.misfit(), lambda);
      Status status = Status.STALLED.withError(gap, setup.tolerance());
      if (status.isSuccess()) {
        return new Estimate(coefficients(point.x()), status, gap, true);
      }
    }
    gramLasso = null;
    return solve(lambda, lastLambda).estimate();
  }

  /** Solves at a λ that is no larger than the one before, and no smaller than the last. */
  Solved solve(double lambda, double lastLambda) {
    double tolerance = setup.tolerance();
    boolean onRows = compressed == null;
    if (!series().isOpen()) {
      // Half of the tolerance is left for the rounding of the Gram matrix.
      series().open(lastLambda, onRows ? settings : settings.withTolerance(tolerance / 2), null);
    }
    Problem problem = series().problem(lambda);
    Solution solution = series().solve(problem, lambda);
    Certificate proof = solution.certificate();
    double[] x = solution.x();
    double gap = proof.gap() + gapIncrease(x, proof.objective(), proof.residualNorm(), lambda);
    if (onRows || (solution.status() == Status.OPTIMAL && gap <= tolerance)) {
      return new Solved(
          new Estimate(coefficients(x), solution.status(), gap, !onRows), problem, solution);
    }
    compressed = null;
    close();
    series().open(lastLambda, settings, x);
    return solve(lambda, lastLambda);
  }

  private double gapIncrease(double[] x, double objective, double misfit, double lambda) {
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

  private Coefficients coefficients(double[] x) {
    int outputs = setup.response().outputs;
    int n = design.features().count();
    double[] intercepts = new double[outputs];
    Column[] slopes = new Column[outputs];
    for (int c = 0; c < outputs; c++) {
      slopes[c] = slopes(x, c, outputs);
      double constant = x.length > n * outputs ? x[n * outputs + c] : 0;
      intercepts[c] =
          design.intercept(
              setup.spec().family.isLeastSquares() ? meanResponse : constant, slopes[c]);
    }
    return new Coefficients(intercepts, slopes, n);
  }

  private Column slopes(double[] x, int output, int outputs) {
    int[] support = new int[design.features().count()];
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
