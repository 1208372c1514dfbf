package dev.ell1.certificate.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import dev.ell1.toolbox.LeastSquares;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes y feasible on the unpenalised entries, where scaling cannot. An entry that is free both
 * ways needs (Aᴴy)ⱼ = 0, and one that is free one way needs a sign. So y is projected off the
 * columns of the held entries: the former, and those of the latter that x uses or whose sign is
 * wrong. If that fails, y becomes 0.
 */
final class DualProjection {
  /** Where no span can be had, (Aᴴy)ⱼ counts as 0 below this share of ‖aⱼ‖‖y‖. */
  static final double ZERO = 1e-12;

  /** Conjugate gradients aim well under {@link #ZERO}, and a y that shrinks this much is noise. */
  private static final double AIM = 1e-14;

  /** A projection that moves y by less than this share is kept in its low part alone. */
  private static final double NEGLIGIBLE = 1e-13;

  /** Up to this many one-sided entries, a projection is too cheap to be worth skipping. */
  private static final int FEW = 32;

  private static final int MOST_ROUNDS = 30;
  private static final int MOST_STEPS = 20_000;

  private final ColumnView view;
  private final FreeEntries free;
  private final @Nullable Fidelity fidelity;
  private final BooleanSupplier hurried;

  /**
   * Makes a projection.
   *
   * @param fidelity the term in whose conjugate's domain y must stay, if any
   * @param hurried once true, a long projection is abandoned
   */
  DualProjection(
      ColumnView view, FreeEntries free, @Nullable Fidelity fidelity, BooleanSupplier hurried) {
    this.view = view;
    this.free = free;
    this.fidelity = fidelity;
    this.hurried = hurried;
  }

  /**
   * Projects y, and keeps z = Aᴴy.
   *
   * @param hopeless the cosine between y and a one-sided column beyond which no bound is wanted
   */
  void project(double[] x, DualPoint point, double hopeless) {
    view.enter(point.y);
    if (!succeeds(x, point, hopeless)) {
      point.giveUp();
    }
    view.leave(point.y);
    if (point.low != null) {
      view.leave(point.low);
    }
  }

  private boolean succeeds(double[] x, DualPoint point, double hopeless) {
    BitSet held = free.inUse(x);
    if (free.oneSided().length > FEW && steepestCosine(point) > hopeless) {
      return false;
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      point.held = held.stream().toArray();
      ColumnSpan span = view.span(point.held);
      boolean done = span == null ? iterate(x, point) : remove(span, point);
      if (done && !holdWrongSigns(point, held, span != null)) {
        return true;
      } else if (!done || hurried.getAsBoolean()) {
        return false;
      }
    }
    return false;
  }

  /** Projects exactly. Where that would leave the conjugate's domain, it takes weighted steps. */
  private boolean remove(ColumnSpan span, DualPoint point) {
    double[] y = point.y;
    for (int round = 0; round <= WeightedProjection.MOST_STEPS; round++) {
      double[] high = y.clone();
      double[] low = new double[y.length];
      span.removeFrom(high, low);
      boolean negligible = Vectors.distance(high, y) <= NEGLIGIBLE * Vectors.norm(y);
      if (negligible) {
        Arrays.setAll(low, i -> high[i] - y[i] + low[i]);
      } else if (fidelity != null && !WeightedProjection.scalesIntoDomain(fidelity, high)) {
        WeightedProjection.step(fidelity, span.basis(), y, view.execution);
        continue;
      } else {
        Vectors.copy(high, y);
      }
      point.low = low;
      if (round > 0 || !negligible) {
        view.products.adjoint(y, point.z);
      }
      return true;
    }
    return false;
  }

  /** Projects by conjugate gradients, which cannot tell nearly dependent columns apart. */
  private boolean iterate(double[] x, DualPoint point) {
    int width = view.operator.domain().width();
    double[] norms = view.norms(point.held);
    int[] support = new int[norms.length * width];
    double[] scales = new double[support.length];
    Arrays.setAll(support, k -> point.held[k / width] * width + k % width);
    Arrays.setAll(scales, k -> norms[k / width] > 0 ? 1 / norms[k / width] : 0);
    double[] y = point.y;
    double negligible = AIM * Vectors.norm(y);
    LeastSquares fit = new LeastSquares(view.products, support, scales, y, point.z);
    long steps = Math.min(MOST_STEPS, 50 + 40L * Math.min(support.length, y.length));
    for (double aim = ZERO; steps > 0 && fit.gradientMax() > aim * Vectors.norm(y); steps--) {
      aim = AIM;
      if (hurried.getAsBoolean() || Vectors.norm(y) <= negligible || !fit.step()) {
        break;
      }
    }
    point.low = null;
    point.leak = Arrays.stream(support).mapToDouble(k -> x[k] * point.z[k]).sum();
    return Vectors.norm(y) > negligible && fit.gradientMax() <= ZERO * Vectors.norm(y);
  }

  /** Holds the one-sided entries whose sign is wrong, and returns true if there was one. */
  private boolean holdWrongSigns(DualPoint point, BitSet held, boolean exact) {
    int[] entries = Arrays.stream(free.oneSided()).filter(j -> !held.get(j)).toArray();
    double[] norms = view.norms(entries);
    double doubt = ZERO * Vectors.norm(point.y);
    for (int k = 0; k < entries.length; k++) {
      int[] entry = {entries[k]};
      double z = point.z[entry[0]];
      if (Math.abs(z) <= doubt * norms[k]) {
        z = exact && view.affords(entry) ? point.dot(view.columns(entry).get(0)) : 0;
        point.z[entry[0]] = z;
      }
      held.set(entry[0], free.side(entry[0]) * z > 0);
    }
    return held.cardinality() > point.held.length;
  }

  private double steepestCosine(DualPoint point) {
    int[] entries = free.oneSided();
    double[] norms = view.norms(entries);
    double steepest = 0;
    for (int k = 0; k < entries.length; k++) {
      double slope = free.side(entries[k]) * point.z[entries[k]];
      steepest = slope > steepest * norms[k] ? slope / norms[k] : steepest;
    }
    return steepest / Vectors.norm(point.y);
  }
}
