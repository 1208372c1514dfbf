package dev.ell1.auto.internal.composite.algebra;

import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.composite.subproblem.ColumnMatrix;
import dev.ell1.auto.internal.composite.subproblem.Work;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.dense.Gram;
import dev.ell1.internal.dense.RankOneUpdates;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Cholesky factor of I + PVΘ⁻¹VᵀP, for few rows. A variable without curvature is given some,
 * and a Schur complement then takes that back, as in the augmented Lagrangian form of a saddle
 * point.
 */
final class RowSystem implements FactoredSystem {
  private final Hessian hessian;
  private final ColumnMatrix columns;
  private final PenaltyCurvature theta;
  private final double[][] factor;

  /**
   * The variables without curvature, L⁻¹ times their columns, and the factor of their complement.
   */
  private final int[] free;

  private final double[][] responses;
  private final double[][] complement;

  RowSystem(Hessian hessian, PenaltyCurvature given, Work work) {
    this.hessian = hessian;
    this.columns = (ColumnMatrix) hessian.root();
    this.theta = invertible(given, hessian.diagonal());

    int order = columns.height();
    this.factor = Cholesky.triangle(order);
    work.add(cost(columns));
    assemble(new RankOneUpdates(factor, work.execution()));
    Cholesky.factor(factor, 0, order, VariableSystem.PIVOT_TOLERANCE, work.execution());
    this.free =
        IntStream.range(0, given.along.length)
            .filter(b -> given.along[b] == 0)
            .map(given.blocks::start)
            .limit(order)
            .toArray();
    this.responses = new double[free.length][order];
    this.complement = Cholesky.triangle(free.length);
    for (int k = 0; k < free.length; k++) {
      work.add((double) order * order);
      columns.addColumn(free[k], 1, responses[k]);
      Cholesky.forward(factor, order, responses[k]);
    }
    Gram.lower(responses, order, 0, free.length, complement, work.execution());
    Cholesky.factor(complement, 0, free.length, VariableSystem.PIVOT_TOLERANCE, work.execution());
  }

  static double cost(ColumnMatrix columns) {
    double order = columns.height();
    double each = order * (order / 2 / ColumnMatrix.BLOCKED_SPEED + 16);
    return columns.size() * each + FactoredSystem.choleskyCost(columns.height());
  }

  @Override
  public void solve(double[] g, double[] h, double[] d, double[] w) {
    theta.solve(g, d);
    hessian.image(d, w);
    Vectors.subtract(h, w, w);
    Cholesky.forward(factor, factor.length, w);
    double[] freeMoves = new double[free.length];
    Arrays.setAll(freeMoves, k -> g[free[k]] + Vectors.dot(responses[k], w));
    Cholesky.solve(complement, free.length, freeMoves);
    for (int k = 0; k < free.length; k++) {
      Vectors.axpy(-freeMoves[k], responses[k], w);
    }
    Cholesky.backward(factor, factor.length, w);
    hessian.project(w);
    double[] pull = new double[g.length];
    columns.adjoint(w, pull);
    Vectors.axpy(1, g, pull);
    theta.solve(pull, d);
    for (int k = 0; k < free.length; k++) {
      d[free[k]] += freeMoves[k];
    }
  }

  @Override
  public void solve(double[] g, double[] d) {
    solve(g, new double[factor.length], d, new double[factor.length]);
  }

  @Override
  public double solveCost() {
    return (double) factor.length * factor.length + 2 * columns.passCost();
  }

  private static PenaltyCurvature invertible(PenaltyCurvature given, double[] diagonal) {
    PenaltyCurvature theta = given.copy();
    double freest = 1;
    for (int b = 0; b < theta.along.length; b++) {
      if (theta.along[b] > 0) {
        freest = Math.max(freest, theta.meanAlong(b, diagonal) / theta.along[b]);
      }
    }
    for (int b = 0; b < theta.along.length; b++) {
      if (theta.along[b] == 0) {
        double own = theta.meanAlong(b, diagonal);
        theta.add(b, own > 0 ? own / freest : 1);
      }
    }
    return theta;
  }

  /** On a block, Θ⁻¹ is a multiple of I plus a multiple of uuᵀ, and each gives outer products. */
  private void assemble(RankOneUpdates sum) {
    Blocks blocks = theta.blocks;
    double[] column = new double[factor.length];
    for (int b = 0; b < blocks.count(); b++) {
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        columns.addColumn(v, 1 / Math.sqrt(theta.across[b]), column);
        addOuterProduct(column, sum);
      }
      double extra = 1 / theta.along[b] - 1 / theta.across[b];
      if (extra > 0) {
        for (int v = blocks.start(b); v < blocks.end(b); v++) {
          columns.addColumn(v, Math.sqrt(extra) * theta.unit[v], column);
        }
        addOuterProduct(column, sum);
      }
    }
    sum.flush();
    for (int i = 0; i < factor.length; i++) {
      factor[i][i] += 1;
    }
  }

  /** Adds the outer product of the projected column, and clears the column. */
  private void addOuterProduct(double[] column, RankOneUpdates sum) {
    hessian.project(column);
    sum.add(Column.dense(column), 1);
    Arrays.fill(column, 0);
  }
}
