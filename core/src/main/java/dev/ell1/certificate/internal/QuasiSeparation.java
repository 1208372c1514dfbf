package dev.ell1.certificate.internal;

import dev.ell1.certificate.Certificate;
import dev.ell1.internal.algebra.ColumnSpan;
import dev.ell1.internal.algebra.ColumnView;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import java.util.Arrays;

/** Notices unpenalised entries that fit some rows perfectly, and that no other row determines. */
public final class QuasiSeparation {
  /** A row whose slope and curvature are below this share of the largest is fitted perfectly. */
  private static final double PERFECT = 1e-6;

  private QuasiSeparation() {}

  /**
   * Returns true if the unpenalised columns lose rank without the perfectly fitted rows. An
   * intercept alone separates all rows or none.
   */
  public static boolean isPartial(Problem problem, ColumnView view, Certificate optimum) {
    Fidelity loss = problem.fidelity();
    if (loss.rowCount() == 0
        || problem.penalty().freeCount() <= loss.blockSize()
        || Double.isFinite(loss.linearBeyond())) {
      return false;
    }
    double[] y = optimum.y();
    double[] others = new double[y.length];
    double[] counted = new double[y.length];
    loss.dualWeights(y, others);
    double least = PERFECT * Vectors.normInf(y, Field.REAL);
    Arrays.setAll(counted, i -> Math.signum(loss.weight(i)));
    // The weight of a squared loss does not vanish with y, and then exceeds it.
    Arrays.setAll(
        others, i -> Math.abs(y[i]) <= least && others[i] <= 2 * Math.abs(y[i]) ? 0 : counted[i]);
    if (Arrays.equals(others, counted)) {
      return false;
    }
    int[] free =
        Indices.where(
            problem.operator().columnCount(),
            j -> problem.penalty().isFreeUpwards(j) && problem.penalty().isFreeDownwards(j));
    ColumnSpan whole = view.withRowScales(counted).span(free);
    ColumnSpan rest = view.withRowScales(others).span(free);
    return whole != null && rest != null && rest.rank() < whole.rank();
  }
}
