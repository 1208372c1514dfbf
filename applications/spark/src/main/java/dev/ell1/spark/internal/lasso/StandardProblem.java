package dev.ell1.spark.internal.lasso;

import com.google.common.primitives.Doubles;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.internal.algebra.Compensated;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.standard.Spread;
import dev.ell1.internal.standard.Standardized;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.ElasticNet;
import dev.ell1.prox.Groups;
import dev.ell1.prox.SquaredLoss;
import dev.ell1.spark.internal.operator.StoredMatrix;
import dev.ell1.spark.internal.store.BlockStore;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * The estimator's objective as a problem on standardised features, x = σβ, and the way back.
 * Centring eliminates the intercept. ell1's objective is the estimator's times the total weight.
 */
final class StandardProblem {
  /** A residual within this many ulp of the terms of a prediction is its rounding. */
  private static final double ROUNDING_ULPS = 4;

  /** The limit of MLlib's own normal equations. Their triangle then takes 67 MB. */
  private static final int MOST_DIRECT_FEATURES = 4096;

  private final Objective objective;
  private final Moments moments;
  private final int constantTerm;
  private final @Nullable SparseVector offset;
  private final boolean centred;
  private final double[] centres;
  private final double[] scales;

  /** The mean of the labels, and the rounding of that mean. */
  private final double[] labelShifts = new double[2];

  /** The factor of each xⱼ²/2 in the penalty. */
  private final double[] ridges;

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
    double lambda = factor * objective.elasticNetParam();
    ridges = Arrays.stream(weights).map(w -> Double.isFinite(w) ? ridge * w * w : 0).toArray();
    if (ridge == 0) {
      problem = Problem.lasso(a, b, lambda).withWeights(weights);
    } else if (lambda > 0) {
      // Rows √ridge·I, with zeros below b, make the elastic net a lasso (Zou and Hastie,
      // "Regularization and
      // variable selection via the elastic net", J. R. Statist. Soc. B 67, 2005, lemma 1).
      double[] diagonal = Arrays.stream(ridges).map(Math::sqrt).toArray();
      Operator taller = Operators.of(a).stack(Operators.identity(n).scaleColumns(diagonal));
      problem =
          Problem.lasso(taller, Arrays.copyOf(b, taller.rowCount()), lambda).withWeights(weights);
    } else {
      // As a lasso with λ = 0, the certificate would have to project y off every column.
      Groups features =
          Groups.singletons(Field.REAL, n)
              .withWeights(Arrays.stream(weights).map(w -> w * w).toArray());
      problem = Problem.composite(a, b, new SquaredLoss(), new ElasticNet(features, 0, ridge));
    }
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

  /**
   * Returns the solution of a ridge regression from its normal equations, in two passes. It is
   * empty for any other problem, and if there are too many features.
   */
  Optional<double[]> directSolution() {
    int n = scales.length;
    if (problem.model() != Model.COMPOSITE || n > MOST_DIRECT_FEATURES) {
      return Optional.empty();
    }
    Execution execution = Execution.serial();
    try (Products products = problem.operator().open(execution)) {
      double[][] gram = products.columns().gram(IntStream.range(0, n).toArray());
      IntStream.range(0, n).forEach(j -> gram[j][j] += ridges[j]);
      Cholesky.factor(gram, 0, n, Math.ulp(1.0), execution);
      double[] x = new double[n];
      products.adjoint(problem.data(), x);
      Cholesky.solve(gram, n, x);
      return Optional.of(x);
    }
  }

  /** Returns the model of a solution, with the certificate of the numbers that the model holds. */
  Fitted model(
      double[] x, Status status, String message, Certificate proof, double tolerance, long passes) {
    double[] coefficients = new double[x.length];
    Vectors.multiply(scales, x, coefficients);
    boolean unpenalised = objective.regParam() == 0 || Vectors.norm(coefficients) == 0;
    double constant = constantTerm < 0 ? 1 : moments.spreads.get(constantTerm).mean();
    // The best intercept is ⟨terms, factors⟩. With time stamps in the data, its rounding can show.
    double[] shifts = offset == null ? new double[x.length] : offset.toArray();
    double[] terms =
        Doubles.concat(centres, shifts, centred ? labelShifts : new double[2], new double[1]);
    double[] factors = Doubles.concat(coefficients, coefficients, new double[] {-1, -1, constant});
    Vectors.scale(-1, factors, factors);
    double stored = Compensated.dot(Column.dense(terms), factors, null) / constant;
    double magnitude =
        IntStream.range(0, terms.length).mapToDouble(k -> Math.abs(terms[k] * factors[k])).sum();
    if (constantTerm >= 0) {
      coefficients[constantTerm] = stored;
    }
    // The residuals have the mean 0, so an error in the intercept adds just half of its square.
    terms[terms.length - 1] = stored;
    double error = Compensated.dot(Column.dense(terms), factors, null);
    double excess = error * error / 2;
    double value = proof.objective() / moments.totalWeight + excess;
    boolean exactFit = unpenalised && Math.sqrt(2 * value) <= ROUNDING_ULPS * Math.ulp(magnitude);
    double gap = excess == 0 || exactFit ? proof.gap() : proof.gap() + excess / value;
    Status held =
        status == Status.OPTIMAL ? status.withError(gap, Math.max(tolerance, proof.gap())) : status;
    return new Fitted(
        new DenseVector(coefficients).compressed(),
        constantTerm < 0 ? stored : 0,
        held,
        held != status
            ? "Rounding the intercept costs more than tol. Centre the features and labels."
            : message,
        value,
        proof.dualValue() / moments.totalWeight,
        gap,
        passes);
  }
}
