package dev.ell1.auto.internal.composite.subproblem;

import dev.ell1.auto.internal.interior.RowLoss;

/** Minimise loss(r) + penalty(x) on a working set. A solver moves x and r together, and sets y. */
public final class Subproblem {
  public final Submatrix matrix;
  public final Blocks blocks;
  public final RowLoss loss;
  public final Work work;
  public final double[] x;
  public final double[] r;
  public final double[] y;

  /** Starts at x with the residual r. Both arrays are shared. */
  public Subproblem(
      Submatrix matrix, Blocks blocks, RowLoss loss, Work work, double[] x, double[] r) {
    this.matrix = matrix;
    this.blocks = blocks;
    this.loss = loss;
    this.work = work;
    this.x = x;
    this.r = r;
    this.y = new double[r.length];
  }

  /** Returns the objective. */
  public double objective() {
    return loss.value(r) + blocks.value(x);
  }
}
