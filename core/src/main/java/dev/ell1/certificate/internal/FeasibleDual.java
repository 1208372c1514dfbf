package dev.ell1.certificate.internal;

import dev.ell1.internal.algebra.ColumnSpan;
import dev.ell1.internal.algebra.ColumnView;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Penalty;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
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

  /** Multiplications that take a few milliseconds. A smaller stack is always projected exactly. */
  private static final double SMALL_STACK = 1e7;

  /** The cosine of y to the unpenalised columns of a stack above which a repair has failed. */
  private static final double ORTHOGONAL = 1e-6;

  /** The repair of a stacked problem, if it has one. */
  final @Nullable DualRepair repair;

  private final Problem problem;
  private final Penalty penalty;
  private final Fidelity fidelity;
  private final ColumnView view;
  private final Residual residual;
  private final @Nullable Stack stack;

  /** The penalty, if it has bounds. */
  private final @Nullable GroupPenalty box;

  private final BooleanSupplier outOfTime;
  private @Nullable DualProjection projection;
  private double room = LEAST_ROOM;
  private int @Nullable [] ignored;

  FeasibleDual(Problem problem, ColumnView view, Residual residual, BooleanSupplier outOfTime) {
    this.problem = problem;
    this.penalty = problem.penalty();
    this.fidelity = problem.fidelity();
    this.view = view;
    this.residual = residual;
    this.stack = Stack.of(problem);
    this.repair = stack == null ? null : stack.open(view.execution, view::countProduct);
    this.box =
        problem.model() == Model.COMPOSITE && !penalty.hasRadius()
            ? penalty.blocks().filter(GroupPenalty::hasBounds).orElse(null)
            : null;
    this.outOfTime = outOfTime;
  }

  /** Allows a hundredth of this tolerance to be spent on making the bound robust to rounding. */
  void aimAt(double tolerance) {
    room = Math.max(LEAST_ROOM, Math.min(MOST_ROOM, tolerance / 100));
  }

  /**
   * Returns y with all mended that scaling cannot mend. The point may share the array {@code
   * adjoint}, which receives Aᴴy for the y that was given unless {@code wanted} is false.
   */
  DualPoint mend(
      double[] x,
      double[] y,
      double[] gradient,
      double[] adjoint,
      boolean wanted,
      double largestCosine) {
    double[] mended = new double[y.length];
    fidelity.clipDual(fidelity.hasConjugate() ? y : gradient, mended);
    double[] target = repair != null && box != null ? forceOfBounds(box, x, mended) : null;
    if (repair != null) {
      repair.repair(mended, target);
    }
    boolean same = Arrays.equals(mended, y);
    if (wanted && !same) {
      view.products.adjoint(y, adjoint);
    }
    double[] z = wanted && !same ? new double[adjoint.length] : adjoint;
    view.products.adjoint(mended, z);
    if (!FreeEntries.exist(penalty, box, x)) {
      return new DualPoint(mended, z);
    }
    DualPoint point = new DualPoint(mended, wanted && same ? z.clone() : z);
    boolean large = (double) x.length * x.length * y.length > SMALL_STACK;
    IntPredicate held = j -> target == null || !(target[j] * point.z[j] > 0);
    if (repair != null && large && isRepaired(point, held)) {
      point.held = target == null ? point.held : Indices.where(x.length, held);
      Arrays.setAll(point.z, j -> held.test(j) ? 0 : point.z[j]);
    } else if (repair != null && !ColumnSpan.isAffordable(x.length, y.length)) {
      point.giveUp();
    } else {
      double[] free = target == null ? x : Vectors.of(x.length, j -> held.test(j) ? x[j] : 0);
      projection().project(free, point, largestCosine);
      int width = problem.operator().domain().width();
      Arrays.stream(Indices.positions(point.held, width)).forEach(p -> point.z[p] = 0);
    }
    return point;
  }

  /**
   * Returns what the bounds take up of Aᴴy, which a repair is to leave. That is each value that
   * points to the nearer bound, unless that is far, if x is at that bound or the value is larger
   * than any that points away.
   */
  private double[] forceOfBounds(GroupPenalty box, double[] x, double[] y) {
    double[] z = new double[x.length];
    view.products.adjoint(y, z);
    IntToDoubleFunction ahead = j -> z[j] > 0 ? box.upper(j) - x[j] : x[j] - box.lower(j);
    double far = FreeEntries.FAR * Vectors.normInf(x, Field.REAL);
    IntPredicate towards =
        j ->
            ahead.applyAsDouble(j)
                <= Math.min(far, Math.min(box.upper(j) - x[j], x[j] - box.lower(j)));
    double noise =
        IntStream.range(0, x.length)
            .filter(towards.negate())
            .mapToDouble(j -> Math.abs(z[j]))
            .max()
            .orElse(0);
    Arrays.setAll(
        z,
        j -> towards.test(j) && (ahead.applyAsDouble(j) == 0 || Math.abs(z[j]) > noise) ? z[j] : 0);
    return z;
  }

  /**
   * Returns true if each held value of z is 0 but for its own rounding. The columns that K ignores
   * may be nearly dependent, as an intercept and time stamps are, so y is also held to their span.
   */
  private boolean isRepaired(DualPoint point, IntPredicate held) {
    int split = Objects.requireNonNull(stack).unstacked().yLength();
    double[] sizes = new double[point.y.length];
    if (ignored == null) {
      SplittableRandom random = new SplittableRandom(split);
      double[] back = new double[point.z.length];
      Arrays.setAll(sizes, i -> i < split ? 0 : random.nextDouble());
      view.products.adjoint(sizes, back);
      Field field = problem.operator().domain();
      ignored = Indices.where(problem.operator().columnCount(), j -> field.modulus(back, j) == 0);
    }
    Arrays.fill(sizes, split, sizes.length, 1);
    double remainder =
        AdjointRounding.of(view.products, point.z, held, AdjointRounding.sizes(point.y, sizes));
    ColumnSpan span = ignored.length > 1 ? view.span(ignored) : null;
    if (span != null) {
      double[] rest = point.y.clone();
      span.removeFrom(rest);
      if (Vectors.distance(rest, point.y) > ORTHOGONAL * Vectors.norm(Arrays.copyOf(rest, split))) {
        return false;
      }
    }
    point.remainder = Double.isFinite(remainder) ? remainder : 0;
    return point.remainder > 0;
  }

  /**
   * Computes z again, without cancellation, wherever its rounding exceeds the given share of it. Of
   * an operator that is not a local matrix, only the columns in the support are looked at.
   */
  DualPoint refined(DualPoint point, int[] support, double share) {
    int width = problem.operator().domain().width();
    int[] all = view.isLocal() ? Indices.all(point.z.length / width) : support.clone();
    double[] norms = view.norms(all);
    double rounding = point.rounding();
    DualPoint refined = new DualPoint(point.y, point.z.clone());
    refined.low = point.low;
    refined.held = point.held;
    refined.remainder = point.remainder;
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
    double slight = box != null ? slightOvershoot(box, point.z) : 0;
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
  private double slightOvershoot(GroupPenalty box, double[] z) {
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
    double linear = linearTerm(point, compensated);
    if (overshoot > 1) {
      y = Vectors.scaled(1 / overshoot, y);
      linear /= overshoot;
    }
    double ofPenalty;
    if (problem.model() == Model.COMPOSITE && overshoot > 1) {
      ofPenalty = penalty.conjugate(Vectors.scaled(1 / overshoot, z));
    } else {
      // The conjugates of the l1 norm and of its ball are positively homogeneous.
      ofPenalty = penalty.conjugate(z) / Math.max(1, overshoot);
    }
    double[] r = residual.values;
    double ofFidelity =
        fidelity.hasConjugate()
            ? fidelity.conjugate(y)
            : Vectors.norm(y) == 0
                ? 0
                : Vectors.dot(y, r) - fidelity.value(r) / Math.max(1, overshoot);
    double value = linear - ofFidelity - ofPenalty;
    return Double.isFinite(value)
        ? new Bound(y, value, Math.abs(linear) + Math.abs(ofFidelity) + Math.abs(ofPenalty))
        : trivial();
  }

  /**
   * Returns Re⟨b,y⟩, less Re⟨x,Aᴴy⟩ over the held entries where that is small and not 0. The two
   * may cancel, so the difference is taken as Re⟨r,y⟩ + Re⟨x,z⟩. An optimum that fits the rest of r
   * would gain the same share of its terms, which is taken off too.
   */
  private double linearTerm(DualPoint point, boolean compensated) {
    if (point.remainder == 0) {
      return compensated || point.low != null
          ? point.dot(Column.dense(residual.data()))
          : Vectors.dot(residual.data(), point.y);
    }
    double[] r = residual.values;
    double terms = Column.dense(r).termsOfDot(point.y);
    return Vectors.dot(r, point.y) + Vectors.dot(residual.x, point.z) - point.remainder * terms;
  }

  /** Returns the bound 0 at y = 0, which holds because no term is negative. */
  Bound trivial() {
    return new Bound(new double[view.length], 0, 0);
  }

  /** Returns the view in which the rows of weight 0 are 0. */
  static ColumnView countedRows(ColumnView view, Fidelity fidelity) {
    if (IntStream.range(0, view.length).noneMatch(i -> fidelity.weight(i) == 0)) {
      return view;
    }
    double[] mask = Vectors.of(view.length, i -> Math.signum(fidelity.weight(i)));
    return view.withRowScales(mask);
  }

  private DualProjection projection() {
    if (projection == null) {
      ColumnView rows =
          problem.model() == Model.BP ? view.equilibrated() : countedRows(view, fidelity);
      FreeEntries free = FreeEntries.of(penalty, box, problem.operator().columnCount());
      projection = new DualProjection(rows, free, fidelity, outOfTime);
    }
    return projection;
  }
}
