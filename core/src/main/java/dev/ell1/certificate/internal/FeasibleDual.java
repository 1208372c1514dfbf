package dev.ell1.certificate.internal;

import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Bounded;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.Loss;
import dev.ell1.prox.Penalty;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns any y into a feasible dual point of one problem, and evaluates the bound D there. */
final class FeasibleDual {
  /** A feasible y, D at it, and the size of the terms whose difference D is. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Bound(double[] y, double value, double terms) {}

  /** A zⱼ that passes its threshold by more than this share belongs to an xⱼ at its bound. */
  private static final double SLIGHT = 1e-6;

  /** The least and the largest share of a threshold that is left clear for the rounding of z. */
  private static final double LEAST_ROOM = 1e-14;

  private static final double MOST_ROOM = 1e-10;

  private final Problem problem;
  private final Penalty penalty;
  private final Fidelity fidelity;
  private final ColumnView view;
  private final Supplier<double[]> data;
  private final BooleanSupplier hurried;
  private @Nullable DualProjection projection;
  private @Nullable DualRepair repair;
  private double room = LEAST_ROOM;
  private double operatorNorm = Double.NaN;

  FeasibleDual(Problem problem, ColumnView view, Supplier<double[]> data, BooleanSupplier hurried) {
    this.problem = problem;
    this.penalty = problem.penalty();
    this.fidelity = problem.fidelity();
    this.view = view;
    this.data = data;
    this.hurried = hurried;
  }

  /** Allows a hundredth of this tolerance to be spent on making the bound robust to rounding. */
  void aimAt(double tolerance) {
    room = Math.max(LEAST_ROOM, Math.min(MOST_ROOM, tolerance / 100));
  }

  /**
   * Returns y with all mended that scaling cannot mend. The point may share the array {@code
   * adjoint}, which receives Aᴴy for the y that was given unless {@code wanted} is false.
   */
  DualPoint mend(double[] x, double[] y, double[] adjoint, boolean wanted, double hopeless) {
    double[] mended = new double[y.length];
    fidelity.clipDual(y, mended);
    if (fidelity instanceof DualRepair.Source source) {
      repair = repair == null ? source.open(view.execution, view::countProduct) : repair;
      repair.repair(mended);
    }
    boolean same = Arrays.equals(mended, y);
    if (wanted && !same) {
      view.products.adjoint(y, adjoint);
    }
    double[] z = wanted && !same ? new double[adjoint.length] : adjoint;
    view.products.adjoint(mended, z);
    if (!FreeEntries.exist(penalty, x)) {
      return new DualPoint(mended, z);
    }
    DualPoint point = new DualPoint(mended, wanted && same ? z.clone() : z);
    if (repair != null && Vectors.norm(z) <= DualProjection.ZERO * norm() * Vectors.norm(mended)) {
      point.leak = Vectors.dot(x, z);
      Arrays.fill(point.z, 0);
    } else if (repair != null && !ColumnSpan.isAffordable(x.length, y.length)) {
      point.giveUp();
    } else {
      projection().project(x, point, hopeless);
      int width = problem.operator().domain().width();
      for (int j : point.held) {
        Arrays.fill(point.z, width * j, width * (j + 1), 0);
      }
    }
    return point;
  }

  /**
   * Computes z again, without cancellation, wherever its rounding exceeds the given share of it. Of
   * an operator that is not a local matrix, only the columns in the support are looked at.
   */
  DualPoint refined(DualPoint point, int[] support, double share) {
    int width = problem.operator().domain().width();
    int[] all =
        view.isLocal() ? IntStream.range(0, point.z.length / width).toArray() : support.clone();
    double[] norms = view.norms(all);
    double rounding = point.rounding();
    DualPoint refined = new DualPoint(point.y, point.z.clone());
    refined.low = point.low;
    refined.held = point.held;
    refined.leak = point.leak;
    for (int k = 0; k < all.length; k++) {
      int j = all[k];
      if (rounding * norms[k] > share * problem.operator().domain().modulus(point.z, j)
          && !penalty.isFree(j)
          && Arrays.binarySearch(point.held, j) < 0) {
        List<Column> columns = view.columns(new int[] {j});
        for (int part = 0; part < width; part++) {
          refined.z[width * j + part] = point.dot(columns.get(part));
        }
      }
    }
    return refined;
  }

