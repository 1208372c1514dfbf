package dev.ell1.spark.internal.lasso;

import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.internal.standard.Spread;
import dev.ell1.internal.standard.Standardized;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spark.internal.operator.StoredMatrix;
import dev.ell1.spark.internal.store.BlockStore;
import java.util.Arrays;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * The estimator's objective as a lasso on standardised features, x = σβ, and the way back. Centring
 * eliminates the intercept. ell1's objective is the estimator's times the total weight.
 */
final class StandardProblem {
  /** A residual within this many ulp of the terms of a prediction is its rounding. */
  private static final double ROUNDING_ULPS = 4;

  private final Objective objective;
  private final Moments moments;
  private final int constantTerm;
  private final @Nullable SparseVector offset;
  private final boolean centred;
  private final double[] centres;
  private final double[] scales;

  /** The mean of the labels, and the rounding of that mean. */
  private final double[] labelShifts = new double[2];

  private final Problem problem;

  /**
   * States the problem.
   *
   * @param constantTerm the constant feature that stands for an intercept, or -1
   * @param offset what was subtracted from each row before it was cached
   */
  StandardProblem(
      Objective objective,
      BlockStore rows,
      double[] roots,
      Moments moments,
      int constantTerm,
      @Nullable SparseVector offset) {
    this.objective = objective;
    this.moments = moments;
    this.constantTerm = constantTerm;
    this.offset = offset;
    centred = objective.fitIntercept() || constantTerm >= 0;
    int n = rows.length();
    centres = new double[n];
    scales = new double[n];
    double[] weights = new double[n];
    for (int j = 0; j < n; j++) {
      Spread feature = moments.spreads.get(j);
      // A constant adds nothing to an intercept. Without one it is a feature like any other.
      double size =
          !feature.isConstant() ? feature.deviation() : centred ? 0 : Math.abs(feature.mean());
      centres[j] = centred ? feature.mean() : 0;
      scales[j] = size < Double.MIN_NORMAL ? 0 : 1 / size;
      weights[j] =
          scales[j] == 0 ? Double.POSITIVE_INFINITY : objective.standardization() ? 1 : scales[j];
    }
    double[] b = rows.labels();
    double labelScale = centreLabels(b, roots);
    if (!centred) {
      b = rows.labels();
    }
    Vectors.multiply(roots, b, b);
    LinearOperator a = new Standardized(new StoredMatrix(rows, true), roots, centres, scales);
    double factor = objective.regParam() * moments.totalWeight;
    double ridge = labelScale == 0 ? 0 : factor * (1 - objective.elasticNetParam()) / labelScale;
    if (ridge > 0) {
      double root = Math.sqrt(ridge);
      a =
          new RidgeRows(
              a, Arrays.stream(weights).map(w -> Double.isFinite(w) ? root * w : 0).toArray());
      b = Arrays.copyOf(b, a.rowCount());
    }
    problem = Problem.lasso(a, b, factor * objective.elasticNetParam()).withWeights(weights);
  }

  /**
   * Subtracts the weighted mean in two rounds, of which the second removes the first's rounding.
   * Returns the deviation, or as in MLlib the absolute value of a label that is constant.
   */
  private double centreLabels(double[] labels, double[] roots) {
    double[] weights = new double[roots.length];
    Vectors.multiply(roots, roots, weights);
    for (int round = 0; round < labelShifts.length; round++) {
      double shift = Vectors.dot(weights, labels) / moments.totalWeight;
      Arrays.setAll(labels, i -> labels[i] - shift);
      labelShifts[round] = shift;
    }
    Vectors.multiply(roots, labels, weights);
    Spread spread =
        new Spread(labelShifts[0], Vectors.norm(weights) / Math.sqrt(moments.totalWeight));
    return spread.isConstant() ? Math.abs(spread.mean()) : spread.deviation();
  }

  Problem problem() {
    return problem;
  }

  /** Returns the model of a solution, with the certificate of the numbers that the model holds. */
  Fitted model(Solution solution, double tolerance, long passes) {
    double[] coefficients = solution.x();
    Vectors.multiply(scales, coefficients, coefficients);
    boolean unpenalised = objective.regParam() == 0 || Vectors.norm(coefficients) == 0;
    Intercept best = bestIntercept(coefficients);
    double constant = constantTerm < 0 ? 1 : moments.spreads.get(constantTerm).mean();
    double stored = best.value() / constant;
    if (constantTerm >= 0) {
      coefficients[constantTerm] = stored;
    }
    // The residuals have the mean 0, so an error in the intercept adds just half of its square.
    double error = best.distanceTo(stored, constant);
    double excess = error * error / 2;
    Certificate proof = solution.certificate();
    double value = proof.objective() / moments.totalWeight + excess;
    boolean exactFit =
        unpenalised && Math.sqrt(2 * value) <= ROUNDING_ULPS * Math.ulp(best.magnitude());
    double gap = excess == 0 || exactFit ? proof.gap() : proof.gap() + excess / value;
    boolean lost = solution.status() == Status.OPTIMAL && gap > Math.max(tolerance, proof.gap());
    return new Fitted(
        new DenseVector(coefficients).compressed(),
        constantTerm < 0 ? stored : 0,
        lost ? Status.STALLED : solution.status(),
        value,
        proof.dualValue() / moments.totalWeight,
        gap,
        passes);
  }

  private Intercept bestIntercept(double[] coefficients) {
    Intercept intercept = new Intercept();
    if (centred) {
      Arrays.stream(labelShifts).forEach(intercept::add);
      intercept.subtractDot(centres, coefficients);
    }
    if (offset != null) {
      intercept.subtractDot(offset.toArray(), coefficients);
    }
    return intercept;
  }
}
