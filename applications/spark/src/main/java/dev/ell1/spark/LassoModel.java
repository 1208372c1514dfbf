package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.spark.internal.store.Records;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What the models share: the chosen fit with its certificate, and the path that it lies on. All are
 * saved and loaded. {@link #regParam()} is that of the chosen fit.
 *
 * @param <M> the model itself
 */
public abstract sealed class LassoModel<M extends LassoModel<M>> extends Model<M>
    implements LassoRegressionParams, MLWritable
    permits LassoRegressionModel, SparseLogisticRegressionModel {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** A row of {@link ModelFiles#SCHEMA} for each fit, as regParam falls. */
  final List<Row> fits;

  /**
   * A column that the model adds, unless its name is empty, and its value for a linear predictor.
   */
  record Output(Param<String> name, DataType type, UDF1<Double, Object> value) {}

  LassoModel(String uid, List<Row> fits) {
    this.uid = uid;
    this.fits = List.copyOf(fits);
    LassoEstimator.setDefaults(this);
  }

  /** Returns the link of the {@link #family()}, or refuses one that this model does not have. */
  abstract Link link();

  abstract List<Output> outputs();

  /** Returns a field of the first fit of least error, or without folds of the last. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // As in Row.getAs, the schema gives the type.
  final <T> T chosen(String field) {
    Row last = fits.get(fits.size() - 1);
    Comparator<Row> byError = Comparator.comparingDouble(fit -> fit.getAs("error"));
    return (last.getAs("error") == null ? last : Collections.min(fits, byError)).getAs(field);
  }

  /** Returns β, in the units of the features as they were given. */
  public Vector coefficients() {
    return chosen("coefficients");
  }

  /** Returns β₀, which is 0 without {@code fitIntercept}. */
  public double intercept() {
    return chosen("intercept");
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
    return Status.valueOf(this.<String>chosen("status").toUpperCase(Locale.ROOT));
  }

  /** Says what to try if any fit of the path or of its folds ended short of {@code tol}. */
  public Optional<String> warning() {
    for (Row fit : fits) {
      Double foldGap = fit.getAs("foldGap");
      double gap = fit.<Double>getAs("gap");
      String where = "The fit at regParam " + fit.getAs("regParam");
      if (!fit.getAs("status").equals("optimal")) {
        return Optional.of(
            "%s ended as %s with the gap %.3g. %s"
                .formatted(where, fit.getAs("status"), gap, fit.getAs("advice")));
      } else if (foldGap != null && foldGap > getTol()) {
        return Optional.of(
            "%s has the gap %.3g on a fold, which is above tol.".formatted(where, foldGap));
      }
    }
    return Optional.empty();
  }

  /** Returns this model's value of the objective that the estimator states. */
  public double objective() {
    return chosen("objective");
  }

  /** Returns a proven lower bound on the objective of every model. */
  public double dualValue() {
    return chosen("dualValue");
  }

  /** Returns the relative gap between the objective and its bound, as in {@link Certificate}. */
  public double gap() {
    return chosen("gap");
  }

  /** Returns the number of passes that the fit made over the data. */
  public long passes() {
    return chosen("passes");
  }

  /**
   * Returns one row for each regParam, from the greatest down: the fit to all rows and its
   * certificate, and after cross-validation {@code error}, {@code standardError} and {@code
   * foldGap}.
   */
  public Dataset<Row> path() {
    return SparkSession.active().createDataFrame(fits, ModelFiles.SCHEMA).drop("passes", "version");
  }

  /** Sets {@link #featuresCol()}. */
  public M setFeaturesCol(String name) {
    return with(featuresCol(), name);
  }

  /** Sets {@link #predictionCol()}. */
  public M setPredictionCol(String name) {
    return with(predictionCol(), name);
  }

  @SuppressWarnings("unchecked") // Each permitted class is its own M.
  final <T> M with(Param<T> param, T value) {
    set(param, value);
    return (M) this;
  }

  /** Returns β₀ + features·β. */
  final double predictor(Vector features) {
    return predictor(features, coefficients(), intercept());
  }

  private static double predictor(Vector features, Vector coefficients, double intercept) {
    check(
        features.size() == coefficients.size(),
        "A vector has %s features, but the model was fitted to %s.",
        features.size(),
        coefficients.size());
    return intercept + features.dot(coefficients);
  }

  /** Adds each column whose name is not empty. Null features give nulls. */
  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    transformSchema(data.schema());
    Vector slopes = coefficients().toDense();
    double constant = intercept();
    Dataset<Row> result = data.toDF();
    for (Output output : namedOutputs()) {
      UDF1<Double, Object> value = output.value;
      UDF1<@Nullable Object, @Nullable Object> ofFeatures =
          x -> x == null ? null : value.call(predictor(Records.vector(x), slopes, constant));
      var added = functions.udf(ofFeatures, output.type).apply(Records.column(getFeaturesCol()));
      result = result.withColumn(getOrDefault(output.name), added);
    }
    return result;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Records.checkVectors(schema, getFeaturesCol());
    StructType result = schema;
    for (Output output : namedOutputs()) {
      String name = getOrDefault(output.name);
      String refusal = "The data already has a column '%s'. Drop it, or set another %s.";
      check(!List.of(result.fieldNames()).contains(name), refusal, name, output.name.name());
      result = result.add(name, output.type);
    }
    return result;
  }

  private List<Output> namedOutputs() {
    return outputs().stream().filter(output -> !getOrDefault(output.name).isEmpty()).toList();
  }

  @Override
  public MLWriter write() {
    return ModelFiles.writer(this);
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
