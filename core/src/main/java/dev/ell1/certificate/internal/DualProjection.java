package dev.ell1.certificate.internal;

import dev.ell1.internal.algebra.LeastSquares;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes y feasible on the unpenalised entries, where scaling cannot: it projects to (Aᴴy)ⱼ = 0, or
 * for nonnegative x to (Aᴴy)ⱼ ≤ 0 with equality where xⱼ &gt; 0 or the bound was violated. If the
 * projection fails, y becomes 0, which is always feasible.
 */
final class DualProjection {
  /** (Aᴴy)ⱼ counts as zero below this share of ‖aⱼ‖‖y‖: the rounding of a long inner product. */
  static final double ZERO = 1e-12;

  /** A projection aims well under {@link #ZERO}, and a y that shrinks this much is noise. */
  private static final double AIM = 1e-14;

  private static final int MOST_ROUNDS = 30;
  private static final int MOST_STEPS = 20_000;

  private final Problem problem;
  private final Products products;
  private final Execution execution;
  private final ColumnScales scales;
  private final BooleanSupplier hurried;
  private final int[] free;
  private double @Nullable [] freeNorms;
  private @Nullable ColumnSpan span;

  DualProjection(
      Problem problem,
      Products products,
      Execution execution,
      ColumnScales scales,
      BooleanSupplier hurried) {
    this.problem = problem;
    this.products = products;
    this.execution = execution;
    this.scales = scales;
    this.hurried = hurried;
    this.free = new int[problem.penalty().freeCount()];
    for (int j = 0, k = 0; k < free.length; j++) {
      if (problem.penalty().isFree(j)) {
        free[k++] = j;
      }
    }
  }

  boolean isNeeded(double[] x, double[] y, double[] z) {
    double allowed = ZERO * Vectors.norm(y);
    for (int k = 0; k < free.length; k++) {
      if (isViolated(x, z, k, allowed)) {
        return true;
      }
    }
    return false;
  }

  /** Projects y, and keeps z = Aᴴy. */
  void project(double[] x, double[] y, double[] z) {
    double negligible = AIM * Vectors.norm(y);
    BitSet held = new BitSet();
    for (int round = 0, stuck = 0; round < MOST_ROUNDS && stuck < 2; round++) {
      int before = held.cardinality();
      double allowed = ZERO * Vectors.norm(y);
      for (int k = 0; k < free.length; k++) {
        if (!problem.penalty().isNonnegative() || x[free[k]] > 0 || isViolated(x, z, k, allowed)) {
          held.set(k);
        }
      }
      stuck = held.cardinality() == before ? stuck + 1 : 0;
      if (stuck == 0 && ColumnSpan.suits(problem, products, held.cardinality())) {
        spanOf(held.stream().map(k -> free[k]).toArray()).removeFrom(y, negligible);
        products.adjoint(y, z);
      } else {
        iterate(held, y, z, negligible);
      }
      if (Vectors.norm(y) <= negligible) {
        break;
      } else if (!isNeeded(x, y, z)) {
        return;
      } else if (hurried.getAsBoolean()) {
        break;
      }
    }
    Arrays.fill(y, 0);
    Arrays.fill(z, 0);
  }

  private void iterate(BitSet held, double[] y, double[] z, double negligible) {
    int width = problem.operator().domain().width();
    int[] support = new int[held.cardinality() * width];
    double[] inverseNorms = new double[support.length];
    int at = 0;
    for (int k = held.nextSetBit(0); k >= 0; k = held.nextSetBit(k + 1)) {
      for (int part = 0; part < width; part++, at++) {
        support[at] = free[k] * width + part;
        inverseNorms[at] = norms()[k] > 0 ? 1 / norms()[k] : 0;
      }
    }
    LeastSquares fit = new LeastSquares(products, support, inverseNorms, y, z);
    long steps = Math.min(MOST_STEPS, 50 + 20L * Math.min(support.length, y.length));
    for (double size = Vectors.norm(y);
        steps > 0 && size > negligible && fit.gradientMax() > AIM * size;
        size = Vectors.norm(y), steps--) {
      if (hurried.getAsBoolean() || !fit.step()) {
        return;
      }
    }
  }

  private boolean isViolated(double[] x, double[] z, int k, double allowed) {
    int j = free[k];
    boolean inside = problem.penalty().isNonnegative() && x[j] > 0;
    double reach = inside ? Math.abs(z[j]) : problem.norm().reach(z, j);
    return reach > 0 && reach > allowed * norms()[k];
  }

  private double[] norms() {
    if (freeNorms == null) {
      double[] norms = new double[free.length];
      if (ColumnSpan.suits(problem, products, free.length)) {
        List<Column> columns = products.columns().fetch(free);
        Arrays.setAll(norms, k -> Math.sqrt(columns.get(k).squaredNorm()));
      } else {
        Arrays.setAll(norms, k -> scales.of(free[k]));
      }
      freeNorms = norms;
    }
    return freeNorms;
  }

  private ColumnSpan spanOf(int[] entries) {
    if (span == null || !span.isOf(entries)) {
      span = new ColumnSpan(problem, products, execution, entries);
    }
    return span;
  }
}
