package dev.ell1.spark;

import dev.ell1.input.BadInputException;
import dev.ell1.spark.internal.job.SparkVersion;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/**
 * A model in Spark ML's layout: parameters as JSON in metadata/, one Parquet row a fit in data/.
 */
final class ModelFiles {
  /**
   * Version 1 has no column "version". Version 2 adds it, and the parameters elasticNetParam and
   * solverOptions, whose defaults are what version 1 did. Version 3, the first with logistic
   * models, adds the columns regParam, error, standardError, foldGap and advice, and may have
   * several rows.
   */
  private static final int VERSION = 3;

  static final StructType SCHEMA =
      StructType.fromDDL(
              "regParam double, intercept double, status string, objective double, dualValue double,"
                  + " gap double, error double, standardError double, foldGap double, passes long,"
                  + " version int, advice string")
          .add("coefficients", SQLDataTypes.VectorType());

  private ModelFiles() {}

  private static String dataIn(String path) {
    return new Path(path, "data").toString();
  }

  /** Returns the row of a fit's values by their names. Without folds, their columns are null. */
  static Row rowOf(Map<String, Object> fit, long passes) {
    fit.putAll(Map.of("passes", passes, "version", VERSION));
    return new GenericRowWithSchema(Stream.of(SCHEMA.fieldNames()).map(fit::get).toArray(), SCHEMA);
  }

  static MLWriter writer(LassoModel<?> model) {
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        DefaultParamsWriter.saveMetadata(model, path, sparkSession());
        sparkSession()
            .createDataFrame(model.fits, SCHEMA)
            .coalesce(1)
            .write()
            .parquet(dataIn(path));
      }
    };
  }

  static <M extends LassoModel<M>> MLReader<M> reader(
      Class<M> type, BiFunction<String, List<Row>, M> maker) {
    return new MLReader<>() {
      @Override
      public M load(String path) {
        SparkVersion.requireSupported();
        DefaultParamsReader.Metadata metadata =
            DefaultParamsReader.loadMetadata(path, sparkSession(), type.getName());
        Dataset<Row> saved = sparkSession().read().schema(SCHEMA).parquet(dataIn(path));
        List<Row> rows = saved.orderBy(saved.col("regParam").desc()).collectAsList();
        int version = Objects.requireNonNullElse(rows.get(0).<Integer>getAs("version"), 1);
        BadInputException.check(
            version <= VERSION,
            "%s holds a model in version %s of the format, and this ell1 reads up to %s. Use a later ell1.",
            path,
            version,
            VERSION);
        M model = maker.apply(metadata.uid(), rows);
        metadata.getAndSetParams(model, Option.empty());
        return model;
      }
    };
  }
}
