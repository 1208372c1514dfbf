package dev.ell1.auto.internal.composite.algebra;

import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.composite.subproblem.ColumnMatrix;
import dev.ell1.auto.internal.composite.subproblem.Work;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.sparse.NormalMatrix;
import dev.ell1.internal.sparse.SparseNormal;
import dev.ell1.internal.sparse.SparsePattern;
import dev.ell1.linear.Vectors;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** The Cholesky factor of Θ + H: a dense one for few variables, or a sparse one. */
final class VariableSystem implements FactoredSystem {
  /** A smaller squared pivot, relative to its diagonal entry, is rounding. */
  static final double PIVOT_TOLERANCE = 1e-15;

  private final Hessian hessian;
  private final Consumer<double[]> solver;
  private final double solveCost;

  /** Takes a diagonal Θ, and the pattern of VᵀV for a single task. */
  VariableSystem(Hessian hessian, PenaltyCurvature theta, SparsePattern pattern, Work work) {
    ColumnMatrix root = (ColumnMatrix) hessian.root();
    NormalMatrix normal =
        new SparseNormal(root.columns(), root.height(), pattern, work.execution());
    normal.factor(DoubleStream.generate(() -> 1).limit(root.height()).toArray(), theta.along);
    work.add(pattern.work);
    this.hessian = hessian;
    this.solver = normal::solve;
    this.solveCost = pattern.work;
  }

  VariableSystem(Hessian hessian, PenaltyCurvature theta, Work work) {
    double[][] factor = hessian.toTriangle();
    this.hessian = hessian;
    this.solver = v -> Cholesky.solve(factor, factor.length, v);
    this.solveCost = (double) factor.length * factor.length;
    Blocks blocks = theta.blocks;
    for (int b = 0; b < blocks.count(); b++) {
      for (int i = blocks.start(b); i < blocks.end(b); i++) {
        for (int j = blocks.start(b); j <= i; j++) {
          factor[i][j] += theta.entry(b, i, j);
        }
      }
    }
    work.add(FactoredSystem.choleskyCost(factor.length));
    Cholesky.factor(factor, 0, factor.length, PIVOT_TOLERANCE, work.execution());
  }

  static double cost(ColumnMatrix columns, boolean coupled) {
    double grams = coupled ? 1 + columns.layout().tasks() : 1;
    return grams * columns.gramCost() + FactoredSystem.choleskyCost(columns.size());
  }

  @Override
  public void solve(double[] g, double[] h, double[] d, double[] w) {
    hessian.root().adjoint(h, d);
    Vectors.axpy(1, g, d);
    solve(d, d);
    hessian.image(d, w);
    Vectors.subtract(h, w, w);
  }

  @Override
  public void solve(double[] g, double[] d) {
    Vectors.copy(g, d);
    solver.accept(d);
  }

  @Override
  public double solveCost() {
    return solveCost;
  }
}
