package dev.ell1.spark;

import java.util.List;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Row;

/**
 * Logistic regression of the labels 0 and 1 as a Spark ML estimator. With ηᵢ = β₀ + xᵢ·β, λ for
 * {@code regParam} and α for {@code elasticNetParam}, it minimises what MLlib's {@code
 * LogisticRegression} does,
 *
 * <pre>Σᵢ wᵢ(log(1 + exp ηᵢ) − yᵢηᵢ) / Σᵢ wᵢ + λ Σⱼ (α σⱼ|βⱼ| + (1 − α)(σⱼβⱼ)² / 2)</pre>
 *
 * <p>and proves how close it came. As there, σⱼ is the weighted sample standard deviation of
 * feature j with {@code standardization}, and 1 without. A constant feature is treated as by {@link
 * LassoRegression}.
 */
public final class SparseLogisticRegression
    extends LassoEstimator<SparseLogisticRegression, SparseLogisticRegressionModel>
    implements SparseLogisticRegressionParams<SparseLogisticRegression> {
  private static final long serialVersionUID = 1;

  /** Makes an estimator with default parameters. */
  public SparseLogisticRegression() {
    this(Identifiable.randomUID("ell1Logistic"));
  }

  /** Makes an estimator with the given identifier, as Spark does to copy or load one. */
  public SparseLogisticRegression(String uid) {
    super(uid);
  }

  /** Returns the reader of saved estimators. */
  public static MLReader<SparseLogisticRegression> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved estimator. */
  public static SparseLogisticRegression load(String path) {
    return read().load(path);
  }

  @Override
  SparseLogisticRegressionModel model(List<Row> fits) {
    return copyValues(new SparseLogisticRegressionModel(uid(), fits), ParamMap.empty());
  }
}
