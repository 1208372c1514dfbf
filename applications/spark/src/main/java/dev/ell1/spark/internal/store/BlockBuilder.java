package dev.ell1.spark.internal.store;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.ell1.linear.Field;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Matrix;
import dev.ell1.operators.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/** Gathers vectors of one length until they fill a block: the matrix whose columns they are. */
public final class BlockBuilder {
  /** About 8 MB: small enough to stream from disk, and to notice a cancellation between blocks. */
  private static final int MOST_VALUES = 1 << 20;

  /** Bounds the objects that wait here when the vectors are short or empty. */
  private static final int MOST_VECTORS = 1 << 14;

  /** A sparse entry takes 12 bytes, so below this share a sparse block needs half the memory. */
  public static final double SPARSE_SHARE = 1.0 / 3;

  final List<Vector> vectors = new ArrayList<>();
  private long held;

  /** Adds a vector, whose arrays the block may keep. */
  public void add(Vector vector) {
    vectors.add(vector);
    held += vector.numActives();
  }

  boolean isFull() {
    return held >= MOST_VALUES || vectors.size() >= MOST_VECTORS;
  }

  /** Packs the vectors in the form that suits their density, or returns null if they are empty. */
  public @Nullable Matrix build() {
    int length = vectors.isEmpty() ? 0 : vectors.get(0).size();
    if (length == 0) {
      return null;
    } else if (vectors.stream().mapToLong(Vector::numNonzeros).sum()
        >= SPARSE_SHARE * length * vectors.size()) {
      return DenseMatrix.wrapColumns(
          Field.REAL, vectors.stream().map(Vector::toArray).toArray(double[][]::new));
    }
    List<SparseVector> sparse = vectors.stream().map(Vector::toSparse).toList();
    int[] starts = new int[sparse.size() + 1];
    Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + sparse.get(i - 1).numActives());
    int[] positions = Ints.concat(sparse.stream().map(SparseVector::indices).toArray(int[][]::new));
    double[] values =
        Doubles.concat(sparse.stream().map(SparseVector::values).toArray(double[][]::new));
    return SparseMatrix.ofColumns(Field.REAL, length, sparse.size(), starts, positions, values);
  }
}
