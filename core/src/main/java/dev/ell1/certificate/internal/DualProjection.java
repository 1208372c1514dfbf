package dev.ell1.certificate.internal;

import dev.ell1.internal.algebra.ColumnSpan;
import dev.ell1.internal.algebra.ColumnView;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import dev.ell1.toolbox.LeastSquares;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes y feasible on the unpenalised entries, where scaling cannot. An entry that is free both
 * ways needs (Aᴴy)ⱼ = 0, and one that is free one way needs a sign. So y is projected off the
 * columns of the held entries: the former, and those of the latter that x uses or whose sign is
 * wrong. If that fails, y becomes 0.
 *
 * @param fidelity the term in whose conjugate's domain y must stay, if any
 * @param outOfTime once true, a long projection is abandoned
 */
record DualProjection(
    ColumnView view, FreeEntries free, @Nullable Fidelity fidelity, BooleanSupplier outOfTime) {
  /** Conjugate gradients aim at this cosine, and a y that shrinks to this share is noise. */
  private static final double AIM = 1e-14;

  /** A projection that moves each yᵢ by less than this share of its size is only a low part. */
  private static final double NEGLIGIBLE = 1e-13;

  /** One that moves some yᵢ by more than this share costs D more than weighted steps do. */
  private static final double SLIGHT = 1e-2;

  /** Up to this many one-sided entries, a projection is too cheap to be worth skipping. */
  private static final int FEW = 32;

  private static final int MOST_ROUNDS = 30;
  private static final int MOST_STEPS = 20_000;

  /**
   * Projects y, and keeps z = Aᴴy.
   *
   * @param largestCosine the cosine between y and a one-sided column beyond which no bound is
   *     wanted
   */
  void project(double[] x, DualPoint point, double largestCosine) {
    if (!succeeds(x, point, largestCosine)) {
      point.giveUp();
    }
  }

  private boolean succeeds(double[] x, DualPoint point, double largestCosine) {
    BitSet held = free.inUse(x);
    if (free.oneSided.length > FEW && steepestCosine(point) > largestCosine) {
      return false;
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      point.held = held.stream().toArray();
      ColumnView rows = view.ofHighestRank(point.held);
      ColumnSpan span = mayMove() ? rows.span(point.held) : null;
      boolean done = span == null ? iterate(point) : remove(rows, span, point);
      if (done && !holdWrongSigns(point, held, span != null)) {
        return true;
      } else if (!done || outOfTime.getAsBoolean()) {
        return false;
      }
    }
    return false;
  }

  /** Without a conjugate, y must stay the gradient that it is, and can only be checked. */
  private boolean mayMove() {
    return fidelity == null || fidelity.hasConjugate();
  }

  /** Projects exactly, unless that would disturb a well-fitted row or leave the domain. */
  private boolean remove(ColumnView rows, ColumnSpan span, DualPoint point) {
    double[] y = point.y;
    double[] high = y.clone();
    double[] low = new double[y.length];
    rows.enter(high);
    span.removeFrom(high, low);
    rows.leave(high);
    rows.leave(low);
    double[] sizes = sizes(y);
    double change = 0;
    for (int i = 0; i < y.length; i++) {
      double moved = Math.abs(high[i] - y[i]);
      change = moved > change * sizes[i] ? moved / sizes[i] : change;
    }
    point.remainder = 0;
    if (change <= NEGLIGIBLE) {
      Arrays.setAll(low, i -> high[i] - y[i] + low[i]);
      point.low = low;
      return true;
    } else if (fidelity != null && change > SLIGHT && stepsOff(rows, span, point, fidelity)) {
      return true;
    } else if (fidelity != null && !WeightedProjection.scalesIntoDomain(fidelity, high)) {
      return change <= SLIGHT && stepsOff(rows, span, point, fidelity);
    }
    Vectors.copy(high, y);
    point.low = low;
    view.unscaled.adjoint(y, point.z);
    return true;
  }

  /** Takes weighted steps until y is orthogonal to the span, to the rounding of each sum. */
  private boolean stepsOff(ColumnView rows, ColumnSpan span, DualPoint point, Fidelity loss) {
    if (!WeightedProjection.hasWeights(loss, point.y)) {
      return false;
    }
    List<Column> basis = span.basis().stream().map(rows::unscale).toList();
    double[] y = point.y.clone();
    for (int step = 0; step <= WeightedProjection.MOST_STEPS; step++) {
      double remainder = AdjointRounding.of(basis, y, sizes(y), AdjointRounding.FACTORED_ZERO);
      if (Double.isFinite(remainder)) {
        point.remainder = remainder;
        point.low = null;
        if (step > 0) {
          Vectors.copy(y, point.y);
          view.unscaled.adjoint(y, point.z);
        }
        return true;
      }
      WeightedProjection.step(loss, basis, y, view.execution);
    }
    return false;
  }

  /** Returns the size of each value of y, in the units of its row. */
  private double[] sizes(double[] y) {
    double[] weights = Vectors.filled(y.length, 1);
    if (fidelity != null) {
      fidelity.dualWeights(y, weights);
    }
    double[] entered = y.clone();
    view.enter(entered);
    double[] sizes = AdjointRounding.sizes(entered, weights);
    view.leave(sizes);
    return sizes;
  }

  /** Projects by conjugate gradients, which cannot tell nearly dependent columns apart. */
  private boolean iterate(DualPoint point) {
    int width = view.operator.domain().width();
    double[] norms = view.norms(point.held);
    int[] support = Indices.positions(point.held, width);
    double[] scales =
        Vectors.of(support.length, k -> norms[k / width] > 0 ? 1 / norms[k / width] : 0);
    double[] y = point.y;
    view.enter(y);
    double negligible = AIM * Vectors.norm(y);
    LeastSquares fit = new LeastSquares(view.products, support, scales, y, point.z);
    long steps = Math.min(MOST_STEPS, 50 + 40L * Math.min(support.length, y.length));
    // The terms of a sum are about 1/√m of the product of the norms.
    double aim = Math.min(AIM, AdjointRounding.ZERO / 10 / Math.sqrt(y.length));
    for (; mayMove() && steps > 0 && fit.gradientMax() > aim * Vectors.norm(y); steps--) {
      if (outOfTime.getAsBoolean() || Vectors.norm(y) <= negligible || !fit.step()) {
        break;
      }
    }
    boolean vanished = Vectors.norm(y) <= negligible;
    view.leave(y);
    point.low = null;
    point.remainder =
        AdjointRounding.of(
            view.unscaled, point.z, p -> Arrays.binarySearch(support, p) >= 0, sizes(y));
    return !vanished && Double.isFinite(point.remainder);
  }

  /** Holds the one-sided entries whose sign is wrong, and returns true if there was one. */
  private boolean holdWrongSigns(DualPoint point, BitSet held, boolean exact) {
    int[] entries = Arrays.stream(free.oneSided).filter(j -> !held.get(j)).toArray();
    double[] norms = view.norms(entries);
    double doubt = AdjointRounding.ZERO * view.dualNorm(point.y);
    for (int k = 0; k < entries.length; k++) {
      int[] entry = {entries[k]};
      double z = point.z[entry[0]];
      if (Math.abs(z) <= doubt * norms[k] && exact && view.affords(entry)) {
        z = point.dot(view.unscale(view.columns(entry).get(0)));
        point.z[entry[0]] = z;
      }
      held.set(entry[0], free.side(entry[0]) * z > 0);
    }
    return held.cardinality() > point.held.length;
  }

  private double steepestCosine(DualPoint point) {
    int[] entries = free.oneSided;
    double[] norms = view.norms(entries);
    double steepest = 0;
    for (int k = 0; k < entries.length; k++) {
      double slope = free.side(entries[k]) * point.z[entries[k]];
      steepest = slope > steepest * norms[k] ? slope / norms[k] : steepest;
    }
    return steepest / view.dualNorm(point.y);
  }
}
