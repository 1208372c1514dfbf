package dev.ell1.auto.internal.composite.newton;

import dev.ell1.auto.internal.composite.algebra.Hessian;
import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.composite.subproblem.ColumnMatrix;
import java.util.Arrays;

/**
 * Cuts the variables into panels, and minimises a {@link QuadraticModel} over one at a time. A
 * panel is one block, or a few dense columns that the kernels read together. Inside it, steps use
 * the panel's own small Hessian, which costs far less than a pass over its columns.
 */
final class Panels {
  /** The kernels take this many dense columns at a time. */
  private static final int WIDTH = 4;

  /** The proximal gradient steps on a block of several variables. */
  private static final int INNER_STEPS = 3;

  /** A larger block has no Hessian of its own, and takes one step. */
  private static final int LARGEST_STORED = 64;

  /** Their length may be this multiple of the safe one. Any multiple below 2 still descends. */
  private static final double OVERRELAXATION = 1.6;

  private static final double[][] NONE = {};

  private final Blocks blocks;
  private final Hessian hessian;
  private final ColumnMatrix columns;
  private final int[] firstBlocks;
  private final int count;

  /** For each block, the curvature of its steps, or NaN until its panel first moves. */
  private final double[] lipschitz;

  private final double[][][] stored;
  private final double[] pull;
  private final double[] step;

  Panels(Blocks blocks, Hessian hessian, ColumnMatrix columns) {
    this.blocks = blocks;
    this.hessian = hessian;
    this.columns = columns;
    this.firstBlocks = new int[blocks.count() + 1];
    int panels = 0;
    for (int b = 1; b <= blocks.count(); b++) {
      boolean joins =
          b < blocks.count()
              && columns.isDense()
              && blocks.end(b) - blocks.start(firstBlocks[panels]) <= WIDTH;
      if (!joins) {
        firstBlocks[++panels] = b;
      }
    }
    this.count = panels;
    this.lipschitz = new double[blocks.count()];
    this.stored = new double[panels][][];
    this.pull = new double[columns.size()];
    this.step = new double[columns.size()];
    Arrays.fill(lipschitz, Double.NaN);
    Arrays.fill(stored, NONE);
  }

  int count() {
    return count;
  }

  /** Returns the first variable of a panel, or the number of variables after the last panel. */
  int start(int panel) {
    return blocks.start(firstBlocks[panel]);
  }

  /** Has the contract of {@link Blocks#proximalStep}, on a panel of the model's x and d. */
  double minimise(int panel, QuadraticModel model, double[] moves) {
    Blocks blocks = model.blocks;
    int first = firstBlocks[panel];
    int from = start(panel);
    int to = start(panel + 1);
    if (to - from == 1) {
      return blocks.proximalStep(first, model.x, model.d, moves, hessian.diagonal()[from]);
    } else if (staysAtZero(panel, model, moves)) {
      Arrays.fill(moves, from, to, 0);
      return 0;
    } else if (Double.isNaN(lipschitz[first])) {
      measure(panel);
    }
    double[][] own = stored[panel];
    if (own.length == 0) {
      return blocks.proximalStep(first, model.x, model.d, moves, lipschitz[first]);
    }
    System.arraycopy(moves, from, pull, from, to - from);
    Arrays.fill(moves, from, to, 0);
    double progress = 0;
    for (int b = first; b < firstBlocks[panel + 1]; b++) {
      for (int k = blocks.size(b) == 1 ? 1 : INNER_STEPS; k > 0; k--) {
        for (int v = blocks.start(b); v < blocks.end(b); v++) {
          step[v] = pull[v];
        }
        progress += blocks.proximalStep(b, model.x, model.d, step, lipschitz[b]);
        for (int v = blocks.start(b); v < blocks.end(b); v++) {
          double move = step[v];
          double[] row = own[v - from];
          moves[v] += move;
          for (int i = 0; i < row.length; i++) {
            pull[from + i] -= move * row[i];
          }
        }
      }
    }
    return progress;
  }

  private boolean staysAtZero(int panel, QuadraticModel model, double[] pulls) {
    boolean stays = model.isZero(start(panel), start(panel + 1));
    for (int b = firstBlocks[panel]; stays && b < firstBlocks[panel + 1]; b++) {
      stays = blocks.norm(b, pulls) <= model.blocks.threshold(b);
    }
    return stays;
  }

  /**
   * The Hessian is at most VᵀV, which is block diagonal in the tasks, so the largest trace of a
   * task bounds it. A stored Hessian also gives Gershgorin's bound.
   */
  private void measure(int panel) {
    int from = start(panel);
    int to = start(panel + 1);
    double[] traces = new double[columns.layout().tasks()];
    boolean diagonal =
        hessian.coupled() == null && firstBlocks[panel + 1] == firstBlocks[panel] + 1;
    double trace = 0;
    for (int v = from; v < to; v++) {
      int task = columns.task(v);
      diagonal &= traces[task] == 0;
      traces[task] +=
          hessian.coupled() == null ? hessian.diagonal()[v] : columns.column(v).squaredNorm();
      trace = Math.max(trace, traces[task]);
    }
    if (diagonal || to - from > LARGEST_STORED) {
      lipschitz[firstBlocks[panel]] = trace;
      return;
    }
    stored[panel] = hessian.block(from, to);
    for (int b = firstBlocks[panel]; b < firstBlocks[panel + 1]; b++) {
      double largestRow = 0;
      double largestEntry = 0;
      for (int i = blocks.start(b); i < blocks.end(b); i++) {
        double row = 0;
        for (int j = blocks.start(b); j < blocks.end(b); j++) {
          row += Math.abs(stored[panel][i - from][j - from]);
        }
        largestRow = Math.max(largestRow, row);
        largestEntry = Math.max(largestEntry, hessian.diagonal()[i]);
      }
      lipschitz[b] = Math.max(largestEntry, Math.min(trace, largestRow) / OVERRELAXATION);
    }
  }
}
