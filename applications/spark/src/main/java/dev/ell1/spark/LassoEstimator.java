package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import com.google.common.base.Splitter;
import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.spark.internal.job.SparkVersion;
import dev.ell1.spark.internal.store.Records;
import java.util.List;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * What the estimators share: their parameters, and a fit of one λ or of a path, with or without
 * cross-validation. The data is cached for the length of the fit, so the caller need not cache it.
 *
 * @param <E> the estimator itself
 * @param <M> its model
 */
public abstract sealed class LassoEstimator<E extends LassoEstimator<E, M>, M extends LassoModel<M>>
    extends Estimator<M> implements LassoRegressionParams, DefaultParamsWritable
    permits LassoRegression, SparseLogisticRegression {
  private static final long serialVersionUID = 1;

  private final String uid;

  LassoEstimator(String uid) {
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
    params.setDefault(params.family(), "auto");
    params.setDefault(params.numRegParams(), 0);
    params.setDefault(params.numFolds(), 0);
    params.setDefault(params.foldCol(), "");
    params.setDefault(params.seed(), 0L);
    if (params instanceof SparseLogisticRegressionParams<?> logistic) {
      params.setDefault(logistic.rawPredictionCol(), "rawPrediction");
      params.setDefault(logistic.probabilityCol(), "probability");
      params.setDefault(logistic.threshold(), 0.5);
    }
  }

  /** Sets {@link #featuresCol()}. */
  public E setFeaturesCol(String name) {
    return with(featuresCol(), name);
  }

  /** Sets {@link #labelCol()}. */
  public E setLabelCol(String name) {
    return with(labelCol(), name);
  }

  /** Sets {@link #predictionCol()}. */
  public E setPredictionCol(String name) {
    return with(predictionCol(), name);
  }

  /** Sets {@link #weightCol()}. */
  public E setWeightCol(String name) {
    return with(weightCol(), name);
  }

  /** Sets {@link #regParam()}. */
  public E setRegParam(double value) {
    return with(regParam(), value);
  }

  /** Sets {@link #elasticNetParam()}. */
  public E setElasticNetParam(double value) {
    return with(elasticNetParam(), value);
  }

  /** Sets {@link #fitIntercept()}. */
  public E setFitIntercept(boolean value) {
    return with(fitIntercept(), value);
  }

  /** Sets {@link #standardization()}. */
  public E setStandardization(boolean value) {
    return with(standardization(), value);
  }

  /** Sets {@link #tol()}. */
  public E setTol(double value) {
    return with(tol(), value);
  }

  /** Sets {@link #maxIter()}. */
  public E setMaxIter(int value) {
    return with(maxIter(), value);
  }

  /** Sets {@link #solver()}. */
  public E setSolver(String name) {
    return with(solver(), name);
  }

  /** Sets {@link #solverOptions()}. */
  public E setSolverOptions(String options) {
    return with(solverOptions(), options);
  }

  /** Sets {@link #family()}. */
  public E setFamily(String name) {
    return with(family(), name);
  }

  /** Sets {@link #regParams()}. */
  public E setRegParams(double[] values) {
    return with(regParams(), values.clone());
  }

  /** Sets {@link #numRegParams()}. */
  public E setNumRegParams(int value) {
    return with(numRegParams(), value);
  }

  /** Sets {@link #numFolds()}. */
  public E setNumFolds(int value) {
    return with(numFolds(), value);
  }

  /** Sets {@link #foldCol()}. */
  public E setFoldCol(String name) {
    return with(foldCol(), name);
  }

  /** Sets {@link #seed()}. */
  public E setSeed(long value) {
    return with(seed(), value);
  }

  @SuppressWarnings("unchecked") // Each permitted class is its own E.
  final <T> E with(Param<T> param, T value) {
    set(param, value);
    return (E) this;
  }

  /** Returns a model with this estimator's parameters. */
  abstract M model(List<Row> fits);

  /**
   * Fits a model. A fit that ends short of the tolerance returns its best point, and says so in
   * {@link LassoModel#status()}. Its {@link LassoModel#warning()}, which is also logged, says what
   * to try.
   *
   * @throws BadInputException naming the first row with a null, NaN, an infinity, a negative
   *     weight, a label that the family does not take, or another number of features
   * @throws java.util.concurrent.CancellationException if the thread is interrupted or a job is
   *     cancelled
   */
  @Override
  public M fit(Dataset<?> data) {
    transformSchema(data.schema());
    if (!getSolver().equals(Solvers.AUTO)) {
      Solvers.installed().named(getSolver());
    }
    Fitting fitting = new Fitting(this, model(List.of()).link(), settings());
    List<Row> fits = fitting.run(Records.of(data, getFeaturesCol(), numberColumns()));
    M model = model(fits).setParent(this);
    model.warning().ifPresent(log()::warn);
    return model.with(regParam(), model.chosen("regParam"));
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
    check(!getLabelCol().isEmpty(), "labelCol is empty. Name the column of labels.");
    numberColumns().forEach(name -> Records.checkNumbers(schema, name));
    return model(List.of()).transformSchema(schema);
  }

  private List<String> numberColumns() {
    return List.of(getLabelCol(), getWeightCol(), getFoldCol());
  }

  @Override
  public E copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public String uid() {
    return uid;
  }
}
