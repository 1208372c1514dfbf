package dev.ell1.internal.sparse;

import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import java.util.Arrays;
import java.util.List;

/**
 * A normal matrix with a sparse LDLᵀ factor, computed column by column from the left. Four
 * neighbouring columns with one pattern, a supernode, update a later column in one pass.
 */
public final class SparseNormal implements NormalMatrix {
  /** The share added to the diagonal: just above its rounding, so that no pivot is noise. */
  private static final double SHIFT = 2e-15;

  /** The columns of a supernode: as many as the loop that uses them has registers for. */
  private static final int SUPERNODE = 4;

  private final List<Column> transposed;
  private final SparseVectors vectors;
  private final int[] order;
  private final int[][] pattern;
  private final double[][] columns;

  /** True for the last column of each supernode. */
  private final boolean[] endsSupernode;

  private final double[] pivots;
  private final double[] work;
  private final Execution execution;

  /**
   * Prepares the factor.
   *
   * @param transposed for each unknown, its value in each of the given number of vectors
   */
  public SparseNormal(
      List<Column> transposed, int count, SparsePattern sparsity, Execution execution) {
    this.order = sparsity.order;
    this.transposed = Arrays.stream(order).mapToObj(transposed::get).toList();
    this.pattern = sparsity.columns;
    this.vectors = SparseVectors.rowsOf(this.transposed, count);
    this.columns = new double[order.length][];
    Arrays.setAll(columns, j -> new double[pattern[j].length]);
    this.pivots = new double[order.length];
    this.work = new double[order.length];
    this.execution = execution;
    this.endsSupernode = new boolean[order.length];
    for (int j = 1, run = 1; j < order.length; j++) {
      int[] before = pattern[j - 1];
      run = before.length == pattern[j].length + 1 && before[0] == j ? run + 1 : 1;
      endsSupernode[j] = run % SUPERNODE == 0;
    }
  }

  @Override
  public void factor(double[] d, double[] e) {
    int size = order.length;
    int[] vectorAt = vectors.starts().clone();
    // Each finished column waits in the list of the next column that it will update.
    int[] firstWaiting = new int[size];
    int[] nextWaiting = new int[size];
    int[] columnAt = new int[size];
    Arrays.fill(firstWaiting, -1);
    Arrays.fill(work, 0);
    for (int j = 0; j < size; j++) {
      if (j % 64 == 0) {
        execution.checkCancelled();
      }
      assemble(j, d, vectorAt);
      work[j] += e[order[j]];
      double diagonal = work[j];
      work[j] += SHIFT * diagonal;
      for (int k = firstWaiting[j], following; k >= 0; k = following) {
        following = nextWaiting[k];
        if (endsSupernode[k]) {
          subtractSupernode(k, columnAt[k]++);
        } else {
          subtract(k, columnAt[k]++);
        }
        // From here on, the last column of a supernode stands for all of it.
        if (!endsSupernode[j] || k <= j - SUPERNODE) {
          enlist(k, columnAt[k], firstWaiting, nextWaiting);
        }
      }
      pivots[j] = work[j] > SHIFT / 2 * diagonal ? work[j] : 0;
      double inverse = pivots[j] == 0 ? 0 : 1 / pivots[j];
      for (int p = 0; p < pattern[j].length; p++) {
        columns[j][p] = inverse * work[pattern[j][p]];
        work[pattern[j][p]] = 0;
      }
      enlist(j, 0, firstWaiting, nextWaiting);
    }
  }

  /** Adds column j of Σ dₖvₖvₖᵀ, from the diagonal down, to the work vector. */
  private void assemble(int j, double[] d, int[] vectorAt) {
    Column holders = transposed.get(j);
    for (int p = 0; p < holders.size(); p++) {
      int k = holders.position(p);
      double factor = d[k] * holders.value(p);
      for (int q = vectorAt[k]++; q < vectors.starts()[k + 1]; q++) {
        work[vectors.positions()[q]] += factor * vectors.values()[q];
      }
    }
  }

  private void subtract(int k, int from) {
    int[] rows = pattern[k];
    double[] column = columns[k];
    double factor = pivots[k] * column[from];
    for (int p = from; p < rows.length; p++) {
      work[rows[p]] -= factor * column[p];
    }
  }

  private void subtractSupernode(int last, int from) {
    int[] rows = pattern[last];
    double[] a = columns[last - 3];
    double[] b = columns[last - 2];
    double[] c = columns[last - 1];
    double[] d = columns[last];
    double ofA = pivots[last - 3] * a[from + 3];
    double ofB = pivots[last - 2] * b[from + 2];
    double ofC = pivots[last - 1] * c[from + 1];
    double ofD = pivots[last] * d[from];
    for (int p = from; p < rows.length; p++) {
      work[rows[p]] -= (ofA * a[p + 3] + ofB * b[p + 2]) + (ofC * c[p + 1] + ofD * d[p]);
    }
  }

  private void enlist(int k, int at, int[] firstWaiting, int[] nextWaiting) {
    if (at < pattern[k].length) {
      nextWaiting[k] = firstWaiting[pattern[k][at]];
      firstWaiting[pattern[k][at]] = k;
    }
  }

  @Override
  public void solve(double[] v) {
    int size = order.length;
    for (int j = 0; j < size; j++) {
      work[j] = v[order[j]];
    }
    for (int j = 0; j < size; j++) {
      int[] rows = pattern[j];
      double[] column = columns[j];
      double value = work[j];
      for (int p = 0; p < rows.length; p++) {
        work[rows[p]] -= value * column[p];
      }
    }
    for (int j = size - 1; j >= 0; j--) {
      int[] rows = pattern[j];
      double[] column = columns[j];
      double value = pivots[j] == 0 ? 0 : work[j] / pivots[j];
      for (int p = 0; p < rows.length; p++) {
        value -= column[p] * work[rows[p]];
      }
      work[j] = value;
      v[order[j]] = value;
    }
  }
}
