package dev.ell1.internal.dense;

import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;

/**
 * Adds weighted outer products vvᵀ to a lower triangle. A sparse vector is added entry by entry,
 * and the others are gathered in panels for the blocked kernel.
 */
public final class RankOneUpdates {
  /** The vectors of a panel, which bounds the scratch space. */
  private static final int PANEL = 256;

  /** A vector with at most one nonzero in this many is sparse. */
  private static final int SPARSE = 4;

  private final double[][] sum;
  private final Execution execution;
  private final int[] positions;
  private final double[] values;
  private double[][] panel = {};
  private int gathered;

  /** Adds to the given triangle. */
  public RankOneUpdates(double[][] sum, Execution execution) {
    this.sum = sum;
    this.execution = execution;
    this.positions = new int[sum.length];
    this.values = new double[sum.length];
  }

  /** Adds weight·vvᵀ, for a weight of at least 0. It may wait until {@link #flush}. */
  public void add(Column vector, double weight) {
    execution.checkCancelled();
    int count = 0;
    for (int k = 0; k < vector.size() && count * SPARSE <= sum.length; k++) {
      positions[count] = vector.position(k);
      values[count] = vector.value(k);
      count += values[count] != 0 ? 1 : 0;
    }
    if (count * SPARSE > sum.length) {
      gather(vector.asDense(sum.length), Math.sqrt(weight));
      return;
    }
    for (int i = 0; i < count; i++) {
      double[] row = sum[positions[i]];
      double factor = weight * values[i];
      for (int j = 0; j <= i; j++) {
        row[positions[j]] += factor * values[j];
      }
    }
  }

  /** Adds the vectors that are waiting. */
  public void flush() {
    if (gathered > 0) {
      Gram.add(panel, 0, gathered, 0, panel.length, sum, execution);
      gathered = 0;
    }
  }

  private void gather(double[] vector, double factor) {
    panel = panel.length == 0 ? new double[sum.length][PANEL] : panel;
    for (int i = 0; i < vector.length; i++) {
      panel[i][gathered] = factor * vector[i];
    }
    if (++gathered == PANEL) {
      flush();
    }
  }
}
