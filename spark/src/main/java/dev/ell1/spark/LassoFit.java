package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.internal.standard.Standardized;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spark.internal.block.VectorViews;
import dev.ell1.spark.internal.lasso.Moments;
import dev.ell1.spark.internal.store.BlockStore;
import dev.ell1.spark.internal.store.SourceChangedException;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One fit of a {@link LassoRegression}: from MLlib's objective to ell1's, and from its answer back.
 */
final class LassoFit {
  /**
   * Centring implicitly costs the Gram matrix the square of mean/deviation in accuracy. A feature
   * beyond this ratio, such as a timestamp, is centred in the cache. It has almost no zeros.
   */
  private static final double FAR_FROM_ZERO = 100;

  /** How often the data is read afresh after it came back in another order. */
  private static final int MOST_RESTARTS = 3;

  private final LassoRegression params;
  private final JavaRDD<Row> records;
  private final Settings settings;
  private @Nullable SparseVector offset;
  private long earlierPasses;

  LassoFit(LassoRegression params, JavaRDD<Row> records, Settings settings) {
    this.settings = settings;
    this.params = params;
    this.records = records;
  }

  LassoRegressionModel run() {
    for (int restarts = 0; ; ) {
      BlockStore rows = BlockStore.read(records, "Row", offset);
      try (rows) {
        double[] roots = rows.rootWeights();
        check(Vectors.norm(roots) > 0, "Every row has the weight 0; one must be positive.");
        Moments moments = new Moments(rows, roots);
        SparseVector far = farMeans(moments);
        if (offset != null || !params.getFitIntercept() || far.numActives() == 0) {
          return solve(rows, roots, moments);
        }
        offset = far;
      } catch (SourceChangedException changed) {
        // The order of the rows, which a shuffle does not keep, means nothing to a regression.
        if (++restarts > MOST_RESTARTS) {
          throw changed;
        }
      }
      earlierPasses += rows.passes();
    }
  }

  private static SparseVector farMeans(Moments moments) {
    double[] far = new double[moments.means.length];
    for (int j = 0; j < far.length; j++) {
      double deviation = moments.deviations[j];
      boolean isFar = deviation > 0 && Math.abs(moments.means[j]) > FAR_FROM_ZERO * deviation;
      far[j] = isFar ? moments.means[j] : 0;
    }
    return new DenseVector(far).toSparse();
  }

  /** Solves for x = σβ. ell1's objective is MLlib's times the total weight. */
  private LassoRegressionModel solve(BlockStore rows, double[] roots, Moments moments) {
    int n = rows.length();
    double[] centres = params.getFitIntercept() ? moments.means : new double[n];
    double[] scales = new double[n];
    double[] weights = new double[n];
    for (int j = 0; j < n; j++) {
      boolean constant = moments.deviations[j] == 0;
      scales[j] = constant ? 0 : 1 / moments.deviations[j];
      weights[j] =
          constant ? Double.POSITIVE_INFINITY : params.getStandardization() ? 1 : scales[j];
    }
    double[] b = rows.labels();
    double labelMean = params.getFitIntercept() ? centre(b, roots, moments.totalWeight) : 0;
    Vectors.multiply(roots, b, b);
    LinearOperator a = new Standardized(new SparkMatrix(rows, true), roots, centres, scales);
    Solution solution =
        solve(Problem.lasso(a, b, params.getRegParam() * moments.totalWeight).withWeights(weights));

    double[] coefficients = solution.x();
    Vectors.multiply(scales, coefficients, coefficients);
    double intercept = labelMean - Vectors.dot(centres, coefficients);
    if (offset != null) {
      intercept -= VectorViews.of(offset).dot(coefficients);
    }
    Certificate proof = solution.certificate();
    return new LassoRegressionModel(
        params.uid(),
        new DenseVector(coefficients).compressed(),
        intercept,
        new LassoRegressionModel.Proof(
            solution.status(),
            proof.objective() / moments.totalWeight,
            proof.dualValue() / moments.totalWeight,
            proof.gap(),
            earlierPasses + rows.passes()));
  }

  private Solution solve(Problem problem) {
    Solution solution =
        Solvers.installed().select(params.getSolver(), problem, settings).solve(problem, settings);
    if (solution.status() == Status.CANCELLED) {
      throw new CancellationException("The fit was cancelled.");
    }
    return solution;
  }

  /** Subtracts the weighted mean and returns it. A second round removes the first's rounding. */
  private static double centre(double[] labels, double[] roots, double totalWeight) {
    double[] weights = new double[roots.length];
    Vectors.multiply(roots, roots, weights);
    double mean = 0;
    for (int round = 0; round < 2; round++) {
      double shift = Vectors.dot(weights, labels) / totalWeight;
      Arrays.setAll(labels, i -> labels[i] - shift);
      mean += shift;
    }
    return mean;
  }
}
