package dev.ell1.regression.internal.design;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the m rows of a tall least-squares problem with n + 1 rows. If LLᵀ is the Gram
 * matrix of [A b], then [R c] = Lᵀ has ‖c − Rx‖ = ‖b − Ax‖ for every x, up to rounding.
 *
 * <p>That rounding is bounded, so that a certificate of the small problem proves something about
 * the rows. Entry (i, j) of LLᵀ is within δdᵢdⱼ of the truth, where dⱼ is about the norm of column
 * j. So the two objectives differ at x by at most δK(x)²/2, with K(x) = dₙ + Σ dⱼ|xⱼ|. Let ε bound
 * that on the convex set S where the small objective is at most T above its value at the answer. If
 * 2ε &lt; T, the true objective is higher on the boundary of S than at the answer, so the true
 * optimum lies in S, and the true gap exceeds the certified one by at most 2ε.
 */
public final class CompressedRows {
  /** The largest order: the matrix, its factor and R then take 256 MB. */
  private static final int MOST_FEATURES = 4000;

  /** The multiplications in a blocked Gram matrix that cost what one fit spends on a value. */
  private static final int BLOCKED_GAIN = 64;

  /** The units of rounding, for each column, that keep a singular Gram matrix positive. */
  private static final int DAMPING = 4;

  /** The columns of L⁻¹ that are computed together. */
  private static final int BAND = 32;

  /** L, with column j divided by scales[j]. */
  private final double[][] factor;

  private final double[] scales;

  /** The dⱼ of the divided columns. */
  private final double[] magnitudes;

  private final double rounding;
  private final Execution execution;
  private double sensitivity = Double.NaN;

  private CompressedRows(Design design, CrossProducts sums, Execution execution) {
    this.execution = execution;
    int n = design.features().count();
    double damping = DAMPING * (n + 1) * Math.ulp(1.0);
    // The factorisation errs by less than the damping.
    this.rounding = sums.rounding() + 2 * damping;
    this.factor = Cholesky.triangle(n + 1);
    this.scales = new double[n + 1];
    this.magnitudes = new double[n + 1];
    for (int i = 0; i <= n; i++) {
      scales[i] = sums.unit(i) * (i < n ? design.factor(i) : 1);
      if (scales[i] != 0) {
        magnitudes[i] = sums.magnitude(i, design.intercept());
        for (int j = 0; j <= i; j++) {
          factor[i][j] = magnitudes[j] == 0 ? 0 : sums.entry(i, j, design.intercept());
        }
        factor[i][i] += damping * magnitudes[i] * magnitudes[i];
      }
    }
  }

  /** Returns true if a Gram matrix would save work on a number of least-squares fits. */
  public static boolean pays(Design design, long fits) {
    double n = design.features().count();
    double stored =
        (double) design.features().storedCount() + design.features().fills().entryCount();
    return n <= MOST_FEATURES
        && stored >= 2 * n * n
        && design.rows().count() * n * n <= BLOCKED_GAIN * stored * (double) fits;
  }

  /** Factors the Gram matrix of a design's rows. Returns null if rounding left it indefinite. */
  public static @Nullable CompressedRows of(
      Design design, CrossProducts sums, Execution execution) {
    CompressedRows rows = new CompressedRows(design, sums, execution);
    Cholesky.factor(rows.factor, 0, rows.factor.length, 0, execution);
    for (int j = 0; j < rows.factor.length; j++) {
      if (rows.magnitudes[j] != 0 && Cholesky.isDropped(rows.factor, j)) {
        return null;
      }
    }
    return rows;
  }

  /** Returns a new R. */
  public DenseMatrix operator() {
    double[][] columns = new double[factor.length - 1][];
    Arrays.setAll(columns, this::column);
    return DenseMatrix.wrapColumns(Field.REAL, columns);
  }

  /** Returns a new c. */
  public double[] rightHandSide() {
    return column(factor.length - 1);
  }

  /** Returns dⱼ. */
  public double magnitude(int j) {
    return scales[j] * magnitudes[j];
  }

  private double[] column(int j) {
    double[] column = Arrays.copyOf(factor[j], factor.length);
    column[j] = Cholesky.isDropped(factor, j) ? 0 : column[j];
    Vectors.scale(scales[j], column, column);
    return column;
  }

  /**
   * Returns how much the true gap at x can exceed the small problem's, as a share of the objective.
   * The bound holds if it and that gap together are below the tolerance.
   *
   * @param objective the objective of the small problem at x
   * @param misfit ‖c − Rx‖
   * @param sizePerPenalty a number C with Σ dⱼ|xⱼ| ≤ C·penalty(x) for every x, or infinity
   */
  public double gapIncrease(
      double[] x, double objective, double misfit, double sizePerPenalty, double tolerance) {
    double data = magnitude(x.length);
    if (data == 0) {
      return 0;
    }
    double height = tolerance * objective;
    // The objective grows by ½‖R(x − x*)‖² at least, so ‖R(x' − x)‖ is at most this on S.
    double radius = 4 * Math.sqrt(height);
    double penalty = objective - misfit * misfit / 2 + height + misfit * radius;
    double size = data + sizePerPenalty * penalty;
    if (!(rounding * size * size < height / 4)) {
      size = data + radius * sensitivity();
      for (int j = 0; j < x.length; j++) {
        size += magnitude(j) * Math.abs(x[j]);
      }
    }
    // A fold's deviations, and so its penalty, may come from the same sums.
    return rounding * (size * size / objective + 1 / CrossProducts.TRUSTED);
  }

  /** Returns Σ dⱼ√(G⁻¹)ⱼⱼ, which bounds Σ dⱼ|xⱼ| where ‖Rx‖ ≤ 1. */
  private double sensitivity() {
    if (Double.isNaN(sensitivity)) {
      int n = factor.length - 1;
      sensitivity = 0;
      for (int first = 0; first < n; first += BAND) {
        double[][] columns = new double[Math.min(BAND, n - first)][n];
        for (int k = 0; k < columns.length; k++) {
          columns[k][first + k] = magnitudes[first + k];
        }
        Cholesky.forward(factor, first, first, n, columns, execution);
        sensitivity += Arrays.stream(columns).mapToDouble(Vectors::norm).sum();
      }
    }
    return sensitivity;
  }
}
