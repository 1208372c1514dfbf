package dev.ell1.auto.internal.path;

import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.progress.AndersonExtrapolation;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.GroupPenalty;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Minimises a model on H by block coordinate descent with Anderson's extrapolation, where groups
 * have several variables. A sweep ends with the exact step on the unpenalised ones. Once the sweeps
 * have cost as much as a factor, a Newton step settles nearly dependent columns.
 */
final class GramDescent implements ModelMinimiser {
  private static final Kernels KERNELS = Kernels.active();
  private static final int MOST_CYCLES = 300;
  private static final int MOST_HALVINGS = 8;

  /** A cycle costs about as much as a factor of this order, times the square of the true order. */
  private static final int CYCLE_COST = 150;

  /** The proximal gradient steps on a block in one sweep. */
  private static final int INNER_STEPS = 4;

  /** The squared sine below which an unpenalised column counts as dependent. */
  private static final double DEPENDENT = 1e-11;

  private final KeptHessian hessian;
  private final Execution execution;

  GramDescent(KeptHessian hessian, Execution execution) {
    this.hessian = hessian;
    this.execution = execution;
  }

  @Override
  public boolean minimise(GroupPenalty penalty, Iterate from, Iterate to, double slack) {
    Model model = new Model(penalty, from);
    boolean solved = model.solve(slack);
    for (int v = 0; v < model.size; v++) {
      to.x[hessian.variables[v]] = model.x[v] + model.d[v];
      to.z[hessian.variables[v]] = model.pulls[v];
    }
    return solved;
  }

  private final class Model {
    final int size = hessian.order();
    final Blocks blocks = new Blocks(size);
    final double[] x = new double[size];
    final double[] d = new double[size];
    final double[] pulls = new double[size];
    final double[] diagonal = new double[size];
    final double[] local = new double[size];
    final double[] step = new double[size];

    /** For each block, a bound on the norm of its part of H. */
    final double[] lipschitz;

    final int[] free;
    final double[][] freeFactor;

    Model(GroupPenalty penalty, Iterate from) {
      for (int v = 0; v < size; v++) {
        x[v] = from.x[hessian.variables[v]];
        pulls[v] = from.z[hessian.variables[v]];
        diagonal[v] = hessian.rows[v][v];
      }
      for (int g : hessian.groups) {
        blocks.add(
            penalty.groups().size(g),
            penalty.threshold(g),
            penalty.curvature(g),
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY);
      }
      lipschitz = IntStream.range(0, blocks.count()).mapToDouble(this::normBound).toArray();
      free = IntStream.range(0, size).filter(v -> penalty.isFree(hessian.variables[v])).toArray();
      freeFactor = Cholesky.triangle(free.length);
      for (int i = 0; i < free.length; i++) {
        double[] row = hessian.rows[free[i]];
        Arrays.setAll(freeFactor[i], j -> row[free[j]]);
      }
      Cholesky.factor(freeFactor, 0, free.length, DEPENDENT, execution);
    }

    /** Returns the lesser of the trace and Gershgorin's bound. */
    double normBound(int b) {
      double largest = 0;
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        largest =
            Math.max(largest, KERNELS.sumAbs(hessian.rows[v], blocks.start(b), blocks.end(b)));
      }
      return Math.min(largest, KERNELS.sumAbs(diagonal, blocks.start(b), blocks.end(b)));
    }

    boolean solve(double slack) {
      AndersonExtrapolation extrapolation = new AndersonExtrapolation(diagonal);
      for (int cycle = 0, waited = 0; cycle < MOST_CYCLES; cycle++) {
        execution.checkCancelled();
        for (int k = 0; k < AndersonExtrapolation.DEPTH; k++) {
          if (!(sweep(extrapolation.step(k)) > slack)) {
            return Vectors.isFinite(d);
          }
        }
        tryMove(extrapolation.move());
        if (++waited * CYCLE_COST > size) {
          newtonStep();
          waited = 0;
        }
      }
      return false;
    }

