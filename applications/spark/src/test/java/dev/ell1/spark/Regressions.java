package dev.ell1.spark;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Seeded rows of each family, and the estimators' objectives from their definitions. */
final class Regressions {
  private Regressions() {}

  /** Returns features of unlike means and scales, of which three give the label. */
  static List<Row> rows(String family, int m, int n, double density) {
    Samples samples = new Samples(m, n, density);
    SplittableRandom random = new SplittableRandom(1);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < m; i++) {
      double[] x = samples.values(i);
      double eta = 0.3 + x[0] - x[1] + 0.5 * x[n - 1];
      Arrays.setAll(x, j -> x[j] == 0 ? 0 : (x[j] + j % 3) * (1 + j % 4));
      rows.add(
          Samples.row(new DenseVector(x).compressed(), label(family, eta, random), i % 7 * 0.3));
    }
    return rows;
  }

  static double label(String family, double eta, SplittableRandom random) {
    if (family.equals("gaussian")) {
      return eta + random.nextGaussian();
    } else if (family.equals("binomial")) {
      return random.nextDouble() < 1 / (1 + Math.exp(-eta)) ? 1 : 0;
    }
    int count = 0;
    for (double time = random.nextExponential(); time < Math.exp(eta); count++) {
      time += random.nextExponential();
    }
    return count;
  }

  static Dataset<Row> frame(List<Row> rows) {
    return Samples.frame(Sessions.local(), rows);
  }

  static LassoEstimator<?, ?> estimator(String family) {
    return family.equals("binomial")
        ? new SparseLogisticRegression()
        : new LassoRegression().setFamily(family);
  }

  /** Returns the weighted mean of half the deviance. */
  static double meanLoss(String family, List<Row> rows, Vector coefficients, double intercept) {
    double sum = 0;
    double total = 0;
    for (Row row : rows) {
      double eta = intercept + coefficients.dot(row.getAs(0));
      double y = row.getDouble(1);
      double loss =
          switch (family) {
            case "gaussian" -> (y - eta) * (y - eta) / 2;
            case "binomial" -> Math.log1p(Math.exp(eta)) - y * eta;
            default -> Math.exp(eta) - y * eta + (y == 0 ? 0 : y * Math.log(y) - y);
          };
      sum += row.getDouble(2) * loss;
      total += row.getDouble(2);
    }
    return sum / total;
  }

  /** Returns the weighted objective without standardization. */
  static double objective(String family, List<Row> rows, LassoModel<?> model) {
    double[] beta = model.coefficients().toArray();
    double alpha = model.getElasticNetParam();
    double penalty =
        alpha * Vectors.norm1(beta, Field.REAL) + (1 - alpha) * Vectors.dot(beta, beta) / 2;
    return meanLoss(family, rows, model.coefficients(), model.intercept())
        + model.getRegParam() * penalty;
  }
}
