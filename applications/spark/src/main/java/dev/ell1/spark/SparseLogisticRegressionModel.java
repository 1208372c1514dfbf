package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import java.util.List;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/** The model that a {@link SparseLogisticRegression} fits. */
public final class SparseLogisticRegressionModel extends LassoModel<SparseLogisticRegressionModel>
    implements SparseLogisticRegressionParams<SparseLogisticRegressionModel> {
  private static final long serialVersionUID = 1;

  SparseLogisticRegressionModel(String uid, List<Row> fits) {
    super(uid, fits);
  }

  /** Returns the reader of saved models. */
  public static MLReader<SparseLogisticRegressionModel> read() {
    return ModelFiles.reader(
        SparseLogisticRegressionModel.class, SparseLogisticRegressionModel::new);
  }

  /** Loads a saved model. */
  public static SparseLogisticRegressionModel load(String path) {
    return read().load(path);
  }

  /** Returns 1 if the probability of that label is above the threshold, and else 0. */
  public double predict(Vector features) {
    return label(predictor(features), getThreshold());
  }

  /** Returns the probabilities of the labels 0 and 1. */
  public Vector predictProbability(Vector features) {
    return probabilities(predictor(features));
  }

  /** Returns −η and η, where η = β₀ + features·β. */
  public Vector predictRaw(Vector features) {
    return raw(predictor(features));
  }

  private static double label(double eta, double threshold) {
    return Link.LOGIT.mean(eta) > threshold ? 1 : 0;
  }

  private static Vector probabilities(double eta) {
    return new DenseVector(new double[] {Link.LOGIT.mean(-eta), Link.LOGIT.mean(eta)});
  }

  private static Vector raw(double eta) {
    return new DenseVector(new double[] {-eta, eta});
  }

  @Override
  Link link() {
    check(
        getFamily().matches("auto|binomial"),
        "family is '%s'; only binomial is served.",
        getFamily());
    return Link.LOGIT;
  }

  @Override
  List<Output> outputs() {
    double threshold = getThreshold();
    return List.of(
        new Output(rawPredictionCol(), SQLDataTypes.VectorType(), eta -> raw(eta)),
        new Output(probabilityCol(), SQLDataTypes.VectorType(), eta -> probabilities(eta)),
        new Output(predictionCol(), DataTypes.DoubleType, eta -> label(eta, threshold)));
  }

  @Override
  public SparseLogisticRegressionModel copy(ParamMap extra) {
    return copyValues(new SparseLogisticRegressionModel(uid(), fits), extra).setParent(parent());
  }
}
