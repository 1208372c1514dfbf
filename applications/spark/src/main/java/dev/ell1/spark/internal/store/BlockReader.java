package dev.ell1.spark.internal.store;

import static dev.ell1.input.BadInputException.check;

import com.google.common.collect.AbstractIterator;
import com.google.common.primitives.Ints;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Matrix;
import dev.ell1.operators.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Checks the records of one partition, and packs them into blocks. A record holds a vector, then
 * perhaps a label, a weight and a fold. With an offset, what is stored is vector − offset followed
 * by a 1; or zeros if the weight is 0.
 *
 * <p>A bad record ends the partition and is reported in the last block. Throwing would make Spark
 * retry the task, and only the driver can tell the record's number.
 */
final class BlockReader extends AbstractIterator<CachedBlock> {
  /** 2⁶⁴ divided by the golden ratio. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  /** About 8 MB: small enough to stream from disk, and to notice a cancellation between blocks. */
  private static final int MOST_VALUES = 1 << 20;

  /** Bounds the objects that wait here when the vectors are short or empty. */
  private static final int MOST_VECTORS = 1 << 14;

  /** A sparse entry takes 12 bytes, so below this share a sparse block needs half the memory. */
  private static final double SPARSE_SHARE = 1.0 / 3;

  private static final List<String> NUMBERS = List.of("label", "weight", "fold");

  private final Iterator<Row> records;
  private final @Nullable SparseVector offset;
  private int length = -1;
  private long fingerprint;
  private @Nullable String fault;

  BlockReader(Iterator<Row> records, @Nullable SparseVector offset) {
    this.records = records;
    this.offset = offset;
  }

  @Override
  protected @Nullable CachedBlock computeNext() {
    if (fault != null || !records.hasNext()) {
      return endOfData();
    }
    List<Vector> vectors = new ArrayList<>();
    long held = 0;
    List<DoubleStream.Builder> numbers =
        NUMBERS.stream().map(name -> DoubleStream.builder()).toList();
    while (fault == null
        && held < MOST_VALUES
        && vectors.size() < MOST_VECTORS
        && records.hasNext()) {
      Row record = records.next();
      try {
        Vector vector = vectorOf(record);
        for (int field = 1; field < record.size(); field++) {
          numbers.get(field - 1).add(number(record, field, NUMBERS.get(field - 1)));
        }
        held += vector.numActives();
        // Both copy, since a source may reuse its arrays.
        vectors.add(
            offset == null
                ? vector.copy()
                : shifted(vector, offset, Math.signum(record.getDouble(2))));
      } catch (BadInputException found) {
        fault = found.getMessage();
      }
    }
    double[][] read = numbers.stream().map(one -> one.build().toArray()).toArray(double[][]::new);
    long stored = vectors.stream().mapToLong(Vector::numNonzeros).sum();
    fingerprint = mix(fingerprint, fault != null || records.hasNext() ? 1 : 2);
    Matrix matrix = fault != null || length == 0 ? null : pack(vectors, stored);
    return new CachedBlock(vectors.size(), stored, length, fingerprint, read, fault, matrix);
  }

  /** Returns the matrix whose columns are the vectors, in the form that suits their density. */
  private static Matrix pack(List<Vector> vectors, long stored) {
    int length = vectors.get(0).size();
    if (stored >= SPARSE_SHARE * length * vectors.size()) {
      return DenseMatrix.wrapColumns(
          Field.REAL, vectors.stream().map(Vector::toArray).toArray(double[][]::new));
    }
    int[] starts = new int[vectors.size() + 1];
    int[] positions = new int[(int) stored];
    double[] values = new double[(int) stored];
    for (int i = 0; i < vectors.size(); i++) {
      Column column = Records.view(vectors.get(i).toSparse());
      column.copyTo(positions, values, starts[i]);
      starts[i + 1] = starts[i] + column.size();
    }
    return SparseMatrix.ofColumns(Field.REAL, length, vectors.size(), starts, positions, values);
  }

  static String wrongLength(int found, int expected) {
    return "has %s values, but those before it have %s; all must have one length"
        .formatted(found, expected);
  }

  private Vector vectorOf(Row record) {
    check(!record.isNullAt(0), "is null; drop it or fill it in");
    Vector vector = Records.vector(record.get(0));
    if (length >= 0 && vector.size() != length) {
      throw new BadInputException(wrongLength(vector.size(), length));
    }
    length = vector.size();
    Column view = Records.view(vector);
    long hash = mix(fingerprint, view.size());
    for (int k = 0; k < view.size(); k++) {
      double value = view.value(k);
      if (!Double.isFinite(value)) {
        throw BadInputException.refusal(
            "has %s at index %s; every value must be finite", value, view.position(k));
      }
      hash = mix(hash, Double.doubleToRawLongBits(value) + view.position(k));
    }
    fingerprint = hash;
    return vector;
  }

  private double number(Row record, int field, String name) {
    double value = record.isNullAt(field) ? Double.NaN : record.getDouble(field);
    check(
        Double.isFinite(value),
        "has the %s %s; it must be a finite number",
        name,
        record.get(field));
    check(value >= 0 || !name.equals("weight"), "has the weight %s; it must be 0 or more", value);
    fingerprint = mix(fingerprint, Double.doubleToRawLongBits(value));
    return value;
  }

  /** Returns factor·(vector − offset, 1), which is sparse if the vector is. */
  private static Vector shifted(Vector vector, SparseVector offset, double factor) {
    int n = vector.size();
    int[] positions =
        vector instanceof SparseVector sparse
            ? IntStream.of(Ints.concat(sparse.indices(), offset.indices(), new int[] {n}))
                .sorted()
                .distinct()
                .toArray()
            : null;
    double[] values =
        positions == null
            ? Arrays.copyOf(vector.toArray(), n + 1)
            : IntStream.of(positions).mapToDouble(j -> j < n ? vector.apply(j) : 0).toArray();
    for (int k = 0; k < offset.numActives(); k++) {
      int j = offset.indices()[k];
      values[positions == null ? j : Arrays.binarySearch(positions, j)] -= offset.values()[k];
    }
    values[values.length - 1] = 1;
    Vectors.scale(factor, values, values);
    return positions == null ? new DenseVector(values) : new SparseVector(n + 1, positions, values);
  }

  private static long mix(long hash, long bits) {
    return (Long.rotateLeft(hash, 23) ^ bits) * MIXER;
  }
}
