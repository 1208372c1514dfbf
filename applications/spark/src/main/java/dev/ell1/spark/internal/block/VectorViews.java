package dev.ell1.spark.internal.block;

import dev.ell1.linear.Column;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;

/** MLlib's vectors as ell1 reads them. */
public final class VectorViews {
  private VectorViews() {}

  /** Returns a view that shares the vector's arrays. */
  public static Column of(Vector vector) {
    return vector instanceof SparseVector sparse
        ? Column.sparse(sparse.indices(), sparse.values(), 0, sparse.numActives())
        : Column.dense(vector.toArray());
  }

  /** Returns vector − offset, which is sparse if the vector is. */
  public static Column difference(Vector vector, SparseVector offset) {
    Column a = of(vector);
    Column b = of(offset);
    if (a.isDense()) {
      double[] values = vector.toArray().clone();
      b.addTo(-1, values);
      return Column.dense(values);
    }
    int[] positions = new int[a.size() + b.size()];
    double[] values = new double[positions.length];
    int count = 0;
    for (int i = 0, j = 0; i < a.size() || j < b.size(); count++) {
      int inA = i < a.size() ? a.position(i) : Integer.MAX_VALUE;
      int inB = j < b.size() ? b.position(j) : Integer.MAX_VALUE;
      positions[count] = Math.min(inA, inB);
      values[count] = (inA <= inB ? a.value(i++) : 0) - (inB <= inA ? b.value(j++) : 0);
    }
    return Column.sparse(positions, values, 0, count);
  }
}
