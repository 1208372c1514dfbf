package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/** The model that a {@link LassoRegression} fits. */
public final class LassoRegressionModel extends LassoModel<LassoRegressionModel> {
  private static final long serialVersionUID = 1;

  LassoRegressionModel(String uid, List<Row> fits) {
    super(uid, fits);
  }

  /** Returns the reader of saved models. */
  public static MLReader<LassoRegressionModel> read() {
    return ModelFiles.reader(LassoRegressionModel.class, LassoRegressionModel::new);
  }

  /** Loads a saved model. */
  public static LassoRegressionModel load(String path) {
    return read().load(path);
  }

  /** Returns β₀ + features·β, or under the family {@code poisson} its exponential. */
  public double predict(Vector features) {
    return link().mean(predictor(features));
  }

  @Override
  Link link() {
    check(
        getFamily().matches("auto|gaussian|poisson"),
        "family is '%s'; it must be gaussian or poisson. For two classes use SparseLogisticRegression.",
        getFamily());
    return getFamily().equals("poisson") ? Link.LOG : Link.IDENTITY;
  }

  @Override
  List<Output> outputs() {
    Link link = link();
    return List.of(new Output(predictionCol(), DataTypes.DoubleType, link::mean));
  }

  @Override
  public LassoRegressionModel copy(ParamMap extra) {
    return copyValues(new LassoRegressionModel(uid(), fits), extra).setParent(parent());
  }
}
