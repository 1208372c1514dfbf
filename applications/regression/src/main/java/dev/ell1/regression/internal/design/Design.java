package dev.ell1.regression.internal.design;

import dev.ell1.internal.algebra.Compensated;
import dev.ell1.internal.standard.Spread;
import dev.ell1.internal.standard.Standardized;
import dev.ell1.linear.Column;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * One training set in the coordinates that a solver sees, xⱼ = sⱼβⱼ. With an intercept, dense
 * features are centred. For least squares that alone removes the intercept. In any other case the
 * operator gets a last column, constant and unpenalised, and sparse features stay as they are.
 *
 * @param constantColumn whether the last column of the operator stands for the intercept
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Design(
    Features features,
    RowSubset rows,
    boolean intercept,
    boolean leastSquares,
    double[] factors,
    double[] centres,
    boolean constantColumn) {
  /** A matrix that stores at least this share of its entries is centred like a dense one. */
  private static final double DENSE = 0.25;

  /** A number that is exactly value + error, of which value is the nearest double. */
  public record Rounded(double value, double error) {}

  /** Makes a design. For least squares, each row is multiplied by the root of its weight. */
  public static Design of(
      Features features,
      RowSubset rows,
      boolean intercept,
      boolean standardize,
      boolean leastSquares) {
    double[] factors = new double[features.count()];
    double[] centres = new double[factors.length];
    boolean dense = features.storedCount() >= DENSE * rows.sourceCount() * factors.length;
    boolean allCentred = true;
    for (int j = 0; j < factors.length; j++) {
      if (features.isConstant(j) && (standardize || intercept)) {
        continue;
      }
      factors[j] = standardize ? 1 / features.spreads()[j].deviation() : 1;
      // Any other column is at least 45° away from the constant one, which can take up its mean.
      if (intercept && (dense || rows.isMostlyStored(features.columns()[j]))) {
        centres[j] = features.spreads()[j].mean();
      } else {
        allCentred = false;
      }
    }
    boolean constant = intercept && !(leastSquares && allCentred);
    return new Design(features, rows, intercept, leastSquares, factors, centres, constant);
  }

  /** Returns βⱼ/xⱼ, which is 0 for a feature that is left out because it is constant. */
  public double factor(int j) {
    return factors[j];
  }

  /** Returns a new view of the standardised rows. */
  public LinearOperator operator() {
    int count = factors.length + (constantColumn ? 1 : 0);
    Column[] columns = Arrays.copyOf(features.columns(), count);
    double[] scales = Arrays.copyOf(factors, count);
    if (constantColumn) {
      columns[count - 1] = Column.dense(Vectors.filled(rows.sourceCount(), 1));
      scales[count - 1] = 1;
    }
    return new Standardized(
        new RowView(columns, features.fills(), rows, leastSquares),
        leastSquares ? rows.roots() : Vectors.filled(rows.count(), 1),
        Arrays.copyOf(centres, count),
        scales);
  }

  /** Returns the right-hand side b of least squares, from a response with all rows of the data. */
  public double[] rightHandSide(double[] response) {
    double[] b = rows.gather(response);
    if (intercept) {
      var unused = rows.centre(b);
    } else {
      Vectors.multiply(rows.roots(), b, b);
    }
    return b;
  }

  /**
   * Returns the intercept that goes with the stored columns.
   *
   * @param level for least squares the mean response, and otherwise the last entry of x
   */
  public double intercept(double level, Column coefficients) {
    double sum = level;
    for (int k = 0; k < coefficients.size(); k++) {
      int j = coefficients.position(k);
      sum -= coefficients.value(k) * (leastSquares ? features.spreads()[j].mean() : centres[j]);
    }
    return intercept ? sum : 0;
  }

  /**
   * Returns the intercepts in the data's units, and how far their rounding has moved them. Only the
   * last addition rounds, however large the shifts are.
   *
   * @param stored the intercepts that go with the stored columns
   * @param origin what was taken off the response
   */
  public Rounded[] interceptsInData(double[] stored, double origin, Column[] slopes) {
    Rounded[] intercepts = new Rounded[slopes.length];
    for (int c = 0; c < slopes.length; c++) {
      int count = slopes[c].size();
      double[] terms = new double[count + 3];
      double[] signed = Vectors.filled(terms.length, 1);
      for (int k = 0; k < count; k++) {
        terms[k] = features.shifts()[slopes[c].position(k)];
        signed[k] = -slopes[c].value(k);
      }
      terms[count] = stored[c];
      terms[count + 1] = origin;
      double value = Compensated.dot(Column.dense(terms), signed, null);
      terms[count + 2] = -value;
      intercepts[c] = new Rounded(value, Compensated.dot(Column.dense(terms), signed, null));
    }
    return intercepts;
  }

  /** Returns Σ |βⱼ| times some size of stored column j, over all outputs. */
  public double termSize(Column[] slopes, ToDoubleFunction<Spread> size) {
    double sum = 0;
    for (Column beta : slopes) {
      for (int k = 0; k < beta.size(); k++) {
        sum += Math.abs(beta.value(k)) * size.applyAsDouble(features.spreads()[beta.position(k)]);
      }
    }
    return sum;
  }
}
