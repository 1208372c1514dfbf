package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.spark.internal.operator.StoredProducts;
import dev.ell1.spark.internal.store.BlockStore;
import dev.ell1.spark.internal.store.Records;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A real matrix that is cached on a Spark cluster, in memory or else on disk. Every solver and the
 * certificate take it as they take any operator, and run on the driver, which holds vectors and a
 * working set of columns but never the matrix.
 *
 * <p>Give tall data as rows and wide data as columns. The vectors, dense or sparse, are numbered
 * from 0 in the order of {@code collect()}, and the source's partitions are kept. A factory reads
 * them once, and throws a {@link BadInputException} that names the first vector that is null, has
 * another length, or holds NaN or an infinity. Close the matrix to release its cache.
 *
 * <p>Each product, or block of products, is one Spark job, which is cancelled with its solve. Sums
 * are taken in the order of the partitions, so a retried task changes no bit. If a lost partition
 * is recomputed with other vectors or in another order, the solve throws a {@link
 * BadInputException}.
 */
public final class SparkMatrix implements LinearOperator, AutoCloseable {
  private final BlockStore store;
  private final boolean byRows;
  private final double[] factors;

  /** Solves on several threads may share the last products. */
  private final Map<Boolean, double[][]> last = new ConcurrentHashMap<>();

  /** Multiplies each vector of the store by its factor. */
  SparkMatrix(BlockStore store, boolean byRows, double[] factors) {
    this.store = store;
    this.byRows = byRows;
    this.factors = factors;
  }

  private static SparkMatrix read(JavaRDD<Row> records, boolean byRows) {
    BlockStore store = BlockStore.read(records, byRows ? "Row" : "Column", null);
    return new SparkMatrix(store, byRows, Vectors.filled(store.count(), 1));
  }

  /** Returns the matrix with the given rows. */
  public static SparkMatrix ofRows(JavaRDD<? extends Vector> rows) {
    return read(Records.of(rows), /* byRows= */ true);
  }

  /** Returns the matrix whose rows are the vectors in a column of the data. */
  public static SparkMatrix ofRows(Dataset<?> data, String vectorColumn) {
    return read(Records.of(data, vectorColumn, List.of()), /* byRows= */ true);
  }

  /** As {@link #ofRows(Dataset, String)}, and reads the {@link #labels()} in the same pass. */
  public static SparkMatrix ofRows(Dataset<?> data, String vectorColumn, String labelColumn) {
    return read(Records.of(data, vectorColumn, List.of(labelColumn)), /* byRows= */ true);
  }

  /** Returns the matrix with the given columns. */
  public static SparkMatrix ofColumns(JavaRDD<? extends Vector> columns) {
    return read(Records.of(columns), /* byRows= */ false);
  }

  /** Returns the matrix whose columns are the vectors in a column of the data. */
  public static SparkMatrix ofColumns(Dataset<?> data, String vectorColumn) {
    return read(Records.of(data, vectorColumn, List.of()), /* byRows= */ false);
  }

  /** Returns a copy of the labels that were read with the rows: a b that is sure to be in order. */
  public double[] labels() {
    double[] labels = store.numbers(0);
    check(labels.length > 0, "The matrix has no labels. Name their column in ofRows.");
    return labels;
  }

  /** Returns the number of passes over the matrix so far, the one that read it included. */
  public long passes() {
    return store.passes();
  }

  @Override
  public int rowCount() {
    return byRows ? store.count() : store.length();
  }

  @Override
  public int columnCount() {
    return byRows ? store.length() : store.count();
  }

  @Override
  public boolean hasColumns() {
    return true;
  }

  @Override
  public boolean isAdjointTrusted() {
    return true;
  }

  @Override
  public Products open(Execution execution) {
    store.checkOpen();
    return new StoredProducts(store, byRows, factors, last, execution);
  }

  /** Releases the cache. The source is left as it was. */
  @Override
  public void close() {
    store.close();
  }

  @Override
  public String toString() {
    return "%s×%s Spark matrix by %s"
        .formatted(rowCount(), columnCount(), byRows ? "rows" : "columns");
  }
}