    /** Steps on the blocks that are not 0, where the penalty is smooth. */
    void newtonStep() {
      double[] point = new double[size];
      Vectors.combine(1, x, 1, d, point);
      int[] slots = new int[size];
      double[][] factor = new double[size][];
      double[] direction = new double[size];
      int order = 0;
      for (int b = 0; b < blocks.count(); b++) {
        double norm = blocks.norm(b, point);
        double across = blocks.threshold(b) == 0 ? 0 : blocks.threshold(b) / norm;
        for (int v = blocks.start(b); v < blocks.end(b) && Double.isFinite(across); v++) {
          slots[order] = v;
          double[] row = new double[order + 1];
          double[] source = hessian.rows[v];
          Arrays.setAll(row, j -> source[slots[j]]);
          for (int u = blocks.start(b); u <= v && across > 0; u++) {
            row[order - v + u] -= across * (point[u] / norm) * (point[v] / norm);
          }
          row[order] += across + blocks.ridge(b);
          direction[order] = pulls[v] - (across + blocks.ridge(b)) * point[v];
          factor[order++] = row;
        }
      }
      Cholesky.factor(factor, 0, order, DEPENDENT, execution);
      Cholesky.solve(factor, order, direction);
      double[] move = new double[size];
      for (int k = 0; k < order; k++) {
        move[slots[k]] = direction[k];
      }
      for (int halvings = 0; halvings < MOST_HALVINGS && !tryMove(move); halvings++) {
        Vectors.scale(0.5, move, move);
      }
    }

    /** Leaves its moves in an array, and returns the worst violation that it met. */
    double sweep(double[] moves) {
      double worst = 0;
      Arrays.fill(moves, 0);
      for (int b = 0; b < blocks.count(); b++) {
        if (blocks.threshold(b) + blocks.ridge(b) > 0) {
          worst = Math.max(worst, minimiseBlock(b, moves));
        }
      }
      double[] change = new double[free.length];
      Arrays.setAll(change, k -> pulls[free[k]]);
      Cholesky.solve(freeFactor, free.length, change);
      for (int k = 0; k < free.length; k++) {
        moves[free[k]] = change[k];
        d[free[k]] += change[k];
        KERNELS.axpy(-change[k], hessian.rows[free[k]], pulls, 0, size);
      }
      return worst;
    }

    double minimiseBlock(int b, double[] moves) {
      int from = blocks.start(b);
      int to = blocks.end(b);
      double violation = 0;
      System.arraycopy(pulls, from, local, from, to - from);
      for (int k = to - from == 1 ? 1 : INNER_STEPS; k > 0; k--) {
        System.arraycopy(local, from, step, from, to - from);
        double progress = blocks.proximalStep(b, x, d, step, lipschitz[b]);
        if (progress == 0) {
          break;
        }
        violation = Math.max(violation, Math.sqrt(progress * lipschitz[b]));
        for (int v = from; v < to; v++) {
          moves[v] += step[v];
          local[v] -= KERNELS.dot(hessian.rows[v], step, from, to);
        }
      }
      KERNELS.accumulate(-1, hessian.rows, moves, from, to, pulls, 0, size);
      return violation == 0 ? 0 : violation / Math.max(blocks.threshold(b), blocks.norm(b, pulls));
    }

    /** Takes a move if it lowers the model, and says so. A block that is 0 stays so. */
    boolean tryMove(double[] move) {
      Vectors.combine(1, x, 1, d, local);
      for (int b = 0; b < blocks.count(); b++) {
        if (blocks.threshold(b) > 0 && blocks.norm(b, local) == 0) {
          Arrays.fill(move, blocks.start(b), blocks.end(b), 0);
        }
      }
      Arrays.fill(step, 0);
      KERNELS.accumulate(1, hessian.rows, move, 0, size, step, 0, size);
      double smooth = Vectors.dot(move, step) / 2 - Vectors.dot(move, pulls);
      boolean falls = smooth + blocks.change(local, 1, move) < 0;
      if (falls) {
        Vectors.axpy(1, move, d);
        Vectors.axpy(-1, step, pulls);
      }
      return falls;
    }
  }
}
