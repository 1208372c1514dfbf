package dev.ell1.spark;

import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.spark.internal.job.SparkVersion;
import dev.ell1.spark.internal.lasso.Fitted;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/** A model in Spark ML's layout: parameters as JSON in metadata/, one Parquet row in data/. */
final class ModelFiles {
  /**
   * Version 1 has no column "version". Version 2 adds it, and the parameters elasticNetParam and
   * solverOptions, whose defaults are what version 1 did.
   */
  private static final int VERSION = 2;

  private static final StructType SCHEMA =
      new StructType()
          .add("intercept", DataTypes.DoubleType)
          .add("coefficients", SQLDataTypes.VectorType())
          .add("status", DataTypes.StringType)
          .add("objective", DataTypes.DoubleType)
          .add("dualValue", DataTypes.DoubleType)
          .add("gap", DataTypes.DoubleType)
          .add("passes", DataTypes.LongType)
          .add("version", DataTypes.IntegerType);

  private ModelFiles() {}

  private static String dataIn(String path) {
    return new Path(path, "data").toString();
  }

  static final class Writer extends MLWriter {
    private final LassoRegressionModel model;

    Writer(LassoRegressionModel model) {
      this.model = model;
    }

    @Override
    public void saveImpl(String path) {
      DefaultParamsWriter.saveMetadata(model, path, sparkSession());
      Row row =
          RowFactory.create(
              model.intercept(),
              model.coefficients(),
              model.status().toString(),
              model.objective(),
              model.dualValue(),
              model.gap(),
              model.passes(),
              VERSION);
      sparkSession().createDataFrame(List.of(row), SCHEMA).write().parquet(dataIn(path));
    }
  }

  static final class Reader extends MLReader<LassoRegressionModel> {
    @Override
    public LassoRegressionModel load(String path) {
      SparkVersion.requireSupported();
      DefaultParamsReader.Metadata metadata =
          DefaultParamsReader.loadMetadata(
              path, sparkSession(), LassoRegressionModel.class.getName());
      Row row = sparkSession().read().schema(SCHEMA).parquet(dataIn(path)).head();
      int version = Objects.requireNonNullElse(row.<Integer>getAs("version"), 1);
      BadInputException.check(
          version <= VERSION,
          "%s holds a model in version %s of the format, and this ell1 reads up to %s. Use a later ell1.",
          path,
          version,
          VERSION);
      Fitted fit =
          new Fitted(
              row.getAs("coefficients"),
              row.<Double>getAs("intercept"),
              Status.valueOf(row.<String>getAs("status").toUpperCase(Locale.ROOT)),
              "",
              row.<Double>getAs("objective"),
              row.<Double>getAs("dualValue"),
              row.<Double>getAs("gap"),
              row.<Long>getAs("passes"));
      LassoRegressionModel model = new LassoRegressionModel(metadata.uid(), fit);
      metadata.getAndSetParams(model, Option.empty());
      return model;
    }
  }
}
