package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.internal.algebra.Compensated;
import dev.ell1.internal.standard.Spread;
import dev.ell1.internal.standard.Standardized;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.prox.ElasticNet;
import dev.ell1.prox.Groups;
import dev.ell1.spark.internal.store.BlockStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.DenseVector;

/**
 * The estimator's objective as problems on standardised features, x = σβ, and the way back. Under
 * least squares centring eliminates the intercept; otherwise it is an entry of x. ell1's objective
 * is the estimator's times the total weight.
 */
final class StandardProblem {
  /** A residual within this many ulp of the terms of a prediction is its rounding. */
  private static final double ROUNDING_ULPS = 4;

  /** A threshold below this share of the labels' scale is lost in the rounding of Aᵀy. */
  private static final double LEAST_THRESHOLD = 2e-10;

  /** The estimator's names for the parameters that a solution's advice may name. */
  private static final Map<String, String> PARAMS =
      Map.of(
          "max-iterations", "maxIter", "tol", "tol", "lambda-ratio", "regParam over its maximum");

  /**
   * The rows as the executors hold them.
   *
   * @param shifts what was subtracted from each before it was cached
   * @param constantTerm the constant feature that is the intercept, or -1
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record CachedRows(BlockStore store, double[] shifts, int constantTerm) {}

  private final CachedRows rows;
  private final Link link;
  private final boolean standardization;
  private final List<Double> given;
  private final Moments moments;
  private final double alpha;
  private final boolean squared;
  private final boolean centred;
  private final double[] centres;
  private final double[] scales;

  /** The factor of each |xⱼ| in the penalty. That of xⱼ² is its square. */
  private final double[] weights;

  /** The mean of the labels, and the rounding of that mean. */
  private final double[] labelShifts = new double[2];

  /** What divides the ridge term. */
  private final double labelScale;

  /** The problem under the l1 norm alone, at λ = 1. */
  final Problem template;

  /** The fit without features. */
  final double[] start;

  StandardProblem(CachedRows rows, Fitting fitting, Moments moments) {
    this.rows = rows;
    this.moments = moments;
    link = fitting.link;
    standardization = fitting.params.getStandardization();
    given = fitting.given;
    alpha = fitting.params.getElasticNetParam();
    squared = link == Link.IDENTITY;
    centred = rows.constantTerm >= 0;
    int n = moments.spreads.size();
    start = new double[n];
    centres = new double[n];
    scales = new double[n];
    weights = new double[n];
    double[] b = rows.store.numbers(0);
    double deviation = centreLabels(b);
    labelScale = squared ? deviation : 1;
    // MLlib's logistic regression takes the unbiased deviation.
    double share = Math.pow(Vectors.norm(moments.weights) / moments.totalWeight, 2);
    double factor = link == Link.LOGIT && share < 1 ? 1 / Math.sqrt(1 - share) : 1;
    IntStream.range(0, n).forEach(j -> standardise(j, factor));
    if (centred && !squared) {
      scales[rows.constantTerm] = 1 / moments.spreads.get(rows.constantTerm).mean();
      weights[rows.constantTerm] = 0;
      start[rows.constantTerm] = link.predictor(labelShifts[0] + labelShifts[1]);
      String refusal = "Every row that counts has the label %s, so the best intercept is infinite.";
      check(Vectors.isFinite(start), refusal, Math.rint(labelShifts[0]));
    }
    b = squared && centred ? b : rows.store.numbers(0);
    double[] u = Arrays.stream(moments.weights).map(squared ? Math::sqrt : Math::signum).toArray();
    Vectors.multiply(u, b, b);
    LinearOperator a = new Standardized(new SparkMatrix(rows.store, true, u), u, centres, scales);

    template =
        squared
            ? Problem.lasso(a, b, 1).withWeights(weights)
            : Problem.composite(
                a, b, link.loss.withRowWeights(moments.weights), groups(1).times(1));
  }

