package dev.ell1.composite.internal.newton;

import dev.ell1.composite.internal.algebra.Hessian;
import dev.ell1.composite.internal.subproblem.Blocks;
import dev.ell1.composite.internal.subproblem.ColumnMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Minimises a {@link QuadraticModel} over one block. That is exact for one variable, and for a
 * block whose Hessian is a multiple of I. Otherwise it takes a few proximal gradient steps on the
 * block's own small Hessian, which cost far less than a pass over its columns.
 */
final class BlockMinimiser {
  private static final int INNER_STEPS = 4;

  /** A larger block has no Hessian of its own, and takes one step. */
  private static final int LARGEST_STORED = 64;

  private static final double[][] NONE = {};

  private final Blocks blocks;
  private final Hessian hessian;
  private final ColumnMatrix columns;

  /** For each block, a bound on the norm of its Hessian, or NaN until the block first moves. */
  private final double[] lipschitz;

  private final double[][][] stored;
  private final double[] pull;
  private final double[] step;

  BlockMinimiser(Blocks blocks, Hessian hessian, ColumnMatrix columns) {
    this.blocks = blocks;
    this.hessian = hessian;
    this.columns = columns;
    this.lipschitz = new double[blocks.count()];
    this.stored = new double[blocks.count()][][];
    this.pull = new double[columns.size()];
    this.step = new double[columns.size()];
    Arrays.fill(lipschitz, Double.NaN);
    Arrays.fill(stored, NONE);
  }

  /** Has the contract of {@link Blocks#proximalStep}, on the model's x and d. */
  double minimise(int block, QuadraticModel model, double[] moves) {
    int from = blocks.start(block);
    int size = blocks.size(block);
    if (size == 1) {
      return blocks.proximalStep(block, model.x, model.d, moves, hessian.diagonal()[from]);
    } else if (model.isZero(block) && blocks.norm(block, moves) <= blocks.threshold(block)) {
      Arrays.fill(moves, from, from + size, 0);
      return 0;
    } else if (Double.isNaN(lipschitz[block])) {
      measure(block);
    }
    double[][] own = stored[block];
    if (own.length == 0) {
      return blocks.proximalStep(block, model.x, model.d, moves, lipschitz[block]);
    }
    System.arraycopy(moves, from, pull, from, size);
    Arrays.fill(moves, from, from + size, 0);
    double progress = 0;
    for (int k = 0; k < INNER_STEPS; k++) {
      System.arraycopy(pull, from, step, from, size);
      progress += blocks.proximalStep(block, model.x, model.d, step, lipschitz[block]);
      for (int i = 0; i < size; i++) {
        moves[from + i] += step[from + i];
        double sum = 0;
        for (int j = 0; j < size; j++) {
          sum += own[i][j] * step[from + j];
        }
        pull[from + i] -= sum;
      }
    }
    return progress;
  }

  /**
   * The Hessian is at most VᵀV, which is block diagonal in the tasks, so the largest trace of a
   * task bounds it. A stored Hessian also gives Gershgorin's bound.
   */
  private void measure(int block) {
    int from = blocks.start(block);
    int size = blocks.size(block);
    double[] traces = new double[columns.layout().tasks()];
    boolean diagonal = hessian.coupled() == null;
    for (int v = from; v < from + size; v++) {
      diagonal &= traces[columns.task(v)] == 0;
      traces[columns.task(v)] +=
          hessian.coupled() == null ? hessian.diagonal()[v] : columns.column(v).squaredNorm();
    }
    lipschitz[block] = Arrays.stream(traces).max().orElseThrow();
    if (diagonal || size > LARGEST_STORED) {
      return;
    }
    double[][] triangle = hessian.select(IntStream.range(from, from + size).toArray()).toTriangle();
    double[][] own = new double[size][size];
    double largestRow = 0;
    for (int i = 0; i < size; i++) {
      double row = 0;
      for (int j = 0; j < size; j++) {
        own[i][j] = triangle[Math.max(i, j)][Math.min(i, j)];
        row += Math.abs(own[i][j]);
      }
      largestRow = Math.max(largestRow, row);
    }
    stored[block] = own;
    lipschitz[block] = Math.min(lipschitz[block], largestRow);
  }
}
