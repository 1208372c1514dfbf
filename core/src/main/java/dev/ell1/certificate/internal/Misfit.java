package dev.ell1.certificate.internal;

import dev.ell1.internal.algebra.ColumnSpan;
import dev.ell1.internal.algebra.ColumnView;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How far a residual breaks a constraint such as ‖r‖ ≤ ε, with each equation in its own units. */
final class Misfit {
  /** If no equation is missed by more than this share of its own bᵢ, no units can matter. */
  private static final double EXACT = 1e-11;

  private final ColumnView view;
  private final Fidelity fidelity;
  private final boolean unitRows;
  private final double[] data;
  private int[] fitting = {};
  private double[] cleared;
  private boolean clearedOfNullSpace;
  private double @Nullable [] clearedInUnits;

  /** Takes the problem whose rows come first in the view. */
  Misfit(Problem problem, ColumnView view) {
    this.view = view;
    this.fidelity = problem.fidelity();
    this.unitRows = problem.operator().hasOrthonormalRows();
    this.data = problem.data();
    this.cleared = data;
  }

  /** Names the unpenalised columns. What they fit of b does not count towards its size. */
  void clearOf(int[] entries) {
    if (!Arrays.equals(entries, fitting)) {
      fitting = entries;
      cleared = clearedIn(view);
      clearedInUnits = null;
    }
  }

  /** Does the same, once, for the directions that the K of a stacked problem ignores. */
  void clearBy(@Nullable DualRepair repair) {
    if (repair != null && !clearedOfNullSpace) {
      clearedOfNullSpace = true;
      double[] rest = data.clone();
      repair.removeNullSpaceFit(rest);
      double left = Vectors.norm(rest) / Vectors.norm(data);
      cleared = left > ColumnSpan.DEPENDENT && left < 1 ? rest : data;
    }
  }

  /** Returns the size against which a misfit is measured. */
  double dataNorm() {
    return Vectors.norm(cleared);
  }

  /**
   * Returns the larger of ‖e‖/‖c‖ and ‖Se‖/‖Sc‖, where e is the part of r beyond the constraint and
   * beyond rounding, c is b less what the unpenalised columns fit, and S scales the rows to unit
   * norm. It is no less than ‖Se‖/‖Sb‖ without the allowance for rounding, which an enormous x
   * could stretch to cover anything.
   *
   * @param wanted the misfit above which it is not worth products to find S
   */
  double of(Residual residual, double wanted) {
    double[] whole = excess(residual.values);
    double[] beyondRounding =
        residual.isRefined ? excess(residual.reducedBy(residual.rounding())) : whole;
    double plain = ratio(beyondRounding, cleared);
    // At x = 0 the excess is a multiple of b, which is the same share of it in any units.
    if (unitRows || Arrays.equals(residual.values, 0, data.length, data, 0, data.length)) {
      return Math.max(plain, ratio(whole, data));
    } else if ((isExact(whole, data) && isExact(beyondRounding, cleared))
        || (plain > wanted && !view.hasRowNorms())) {
      return plain;
    }
    if (clearedInUnits == null) {
      clearedInUnits = inUnits(fitting.length == 0 ? cleared : clearedIn(view.equilibrated()));
    }
    double scaled = ratio(inUnits(beyondRounding), clearedInUnits);
    return Math.max(Math.max(plain, scaled), ratio(inUnits(whole), inUnits(data)));
  }

  /** Returns b less its fit in the given units of the rows, unless the fit is all of b. */
  private double[] clearedIn(ColumnView rows) {
    ColumnSpan span = fitting.length == 0 ? null : rows.span(fitting);
    if (span == null) {
      return data;
    }
    double[] rest = data.clone();
    rows.leave(rest);
    double whole = Vectors.norm(rest);
    span.removeFrom(rest);
    boolean isAll = Vectors.norm(rest) <= ColumnSpan.DEPENDENT * whole;
    rows.enter(rest);
    return isAll ? data : rest;
  }

  private double[] excess(double[] residual) {
    double[] r = Arrays.copyOf(residual, data.length);
    double[] allowed = new double[r.length];
    fidelity.prox(r, 0, allowed);
    Vectors.subtract(r, allowed, r);
    return r;
  }

  private double[] inUnits(double[] vector) {
    double[] norms = view.rowNorms();
    return Vectors.of(vector.length, i -> norms[i] == 0 ? vector[i] : vector[i] / norms[i]);
  }

  private static boolean isExact(double[] excess, double[] b) {
    return IntStream.range(0, b.length)
        .allMatch(i -> Math.abs(excess[i]) <= EXACT * Math.abs(b[i]));
  }

  private static double ratio(double[] excess, double[] b) {
    double size = Vectors.norm(excess);
    return size == 0 ? 0 : size / Vectors.norm(b);
  }
}
