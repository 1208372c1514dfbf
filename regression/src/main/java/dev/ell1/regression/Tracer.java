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
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Follows the path of one training set as λ falls. It works on the compressed rows while they can
 * prove the tolerance, and on the rows themselves from then on.
 */
final class Tracer implements AutoCloseable {
  private final Setup setup;
  private final Design design;
  private final Settings settings;
  private final double meanResponse;
  private final double reach;
  private @Nullable CompressedRows compressed;
  private ProblemSeries series;

  Tracer(Setup setup, Design design, @Nullable CompressedRows compressed, Settings settings) {
    this.setup = setup;
    this.design = design;
    this.settings = settings;
    this.compressed = compressed;
    this.series = new ProblemSeries(setup, design, compressed);
    this.reach = compressed == null ? 0 : setup.penalties().reach(compressed::magnitude);
    double[] response = design.rows().gather(setup.response().values);
    this.meanResponse =
        Vectors.dot(response, design.rows().weights()) / design.rows().totalWeight();
  }

  double lambdaMax() {
    return series.lambdaMax(settings);
  }

  /** Solves at a λ that is no larger than the one before, and no smaller than the last. */
  Estimate solve(double lambda, double lastLambda) {
    double tolerance = setup.tolerance();
    if (!series.isOpen()) {
      // Half of the tolerance is left for the rounding of the Gram matrix.
      series.open(
          lastLambda, compressed == null ? settings : settings.withTolerance(tolerance / 2), null);
    }
    Problem problem = series.problem(lambda);
    Solution solution = series.solve(problem, lambda);
    Certificate proof = solution.certificate();
    double[] x = solution.x();
    if (compressed == null) {
      return new Estimate(problem, solution, coefficients(x), proof.gap(), false);
    }
    double gap =
        proof.gap()
            + compressed.gapIncrease(
                x, proof.objective(), proof.residualNorm(), reach / lambda, tolerance);
    if (solution.status() == Status.OPTIMAL && gap <= tolerance) {
      return new Estimate(problem, solution, coefficients(x), gap, true);
    }
    compressed = null;
    series.close();
    series = new ProblemSeries(setup, design, null);
    series.open(lastLambda, settings, x);
    return solve(lambda, lastLambda);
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
    series.close();
  }
}
