package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.spark.internal.lasso.Fitted;
import dev.ell1.spark.internal.store.Records;
import java.util.List;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The model that a {@link LassoRegression} fits, with its certificate. Both are saved and loaded.
 */
public final class LassoRegressionModel extends Model<LassoRegressionModel>
    implements LassoRegressionParams, MLWritable {
  private static final long serialVersionUID = 1;

  private final String uid;
  private final Fitted fit;

  LassoRegressionModel(String uid, Fitted fit) {
    this.uid = uid;
    this.fit = fit;
    LassoRegression.setDefaults(this);
  }

  /** Returns the reader of saved models. */
  public static MLReader<LassoRegressionModel> read() {
    return new ModelFiles.Reader();
  }

  /** Loads a saved model. */
  public static LassoRegressionModel load(String path) {
    return read().load(path);
  }

  /** Returns β, in the units of the features as they were given. */
  public Vector coefficients() {
    return fit.coefficients();
  }

  /** Returns β₀, which is 0 without {@code fitIntercept}. */
  public double intercept() {
    return fit.intercept();
  }

  /** Returns the length of a feature vector. */
  public int numFeatures() {
    return coefficients().size();
  }

  /**
   * Returns how the fit ended: {@link Status#OPTIMAL} if the gap is within {@code tol}. It is
   * {@link Status#STALLED} also if the intercept is so large that its rounding alone exceeds that.
   */
  public Status status() {
    return fit.status();
  }

  /** Returns this model's value of the objective that {@link LassoRegression} states. */
  public double objective() {
    return fit.objective();
  }

  /** Returns a proven lower bound on the objective of every model. */
  public double dualValue() {
    return fit.dualValue();
  }

  /** Returns the relative gap between the objective and its bound, as in {@link Certificate}. */
  public double gap() {
    return fit.gap();
  }

  /** Returns the number of passes that the fit made over the data. */
  public long passes() {
    return fit.passes();
  }

  /** Sets {@link #featuresCol()}. */
  public LassoRegressionModel setFeaturesCol(String name) {
    set(featuresCol(), name);
    return this;
  }

  /** Sets {@link #predictionCol()}. */
  public LassoRegressionModel setPredictionCol(String name) {
    set(predictionCol(), name);
    return this;
  }

  /** Returns β₀ + features·β. */
  public double predict(Vector features) {
    return predict(features, coefficients(), intercept());
  }

  private static double predict(Vector features, Vector coefficients, double intercept) {
    check(
        features.size() == coefficients.size(),
        "A vector has %s features, but the model was fitted to %s.",
        features.size(),
        coefficients.size());
    return intercept + features.dot(coefficients);
  }

  /** Adds the column of predictions. Null features give a null prediction. */
  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    transformSchema(data.schema());
    Vector slopes = coefficients().toDense();
    double constant = intercept();
    UDF1<@Nullable Object, @Nullable Double> predictor =
        features -> features == null ? null : predict(Records.vector(features), slopes, constant);
    return data.withColumn(
        getPredictionCol(),
        functions.udf(predictor, DataTypes.DoubleType).apply(Records.column(getFeaturesCol())));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return withPrediction(schema, this);
  }

  static StructType withPrediction(StructType schema, LassoRegressionParams params) {
    Records.checkVectors(schema, params.getFeaturesCol());
    String name = params.getPredictionCol();
    check(
        !List.of(schema.fieldNames()).contains(name),
        "The data already has a column '%s'. Drop it, or set another predictionCol.",
        name);
    return schema.add(name, DataTypes.DoubleType);
  }

  @Override
  public LassoRegressionModel copy(ParamMap extra) {
    return copyValues(new LassoRegressionModel(uid, fit), extra).setParent(parent());
  }

  @Override
  public MLWriter write() {
    return new ModelFiles.Writer(this);
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public String toString() {
    return "%s: %s, gap %s, %s nonzeros of %s, %s passes"
        .formatted(uid, status(), gap(), coefficients().numNonzeros(), numFeatures(), passes());
  }
}
