package dev.ell1.auto.internal.composite.algebra;

import dev.ell1.auto.internal.composite.subproblem.ColumnMatrix;
import dev.ell1.auto.internal.composite.subproblem.Submatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Hessian of a loss in x, held as VᵀPV. V is the matrix with its rows scaled by the roots of
 * the curvatures c. P is I, unless the loss couples the tasks of a row: then it is the projection I
 * − qqᵀ on each row, with q = √(c/Σc).
 */
public final class Hessian {
  private final Submatrix root;
  private final double[] diagonal;
  private final int tasks;
  private final double @Nullable [] coupling;

  /** The columns of qᵀV, so that the Hessian is VᵀV less their Gram matrix. */
  private final @Nullable ColumnMatrix coupled;

  private Hessian(
      Submatrix root,
      double[] diagonal,
      int tasks,
      double @Nullable [] coupling,
      @Nullable ColumnMatrix coupled) {
    this.root = root;
    this.diagonal = diagonal;
    this.tasks = tasks;
    this.coupling = coupling;
    this.coupled = coupled;
  }

  /**
   * Returns the Hessian for the given curvatures.
   *
   * @param tasks how many consecutive rows are coupled, or 1
   * @param spare an earlier Hessian of the same matrix, whose storage may be reused
   */
  public static Hessian of(
      Submatrix matrix, double[] curvature, int tasks, @Nullable Hessian spare) {
    double[] roots = new double[curvature.length];
    boolean unit = true;
    for (int i = 0; i < roots.length; i++) {
      roots[i] = Math.sqrt(curvature[i]);
      unit &= roots[i] == 1;
    }
    Submatrix root = unit ? matrix : matrix.scaleRows(roots, spare == null ? null : spare.root);
    double[] diagonal = root.squaredNorms();
    if (tasks == 1) {
      return new Hessian(root, diagonal, 1, null, null);
    }
    double[] coupling = couplingOf(curvature, tasks);
    if (!(root instanceof ColumnMatrix columns)) {
      return new Hessian(root, diagonal, tasks, coupling, null);
    }
    ColumnMatrix coupled = columns.scaleRows(coupling, spare == null ? null : spare.coupled);
    double[] less = coupled.squaredNorms();
    // The difference cancels where a class is nearly certain, and must stay above its rounding.
    Arrays.setAll(diagonal, v -> Math.max(diagonal[v] - less[v], 1e-14 * diagonal[v]));
    return new Hessian(root, diagonal, tasks, coupling, coupled);
  }

  /** Returns V. */
  public Submatrix root() {
    return root;
  }

  /** Returns the columns of qᵀV, if the tasks are coupled and V has columns. */
  public @Nullable ColumnMatrix coupled() {
    return coupled;
  }

  /** Returns the diagonal, to be read only. For an operator it is an estimate. */
  public double[] diagonal() {
    return diagonal;
  }

  /** Computes PVd, whose squared norm is dᵀHd. */
  public void image(double[] d, double[] out) {
    root.apply(d, out);
    project(out);
  }

  /** Computes u ← Pu. */
  public void project(double[] u) {
    for (int row = 0; coupling != null && row < u.length; row += tasks) {
      double along = 0;
      for (int i = row; i < row + tasks; i++) {
        along += coupling[i] * u[i];
      }
      for (int i = row; i < row + tasks; i++) {
        u[i] -= along * coupling[i];
      }
    }
  }

  /** Returns the Hessian in some of the variables. */
  public Hessian select(int[] variables) {
    return new Hessian(
        root.select(variables),
        Arrays.stream(variables).mapToDouble(v -> diagonal[v]).toArray(),
        tasks,
        coupling,
        coupled == null ? null : coupled.select(variables));
  }

  /** Returns the square part of the Hessian for a short range of variables. V must have columns. */
  public double[][] block(int from, int to) {
    double[][] block = ((ColumnMatrix) root).gram(from, to);
    for (int i = from; i < to && coupled != null; i++) {
      for (int j = from; j < i; j++) {
        block[i - from][j - from] -= coupled.column(i).dot(coupled.column(j));
        block[j - from][i - from] = block[i - from][j - from];
      }
      block[i - from][i - from] = diagonal[i];
    }
    return block;
  }

  /** Returns the Hessian as a lower triangle. V must have columns. */
  public double[][] toTriangle() {
    double[][] rows = ((ColumnMatrix) root).gram();
    if (coupled != null) {
      double[][] less = coupled.onOneTask().gram();
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < i; j++) {
          rows[i][j] -= less[i][j];
        }
        rows[i][i] = diagonal[i];
      }
    }
    return rows;
  }

  private static double[] couplingOf(double[] curvature, int tasks) {
    double[] coupling = new double[curvature.length];
    for (int row = 0; row < coupling.length; row += tasks) {
      double total = 0;
      for (int i = row; i < row + tasks; i++) {
        total += curvature[i];
      }
      for (int i = row; i < row + tasks && total > 0; i++) {
        coupling[i] = Math.sqrt(curvature[i] / total);
      }
    }
    return coupling;
  }
}
