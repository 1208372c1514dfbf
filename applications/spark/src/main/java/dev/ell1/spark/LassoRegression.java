package dev.ell1.spark;

import com.google.common.base.Splitter;
import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.spark.internal.job.SparkVersion;
import dev.ell1.spark.internal.lasso.Fitted;
import dev.ell1.spark.internal.lasso.LassoFit;
import dev.ell1.spark.internal.lasso.Objective;
import dev.ell1.spark.internal.store.Records;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * The lasso and the elastic net as a Spark ML estimator. With λ for {@code regParam} and α for
 * {@code elasticNetParam}, it minimises what MLlib's {@code LinearRegression} does,
 *
 * <pre>Σᵢ wᵢ(yᵢ − β₀ − xᵢ·β)² / (2 Σᵢ wᵢ) + λ Σⱼ (α σⱼ|βⱼ| + (1 − α)(σⱼβⱼ)² / (2s))</pre>
 *
 * <p>and proves how close it came. σⱼ is the weighted population standard deviation of feature j
 * with {@code standardization}, and 1 without; s is that of the label. A constant feature gets the
 * coefficient 0 beside an intercept. Without an intercept it is fitted, which MLlib does not do.
 * The data is cached for the length of the fit, so the caller need not cache it.
 */
public final class LassoRegression extends Estimator<LassoRegressionModel>
    implements LassoRegressionParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** Makes an estimator with default parameters. */
  public LassoRegression() {
    this(Identifiable.randomUID("ell1Lasso"));
  }

  /** Makes an estimator with the given identifier, as Spark does to copy or load one. */
  public LassoRegression(String uid) {
    this.uid = uid;
    setDefaults(this);
  }

  static void setDefaults(LassoRegressionParams params) {
    SparkVersion.requireSupported();
    params.setDefault(params.featuresCol(), "features");
    params.setDefault(params.labelCol(), "label");
    params.setDefault(params.predictionCol(), "prediction");
    params.setDefault(params.weightCol(), "");
    params.setDefault(params.regParam(), 0.0);
    params.setDefault(params.elasticNetParam(), 1.0);
    params.setDefault(params.fitIntercept(), true);
    params.setDefault(params.standardization(), true);
    params.setDefault(params.tol(), Settings.DEFAULT_TOLERANCE);
    params.setDefault(params.maxIter(), (int) Settings.defaults().maxIterations());
    params.setDefault(params.solver(), Solvers.AUTO);
    params.setDefault(params.solverOptions(), "");
  }

  /** Returns the reader of saved estimators. */
  public static MLReader<LassoRegression> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved estimator. */
  public static LassoRegression load(String path) {
    return read().load(path);
  }

  /** Sets {@link #featuresCol()}. */
  public LassoRegression setFeaturesCol(String name) {
    return with(featuresCol(), name);
  }

  /** Sets {@link #labelCol()}. */
  public LassoRegression setLabelCol(String name) {
    return with(labelCol(), name);
  }

  /** Sets {@link #predictionCol()}. */
  public LassoRegression setPredictionCol(String name) {
    return with(predictionCol(), name);
  }

  /** Sets {@link #weightCol()}. */
  public LassoRegression setWeightCol(String name) {
    return with(weightCol(), name);
  }

  /** Sets {@link #regParam()}. */
  public LassoRegression setRegParam(double value) {
    return with(regParam(), value);
  }

  /** Sets {@link #elasticNetParam()}. */
  public LassoRegression setElasticNetParam(double value) {
    return with(elasticNetParam(), value);
  }

  /** Sets {@link #fitIntercept()}. */
  public LassoRegression setFitIntercept(boolean value) {
    return with(fitIntercept(), value);
  }

  /** Sets {@link #standardization()}. */
  public LassoRegression setStandardization(boolean value) {
    return with(standardization(), value);
  }

  /** Sets {@link #tol()}. */
  public LassoRegression setTol(double value) {
    return with(tol(), value);
  }

  /** Sets {@link #maxIter()}. */
  public LassoRegression setMaxIter(int value) {
    return with(maxIter(), value);
  }

  /** Sets {@link #solver()}. */
  public LassoRegression setSolver(String name) {
    return with(solver(), name);
  }

  /** Sets {@link #solverOptions()}. */
  public LassoRegression setSolverOptions(String options) {
    return with(solverOptions(), options);
  }

  private <T> LassoRegression with(Param<T> param, T value) {
    set(param, value);
    return this;
  }

  /**
   * Fits a model. A fit that ends short of the tolerance returns its best point, and says so in
   * {@link LassoRegressionModel#status()}. A warning in Spark's log says what to try.
   *
   * @throws BadInputException naming the first row with a null, NaN, an infinity, a negative weight
   *     or another number of features
   * @throws CancellationException if the thread is interrupted or a job is cancelled
   */
  @Override
  public LassoRegressionModel fit(Dataset<?> data) {
    transformSchema(data.schema());
    if (!getSolver().equals(Solvers.AUTO)) {
      Solvers.installed().named(getSolver());
    }
    Objective objective =
        new Objective(getRegParam(), getElasticNetParam(), getFitIntercept(), getStandardization());
    Fitted fitted =
        new LassoFit(objective, getSolver(), settings())
            .run(Records.of(data, getFeaturesCol(), numberColumns()));
    if (!fitted.status().isSuccess()) {
      log()
          .warn(
              "The fit ended as {} with the gap {}. {}",
              fitted.status(),
              fitted.gap(),
              fitted.message());
    }
    return copyValues(new LassoRegressionModel(uid, fitted), ParamMap.empty()).setParent(this);
  }

  private Settings settings() {
    Settings settings = Settings.defaults().withTolerance(getTol()).withMaxIterations(getMaxIter());
    for (String option :
        Splitter.on(',').trimResults().omitEmptyStrings().split(getSolverOptions())) {
      int equals = option.indexOf('=');
      BadInputException.check(
          equals > 0, "solverOptions has '%s'. Write each option as in factor-limit=8000.", option);
      settings =
          settings.withOption(
              option.substring(0, equals).strip(), option.substring(equals + 1).strip());
    }
    return settings;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    numberColumns().forEach(name -> Records.checkNumbers(schema, name));
    return LassoRegressionModel.withPrediction(schema, this);
  }

  private List<String> numberColumns() {
    return getWeightCol().isEmpty()
        ? List.of(getLabelCol())
        : List.of(getLabelCol(), getWeightCol());
  }

  @Override
  public LassoRegression copy(ParamMap extra) {
    return copyValues(new LassoRegression(uid), extra);
  }

  @Override
  public String uid() {
    return uid;
  }
}
