package dev.ell1.spark;

import java.util.List;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Row;

/**
 * The lasso and the elastic net as a Spark ML estimator. With λ for {@code regParam} and α for
 * {@code elasticNetParam}, it minimises what MLlib's {@code LinearRegression} does,
 *
 * <pre>Σᵢ wᵢ(yᵢ − β₀ − xᵢ·β)² / (2 Σᵢ wᵢ) + λ Σⱼ (α σⱼ|βⱼ| + (1 − α)(σⱼβⱼ)² / (2s))</pre>
 *
 * <p>and proves how close it came. σⱼ is the weighted population standard deviation of feature j
 * with {@code standardization}, and 1 without; s is that of the label. A constant feature gets the
 * coefficient 0 beside an intercept. Without an intercept it is fitted, which MLlib does not do.
 *
 * <p>Under the {@link #family()} {@code poisson} the loss is half the deviance of the mean exp(β₀ +
 * xᵢ·β) in place of half the square, and s is 1.
 */
public final class LassoRegression extends LassoEstimator<LassoRegression, LassoRegressionModel> {
  private static final long serialVersionUID = 1;

  /** Makes an estimator with default parameters. */
  public LassoRegression() {
    this(Identifiable.randomUID("ell1Lasso"));
  }

  /** Makes an estimator with the given identifier, as Spark does to copy or load one. */
  public LassoRegression(String uid) {
    super(uid);
  }

  /** Returns the reader of saved estimators. */
  public static MLReader<LassoRegression> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved estimator. */
  public static LassoRegression load(String path) {
    return read().load(path);
  }

  @Override
  LassoRegressionModel model(List<Row> fits) {
    return copyValues(new LassoRegressionModel(uid(), fits), ParamMap.empty());
  }
}