  private void standardise(int j, double factor) {
    Spread feature = moments.spreads.get(j);
    // A constant adds nothing to an intercept. Without one it is a feature like any other.
    boolean idle = centred || j == scales.length - 1;
    double size =
        !feature.isConstant() ? factor * feature.deviation() : idle ? 0 : Math.abs(feature.mean());
    // Beside an intercept in x, only features that are mostly nonzero gain from centring.
    centres[j] =
        centred && size > 0 && (squared || Math.abs(feature.mean()) > size) ? feature.mean() : 0;
    // ElasticNet has one weight for both of its terms, which only unscaled features then share.
    boolean scaled = standardization || alpha == 0 || alpha == 1 || stacksRidge();
    scales[j] = size < Double.MIN_NORMAL ? 0 : scaled ? 1 / size : 1;
    weights[j] = scales[j] == 0 ? Double.POSITIVE_INFINITY : standardization ? 1 : scales[j];
    boolean single = given.size() == 1 && (alpha == 1 || stacksRidge());
    boolean huge = single && weights[j] < 1e-3 && moments.weights.length > weights.length;
    if (huge && given.get(0) * weights[j] < LEAST_THRESHOLD * labelScale) {
      // The bound holds without this feature's penalty, which the model adds to the objective.
      weights[j] = 0;
    }
  }

  /** A single elastic net is posed as a lasso, which more solvers take. A path needs one matrix. */
  private boolean stacksRidge() {
    return squared && given.size() == 1 && alpha > 0;
  }

  private Groups groups(int power) {
    return Groups.singletons(Field.REAL, weights.length)
        .withWeights(Arrays.stream(weights).map(w -> power == 1 ? w : w * w).toArray());
  }

  /**
   * Subtracts the weighted mean in two rounds, of which the second removes the first's rounding.
   * Returns the deviation, or as in MLlib the absolute value of a label that is constant.
   */
  private double centreLabels(double[] labels) {
    for (int round = 0; round < labelShifts.length; round++) {
      double shift = Vectors.dot(moments.weights, labels) / moments.totalWeight;
      Arrays.setAll(labels, i -> labels[i] - shift);
      labelShifts[round] = shift;
    }
    double norm =
        Column.dense(labels).times(Arrays.stream(moments.weights).map(Math::sqrt).toArray()).norm();
    Spread spread = new Spread(labelShifts[0], norm / Math.sqrt(moments.totalWeight));
    return spread.isConstant() ? Math.abs(spread.mean()) : spread.deviation();
  }

  List<Problem> problems(List<Double> regParams) {
    Groups features = groups(alpha == 0 ? 2 : 1);
    Problem composite =
        squared && alpha < 1
            ? Problem.composite(template.operator(), template.data(), link.loss, features.times(1))
            : template;
    List<Problem> problems = new ArrayList<>();
    for (double regParam : regParams) {
      double lambda = regParam * moments.totalWeight * alpha;
      double ridge =
          labelScale == 0 ? 0 : regParam * moments.totalWeight * (1 - alpha) / labelScale;
      problems.add(
          ridge == 0
              ? template.withLambda(lambda)
              : stacksRidge()
                  ? stacked(lambda, ridge)
                  : composite.withPenalty(new ElasticNet(features, lambda, ridge)));
    }
    return problems;
  }

  /**
   * Rows √ridge·I, with zeros below b, make the elastic net a lasso (Zou and Hastie,
   * "Regularization and variable selection via the elastic net", J. R. Statist. Soc. B 67, 2005,
   * lemma 1).
   */
  private Problem stacked(double lambda, double ridge) {
    double[] diagonal =
        Arrays.stream(weights).map(w -> Double.isFinite(w) ? Math.sqrt(ridge) * w : 0).toArray();
    Operator below = Operators.identity(diagonal.length).scaleColumns(diagonal);
    Operator taller = Operators.of(template.operator()).stack(below);
    double[] b = Arrays.copyOf(template.data(), taller.rowCount());
    return Problem.lasso(taller, b, lambda).withWeights(weights);
  }