  /** Scales the point into the domains of both conjugates, and evaluates D. */
  Bound bound(DualPoint point, boolean compensated) {
    double overshoot = Math.max(penalty.dualGauge(point.z), fidelity.dualGauge(point.y));
    Bound least = bound(point, compensated, overshoot);
    double slight = penalty instanceof Bounded box ? slightOvershoot(box, point.z) : 0;
    if (slight <= Math.max(1, overshoot)) {
      return least;
    }
    Bound further = bound(point, compensated, slight);
    return further.value >= least.value - 2 * room * least.terms ? further : least;
  }

  /**
   * A zⱼ that passes its threshold costs D that excess times the bound on xⱼ, however far inside
   * the bound xⱼ lies. Returns the divisor that takes the slight excesses away.
   */
  private double slightOvershoot(Bounded box, double[] z) {
    double largest = 0;
    for (int group = 0; group < z.length; group++) {
      double ratio = Math.abs(z[box.groups().entry(group, 0)]) / box.threshold(group);
      largest = ratio <= 1 + SLIGHT ? Math.max(largest, ratio) : largest;
    }
    return largest * (1 + room);
  }

  private Bound bound(DualPoint point, boolean compensated, double overshoot) {
    double[] y = point.y;
    double[] z = point.z;
    double linear =
        compensated || point.low != null
            ? point.dot(Column.dense(data.get()))
            : Vectors.dot(data.get(), y);
    linear -= point.leak;
    if (overshoot > 1) {
      y = new double[y.length];
      Vectors.scale(1 / overshoot, point.y, y);
      linear /= overshoot;
    }
    double ofPenalty;
    if (problem.model() == Model.COMPOSITE && overshoot > 1) {
      z = z.clone();
      Vectors.scale(1 / overshoot, z, z);
      ofPenalty = penalty.conjugate(z);
    } else {
      // The conjugates of the l1 norm and of its ball are positively homogeneous.
      ofPenalty = penalty.conjugate(z) / Math.max(1, overshoot);
    }
    double ofFidelity = fidelity.conjugate(y);
    double value = linear - ofFidelity - ofPenalty;
    return Double.isFinite(value)
        ? new Bound(y, value, Math.abs(linear) + Math.abs(ofFidelity) + Math.abs(ofPenalty))
        : trivial();
  }

  /** Returns the bound 0 at y = 0, which holds because no term is negative. */
  Bound trivial() {
    return new Bound(new double[view.length], 0, 0);
  }

  private DualProjection projection() {
    if (projection == null) {
      ColumnView rows = problem.model() == Model.BP ? view.equilibrated() : view;
      if (fidelity instanceof Loss loss
          && IntStream.range(0, view.length).anyMatch(i -> loss.weight(i) == 0)) {
        double[] mask = new double[view.length];
        Arrays.setAll(mask, i -> Math.signum(loss.weight(i)));
        rows = view.withRowScales(mask);
      }
      FreeEntries free = FreeEntries.of(penalty, problem.operator().columnCount());
      projection = new DualProjection(rows, free, fidelity, hurried);
    }
    return projection;
  }

  private double norm() {
    if (Double.isNaN(operatorNorm)) {
      int columns = problem.xLength();
      operatorNorm =
          problem
              .operator()
              .normBound()
              .orElseGet(
                  () ->
                      Arrays.stream(NormEstimate.ofColumns(view.products, columns, view.length, 1))
                          .max()
                          .orElseThrow());
    }
    return operatorNorm;
  }
}
