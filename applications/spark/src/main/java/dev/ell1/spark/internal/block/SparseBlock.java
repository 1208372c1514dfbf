package dev.ell1.spark.internal.block;

import dev.ell1.linear.Column;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;

/** A block that stores its nonzeros alone, vector after vector. */
public final class SparseBlock extends Block {
  private static final long serialVersionUID = 1;

  private final int[] starts;
  private final int[] positions;
  private final double[] values;

  SparseBlock(List<Column> vectors, int nonzeros) {
    starts = new int[vectors.size() + 1];
    positions = new int[nonzeros];
    values = new double[nonzeros];
    int at = 0;
    for (int i = 0; i < vectors.size(); i++) {
      Column vector = vectors.get(i);
      for (int k = 0; k < vector.size(); k++) {
        if (vector.value(k) != 0) {
          positions[at] = vector.position(k);
          values[at++] = vector.value(k);
        }
      }
      starts[i + 1] = at;
    }
  }

  @Override
  public int count() {
    return starts.length - 1;
  }

  @Override
  public long stored() {
    return values.length;
  }

  @Override
  public Column vector(int i) {
    return Column.sparse(positions, values, starts[i], starts[i + 1]);
  }

  @Override
  public double[] dots(Vector packed, double[] dense) {
    double[] out = new double[count()];
    Arrays.setAll(out, i -> vector(i).dot(dense));
    return out;
  }

  @Override
  public void addCombination(double[] factors, double[] out) {
    for (int i = 0; i < factors.length; i++) {
      if (factors[i] != 0) {
        vector(i).addTo(factors[i], out);
      }
    }
  }
}