  /**
   * Returns the model of a solution, under the names of {@link ModelFiles#SCHEMA}. The certificate
   * is that of the numbers that the model holds.
   */
  Map<String, Object> model(double regParam, Solution solution, double tolerance) {
    int n = scales.length;
    int constantTerm = rows.constantTerm;
    double[] x = solution.x();
    double[] coefficients = new double[n];
    Arrays.setAll(coefficients, j -> j == constantTerm ? 0 : scales[j] * x[j]);
    boolean unpenalised = regParam == 0 || Vectors.norm(coefficients) == 0;
    double waived = 0;
    for (int j = 0; j < n; j++) {
      double size = weights[j] == 0 ? Math.abs(coefficients[j]) : 0;
      waived += size == 0 ? 0 : regParam * size * (alpha + (1 - alpha) * size / (2 * labelScale));
    }
    double constant = constantTerm < 0 ? 1 : moments.spreads.get(constantTerm).mean();

    // The best intercept is ⟨terms, factors⟩. With time stamps in the data, its rounding can show.
    double[] level =
        !centred ? new double[2] : squared ? labelShifts : new double[] {x[constantTerm], 0};
    double[] terms = Doubles.concat(centres, rows.shifts, level, new double[1]);
    double[] factors = Doubles.concat(coefficients, coefficients, new double[] {-1, -1, constant});
    Vectors.scale(-1, factors, factors);
    double stored = Compensated.dot(Column.dense(terms), factors, null) / constant;
    double magnitude = Column.dense(terms).termsOfDot(factors);
    if (constantTerm >= 0) {
      coefficients[constantTerm] = stored;
    }
    terms[terms.length - 1] = stored;
    Certificate proof = solution.certificate();
    double error = Math.abs(Compensated.dot(Column.dense(terms), factors, null));
    double excess = waived + excess(error, proof);
    double value = proof.objective() / moments.totalWeight + excess;
    boolean exactFit =
        squared && unpenalised && Math.sqrt(2 * value) <= ROUNDING_ULPS * Math.ulp(magnitude);
    double gap = excess == 0 || exactFit ? proof.gap() : proof.gap() + excess / value;
    Status status = solution.status();
    Status held =
        status == Status.OPTIMAL ? status.withError(gap, Math.max(tolerance, proof.gap())) : status;
    String message =
        held != status
            ? "Rounding costs more than tol. Centre the features and labels, or standardize."
            : solution.advice().spelled(one -> PARAMS.getOrDefault(one.name(), one.toString()));
    Map<String, Object> fit = new HashMap<>(Map.of("regParam", regParam, "advice", message));
    fit.put("coefficients", new DenseVector(Arrays.copyOf(coefficients, n - 1)).compressed());
    fit.put("intercept", coefficients[n - 1]);
    fit.put("dualValue", proof.dualValue() / moments.totalWeight);
    fit.putAll(Map.of("status", held.toString(), "objective", value, "gap", gap));
    return fit;
  }

  /**
   * Bounds what an error e in the intercept adds to the objective. Least squares has residuals of
   * mean 0, which leave just e²/2. Otherwise, if c bounds the mean curvature, the slope is at most
   * √(2c(P − D)). The curvature of Poisson's loss is the mean prediction, near the mean label.
   */
  private double excess(double error, Certificate proof) {
    if (squared || error == 0) {
      return error * error / 2;
    }
    double above = Math.abs(proof.objective() - proof.dualValue()) / moments.totalWeight;
    double curvature = link == Link.LOGIT ? 0.25 : 2 * (labelShifts[0] + above) * Math.exp(error);
    return error * (Math.sqrt(2 * curvature * above) + curvature * error / 2);
  }
}
