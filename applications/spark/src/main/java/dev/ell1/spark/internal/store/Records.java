package dev.ell1.spark.internal.store;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Column;
import dev.ell1.spark.internal.job.SparkVersion;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.mllib.linalg.VectorUDT;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;

/**
 * Turns a user's data into the records that {@link BlockReader} takes, after checking its schema.
 */
public final class Records {
  private Records() {}

  public static JavaRDD<Row> of(JavaRDD<? extends Vector> vectors) {
    SparkVersion.requireSupported();
    return vectors.map(vector -> RowFactory.create(new Object[] {vector}));
  }

  /** Returns records of a vector and the given numbers. An empty name stands for the number 1. */
  public static JavaRDD<Row> of(Dataset<?> data, String vectorColumn, List<String> numberColumns) {
    SparkVersion.requireSupported();
    checkVectors(data.schema(), vectorColumn);
    List<org.apache.spark.sql.Column> fields = new ArrayList<>(List.of(column(vectorColumn)));
    for (String name : numberColumns) {
      checkNumbers(data.schema(), name);
      fields.add(name.isEmpty() ? functions.lit(1.0) : column(name).cast(DataTypes.DoubleType));
    }
    return data.select(fields.toArray(org.apache.spark.sql.Column[]::new)).javaRDD();
  }

  /** Returns the column with exactly this name, even if it holds a dot. */
  public static org.apache.spark.sql.Column column(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  public static void checkVectors(StructType schema, String name) {
    DataType type = typeOf(schema, name);
    check(
        type.equals(SQLDataTypes.VectorType()) || type instanceof VectorUDT,
        "The column '%s' holds %s, not vectors. Make them with VectorAssembler or array_to_vector.",
        name,
        type.simpleString());
  }

  public static void checkNumbers(StructType schema, String name) {
    DataType type = name.isEmpty() ? DataTypes.DoubleType : typeOf(schema, name);
    check(
        type instanceof NumericType,
        "The column '%s' holds %s, not numbers. Cast it to double.",
        name,
        type.simpleString());
  }

  /** Returns a vector of either of MLlib's two families as one of the newer. */
  public static Vector vector(Object value) {
    return value instanceof org.apache.spark.mllib.linalg.Vector old ? old.asML() : (Vector) value;
  }

  /** Returns a view that shares the vector's arrays. */
  public static Column view(Vector vector) {
    return vector instanceof SparseVector sparse
        ? Column.sparse(sparse.indices(), sparse.values(), 0, sparse.numActives())
        : Column.dense(vector.toArray());
  }

  private static DataType typeOf(StructType schema, String name) {
    List<String> names = List.of(schema.fieldNames());
    check(names.contains(name), "There is no column '%s'. The data has %s.", name, names);
    return schema.apply(name).dataType();
  }
}
