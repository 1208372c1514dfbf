package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.operators.Matrix;
import java.util.Arrays;

/** The linear model at one λ, in the units of the data. It is immutable. */
public final class Fit {
  private final double lambda;
  private final double alpha;
  private final double intercept;
  private final Column coefficients;
  private final int features;
  private final double explained;
  private final Status status;
  private final double objective;
  private final double gap;

  Fit(
      double lambda,
      double alpha,
      double intercept,
      Column coefficients,
      int features,
      double explained,
      Solution solution) {
    this.lambda = lambda;
    this.alpha = alpha;
    this.intercept = intercept;
    this.coefficients = coefficients;
    this.features = features;
    this.explained = explained;
    this.status = solution.status();
    this.objective = solution.certificate().objective();
    this.gap = solution.certificate().gap();
  }

  /** Returns λ. */
  public double lambda() {
    return lambda;
  }

  /** Returns α = λ/m, which scikit-learn calls alpha and glmnet calls lambda. */
  public double alpha() {
    return alpha;
  }

  /** Returns β₀. */
  public double intercept() {
    return intercept;
  }

  /** Returns β as a new array, with one value a feature. */
  public double[] coefficients() {
    return coefficients.asDense(features);
  }

  /** Returns the features whose coefficient is not 0, in rising order, counted from 0. */
  public int[] support() {
    int[] support = new int[coefficients.size()];
    Arrays.setAll(support, coefficients::position);
    return support;
  }

  /** Returns R² on the training rows: the share of the error of β = 0 that this fit removes. */
  public double explained() {
    return explained;
  }

  /** Returns how the solve ended. */
  public Status status() {
    return status;
  }

  /** Returns ½‖y − β₀ − Xβ‖² + λ Σ sⱼ|βⱼ|. */
  public double objective() {
    return objective;
  }

  /** Returns the certified relative gap between {@link #objective()} and the optimum. */
  public double gap() {
    return gap;
  }

  /** Returns β₀ + ⟨row, β⟩ for one observation in the original units. */
  public double predict(double[] row) {
    checkFeatures(row.length);
    return intercept + coefficients.dot(row);
  }

  /** Returns β₀ + Xβ for observations in the original units, one a row. */
  public double[] predict(Matrix x) {
    check(x.field() == Field.REAL, "The rows to predict are complex; they must be real.");
    checkFeatures(x.columnCount());
    double[] predicted = new double[x.rowCount()];
    Arrays.fill(predicted, intercept);
    for (int k = 0; k < coefficients.size(); k++) {
      x.column(coefficients.position(k)).addTo(coefficients.value(k), predicted);
    }
    return predicted;
  }

  private void checkFeatures(int given) {
    check(
        given == features,
        "A row to predict has %s values, but the model has %s features. Give one value a feature.",
        given,
        features);
  }

  @Override
  public String toString() {
    return "%s at lambda %s: %s of %s features, gap %s"
        .formatted(status, lambda, coefficients.size(), features, gap);
  }
}
