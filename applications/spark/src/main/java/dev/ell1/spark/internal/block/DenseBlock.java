package dev.ell1.spark.internal.block;

import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Column;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;

/** A block that stores every value, one array a vector, as the kernels take them. */
final class DenseBlock extends Block {
  private static final long serialVersionUID = 1;

  /** An operand counts as sparse below one nonzero in this many, where it skips cache lines. */
  private static final int SPARSE_OPERAND = 16;

  private final double[][] vectors;
  private final int length;

  DenseBlock(List<Column> vectors, int length) {
    this.vectors = vectors.stream().map(v -> v.asDense(length)).toArray(double[][]::new);
    this.length = length;
  }

  @Override
  public int count() {
    return vectors.length;
  }

  @Override
  public long stored() {
    return (long) vectors.length * length;
  }

  @Override
  public Column vector(int i) {
    return Column.dense(vectors[i]);
  }

  @Override
  public double[] dots(Vector packed, double[] dense) {
    double[] out = new double[vectors.length];
    if (packed instanceof SparseVector few && few.numActives() < length / SPARSE_OPERAND) {
      Column operand = VectorViews.of(few);
      Arrays.setAll(out, i -> operand.dot(vectors[i]));
    } else {
      Kernels.active().dots(vectors, dense, length, out, 0, vectors.length);
    }
    return out;
  }

  @Override
  public void addCombination(double[] factors, double[] out) {
    Kernels.active().accumulate(vectors, factors, vectors.length, out, 0, length);
  }
}
