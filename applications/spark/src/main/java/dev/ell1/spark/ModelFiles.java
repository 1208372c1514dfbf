package dev.ell1.spark;

import com.google.common.collect.Iterables;
import dev.ell1.input.BadInputException;
import dev.ell1.spark.internal.fit.Fitted;
import dev.ell1.spark.internal.fit.Fitting;
import dev.ell1.spark.internal.job.SparkVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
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
   * models, adds the columns regParam, error, standardError and foldGap, and may have several rows.
   */
  private static final int VERSION = 3;

  static final StructType SCHEMA =
      StructType.fromDDL(
              "regParam double, intercept double, status string, objective double, dualValue double,"
                  + " gap double, error double, standardError double, foldGap double, passes long,"
                  + " version int")
          .add("coefficients", SQLDataTypes.VectorType());

  private ModelFiles() {}

  private static String dataIn(String path) {
    return new Path(path, "data").toString();
  }

  /** Returns the fits as the rows that a model holds. */
  static List<Row> rowsOf(Fitting.Result result) {
    List<Row> rows = new ArrayList<>();
    for (Fitted fit : result.fits()) {
      Fitting.Score score = Iterables.get(result.scores(), rows.size(), null);
      Object[] values = {
        fit.regParam(),
        fit.intercept(),
        fit.status().toString(),
        fit.objective(),
        fit.dualValue(),
        fit.gap(),
        score == null ? null : score.error(),
        score == null ? null : score.standardError(),
        score == null ? null : score.gap(),
        result.passes(),
        VERSION,
        fit.coefficients()
      };
      rows.add(new GenericRowWithSchema(values, SCHEMA));
    }
    return rows;
  }

  static final class Writer extends MLWriter {
    private final LassoModel<?> model;

    Writer(LassoModel<?> model) {
      this.model = model;
    }

    @Override
    public void saveImpl(String path) {
      DefaultParamsWriter.saveMetadata(model, path, sparkSession());
      sparkSession().createDataFrame(model.fits, SCHEMA).coalesce(1).write().parquet(dataIn(path));
    }
  }

  static final class Reader<M extends LassoModel<M>> extends MLReader<M> {
    private final Class<M> type;
    private final BiFunction<String, List<Row>, M> maker;

    Reader(Class<M> type, BiFunction<String, List<Row>, M> maker) {
      this.type = type;
      this.maker = maker;
    }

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
  }
}
