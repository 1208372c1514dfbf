package dev.ell1.regression;

import dev.ell1.Settings;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Loss;
import dev.ell1.prox.Penalty;
import dev.ell1.regression.internal.design.Design;
import dev.ell1.regression.internal.design.Features;
import dev.ell1.regression.internal.design.RowSubset;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The quality of a fit: {@link Fit#explained()}, {@link Fit#aic()} and {@link Fit#bic()}. */
final class Criteria {
  /**
   * The γ of Chen and Chen, "Extended Bayesian information criteria for model selection with large
   * model spaces", Biometrika 95, 2008. With 1, a shrunken fit on few rows rarely beats no fit.
   */
  private static final double GAMMA = 0.5;

  private final PreparedResponse response;
  private final Design design;
  private final int rows;
  private final int outputs;
  private final int intercepts;
  private final double nullLoss;
  private final double leastLoss;

  /** What makes the weights of the rows that count sum to their number. */
  private final double weightFactor;

  /** The coefficients that could be selected if there are more features than rows, and else 0. */
  private final double candidates;

  Criteria(Setup setup, Design design) {
    Family family = setup.spec().family;
    this.response = setup.response();
    this.design = design;
    this.rows = design.rows().count();
    this.outputs = Math.max(1, setup.response().outputs - (family.classifies() ? 1 : 0));
    this.intercepts = setup.spec().intercept && family.hasIntercept() ? outputs : 0;
    this.leastLoss = family.leastLoss(setup.response().of(design.rows()));
    this.nullLoss = nullLoss(setup, design);
    this.weightFactor = rows / design.rows().totalWeight();
    double[] weights = setup.penalties().entryWeights(false);
    long features =
        IntStream.range(0, weights.length)
            .filter(j -> design.factor(j) != 0 && Double.isFinite(weights[j]))
            .count();
    this.candidates = features > rows ? (double) features * setup.response().outputs : 0;
  }

  /** Returns the quality of a blend of estimates, which has the support of a fit. */
  Fit.Quality quality(Coefficients blend, Coefficients fit) {
    Features features = design.features();
    double[] eta = blend.predictor(response.values.length, features::column, features.fills());
    int width = blend.slopes().length;
    Loss loss = response.loss(design.rows());
    double[] r = loss.data();
    Arrays.setAll(r, k -> r[k] - eta[design.rows().index(k / width) * width + k % width]);
    return quality(loss.value(r), fit);
  }

  Fit.Quality quality(double loss, Coefficients linear) {
    int selected = Arrays.stream(linear.slopes()).mapToInt(Column::size).sum();
    double k = selected + intercepts;
    double observations = (double) rows * outputs;
    double residual = observations - k;
    double akaike = 2 * k * observations / Math.max(1, residual - 1);
    double schwarz = k * Math.log(rows);
    for (int i = 0; candidates > 0 && i < selected; i++) {
      schwarz += 2 * GAMMA * Math.log((candidates - i) / (i + 1));
    }
    double misfit = response.family.misfit(weightFactor * loss, rows);
    // A fit that interpolates has the misfit −∞, and must not win by it.
    return new Fit.Quality(
        nullLoss <= leastLoss || selected == 0
            ? 0
            : 1 - (loss - leastLoss) / (nullLoss - leastLoss),
        residual > 1 ? misfit + akaike : Double.POSITIVE_INFINITY,
        residual > 0 ? misfit + Math.max(akaike, schwarz) : Double.POSITIVE_INFINITY);
  }

  /** Returns the loss of the model that has no feature. */
  private static double nullLoss(Setup setup, Design design) {
    RowSubset rows = design.rows();
    PreparedResponse response = setup.response();
    if (response.family.isLeastSquares()) {
      double norm = Vectors.norm(design.rightHandSide(response.values));
      return norm * norm / 2;
    }
    if (!setup.spec().intercept || !response.family.hasIntercept()) {
      Loss loss = response.loss(rows);
      return loss.value(loss.data());
    }
    double[][] ones = {Vectors.filled(rows.count(), 1)};
    Penalty none = new GroupNorm(Groups.singletons(Field.REAL, response.outputs), 0);
    Problem problem = response.problem(DenseMatrix.wrapColumns(Field.REAL, ones), rows, none);
    Settings serial = Settings.defaults().withThreads(1);
    return PathProblems.solveClosely(setup.spec(), problem, serial).certificate().objective();
  }
}
