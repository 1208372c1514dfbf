package dev.ell1.spark;

import static dev.ell1.spark.ParamRange.ANY;
import static dev.ell1.spark.ParamRange.real;
import static dev.ell1.spark.ParamRange.whole;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/** The parameters that both estimators and their models share, under MLlib's names. */
public sealed interface LassoRegressionParams extends Params
    permits LassoEstimator, LassoModel, SparseLogisticRegressionParams {
  // Spark compares parameters by owner and name, so each call may make a new one.

  /** The column of feature vectors; {@code features} by default. */
  default Param<String> featuresCol() {
    return new Param<>(this, "featuresCol", "the column of feature vectors");
  }

  /** The column of labels; {@code label} by default. */
  default Param<String> labelCol() {
    return new Param<>(this, "labelCol", "the column of labels");
  }

  /** The column that the model adds; {@code prediction} by default. */
  default Param<String> predictionCol() {
    return new Param<>(this, "predictionCol", "the column that the model adds");
  }

  /** The column of the rows' weights. By default it is the empty name, and every weight is 1. */
  default Param<String> weightCol() {
    return new Param<>(this, "weightCol", "the column of the rows' weights; empty for all 1");
  }

  /** The factor of the penalty, against the mean loss; 0 by default. */
  default DoubleParam regParam() {
    return real(this, "regParam", ANY, "the factor of the penalty, against the mean loss");
  }

  /** The share of the l1 norm in the penalty: 0 for ridge regression, and by default 1. */
  default DoubleParam elasticNetParam() {
    return real(this, "elasticNetParam", 1, "the share of l1: 0 for ridge, 1 for the lasso");
  }

  /** Whether to fit an unpenalised intercept; true by default. */
  default BooleanParam fitIntercept() {
    return new BooleanParam(this, "fitIntercept", "whether to fit an unpenalised intercept");
  }

  /** Whether each coefficient is penalised by its feature's standard deviation; true by default. */
  default BooleanParam standardization() {
    return new BooleanParam(
        this, "standardization", "whether to penalise each coefficient by its feature's deviation");
  }

  /** The relative duality gap to certify; 1e-8 by default. */
  default DoubleParam tol() {
    return real(this, "tol", 1, "the relative duality gap to certify");
  }

  /** The limit on the solver's iterations; 100,000 by default. */
  default IntParam maxIter() {
    return whole(this, "maxIter", ANY, "the limit on the solver's iterations");
  }

  /** The name of an ell1 solver; {@code auto} by default. */
  default Param<String> solver() {
    return new Param<>(this, "solver", "the name of an ell1 solver, or auto");
  }

  /** The solver's own options, as in {@code factor-limit=8000}, between commas; none by default. */
  default Param<String> solverOptions() {
    return new Param<>(this, "solverOptions", "the solver's options, as NAME=VALUE between commas");
  }

  /** The distribution of the labels. By default it is {@code auto}: gaussian, or else binomial. */
  default Param<String> family() {
    return new Param<>(this, "family", "auto; for a regression gaussian or poisson, else binomial");
  }

  /** The values of regParam on a path, in any order. They take the place of {@link #regParam()}. */
  default DoubleArrayParam regParams() {
    ParamRange<double[]> range = new ParamRange<>("One of regParams", ANY);
    return new DoubleArrayParam(this, "regParams", "the values of regParam on a path", range);
  }

  /**
   * The length of a path that falls from the least regParam that selects no feature, unless {@link
   * #regParams()} is set. The default 0 means none, or 100 with folds and no regParam.
   */
  default IntParam numRegParams() {
    return whole(this, "numRegParams", 10_000, "the length of an automatic path");
  }

  /** The number of random folds of a cross-validation; by default 0, for none. */
  default IntParam numFolds() {
    return whole(this, "numFolds", ANY, "the number of random folds; 0 for none");
  }

  /** A column whose equal numbers make the folds, in place of random ones; none by default. */
  default Param<String> foldCol() {
    return new Param<>(this, "foldCol", "the column whose equal numbers make the folds");
  }

  /** The seed of the random folds; 0 by default. */
  default LongParam seed() {
    return new LongParam(this, "seed", "the seed of the random folds");
  }

  /** Returns the value of {@link #featuresCol()}. */
  default String getFeaturesCol() {
    return getOrDefault(featuresCol());
  }

  /** Returns the value of {@link #labelCol()}. */
  default String getLabelCol() {
    return getOrDefault(labelCol());
  }

  /** Returns the value of {@link #predictionCol()}. */
  default String getPredictionCol() {
    return getOrDefault(predictionCol());
  }

  /** Returns the value of {@link #weightCol()}. */
  default String getWeightCol() {
    return getOrDefault(weightCol());
  }

  /** Returns the value of {@link #regParam()}. */
  default double getRegParam() {
    return (Double) getOrDefault(regParam());
  }

  /** Returns the value of {@link #elasticNetParam()}. */
  default double getElasticNetParam() {
    return (Double) getOrDefault(elasticNetParam());
  }

  /** Returns the value of {@link #fitIntercept()}. */
  default boolean getFitIntercept() {
    return (Boolean) getOrDefault(fitIntercept());
  }

  /** Returns the value of {@link #standardization()}. */
  default boolean getStandardization() {
    return (Boolean) getOrDefault(standardization());
  }

  /** Returns the value of {@link #tol()}. */
  default double getTol() {
    return (Double) getOrDefault(tol());
  }

  /** Returns the value of {@link #maxIter()}. */
  default int getMaxIter() {
    return (Integer) getOrDefault(maxIter());
  }

  /** Returns the value of {@link #solver()}. */
  default String getSolver() {
    return getOrDefault(solver());
  }

  /** Returns the value of {@link #solverOptions()}. */
  default String getSolverOptions() {
    return getOrDefault(solverOptions());
  }

  /** Returns the value of {@link #family()}. */
  default String getFamily() {
    return getOrDefault(family());
  }

  /** Returns a copy of the value of {@link #regParams()}, which is empty unless it is set. */
  default double[] getRegParams() {
    return isSet(regParams()) ? getOrDefault(regParams()).clone() : new double[0];
  }

  /** Returns the value of {@link #numRegParams()}. */
  default int getNumRegParams() {
    return (Integer) getOrDefault(numRegParams());
  }

  /** Returns the value of {@link #numFolds()}. */
  default int getNumFolds() {
    return (Integer) getOrDefault(numFolds());
  }

  /** Returns the value of {@link #foldCol()}. */
  default String getFoldCol() {
    return getOrDefault(foldCol());
  }

  /** Returns the value of {@link #seed()}. */
  default long getSeed() {
    return (Long) getOrDefault(seed());
  }
}
