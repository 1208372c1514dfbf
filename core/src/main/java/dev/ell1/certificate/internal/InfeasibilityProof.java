package dev.ell1.certificate.internal;

import dev.ell1.internal.algebra.ColumnSpan;
import dev.ell1.internal.algebra.ColumnView;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Column;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Verifies that no x fits: Re⟨b,y⟩ &gt; ε‖y‖, while Aᴴy is 0 (at most 0 for nonnegative x) on every
 * entry that is not fixed. The rows are scaled to unit norm, so that their units do not matter.
 */
public final class InfeasibilityProof {
  /** A y with a larger cosine to some column is too far from a proof to be projected to one. */
  private static final double NEARLY_ORTHOGONAL = 1e-10;

  /** The largest cosine to a column that the rounding of dependent columns can leave. */
  private static final double ORTHOGONAL = 1e-13;

  /** Aᴴy may be no more than this share of the margin, in units of b. */
  private static final double STRENGTH = 1e-6;

  private InfeasibilityProof() {}

  /** Returns the proof that y is, to rounding; or null if it is none. */
  public static double @Nullable [] from(double[] y, Problem problem, ColumnView columns) {
    Problem top = Stack.top(problem);
    if (top.yLength() < problem.yLength()) {
      try (Products products = top.operator().open(columns.execution)) {
        ColumnView view = columns.ofPart(top.operator(), products);
        double[] proof = from(Arrays.copyOf(y, top.yLength()), top, view);
        return proof == null ? null : Arrays.copyOf(proof, y.length);
      }
    }
    DualPoint point = new DualPoint(y.clone(), new double[problem.xLength()]);
    if (!problem.fidelity().isConstraint() || margin(problem, point) == 0) {
      return null;
    }
    ColumnView view = columns.equilibrated();
    columns.products.adjoint(y, point.z);
    if (slope(problem, view, point) > NEARLY_ORTHOGONAL * view.dualNorm(y)) {
      return null;
    }
    FreeEntries free = FreeEntries.movable(problem.penalty(), problem.operator().columnCount());
    new DualProjection(view, free, null, () -> false).project(new double[point.z.length], point, 1);
    double margin = margin(problem, point);
    double[] b = problem.data();
    view.leave(b);
    if (point.low != null) {
      sumAdjointAgain(view, point);
    }
    // The projection takes some columns for dependent, so its result is checked against them all.
    double slope = slope(problem, view, point);
    boolean orthogonal = point.low == null || slope <= ORTHOGONAL * view.dualNorm(point.y);
    return margin > 0 && orthogonal && slope * Vectors.norm(b) <= STRENGTH * margin
        ? point.y
        : null;
  }

  /** Computes z on the held entries in twice the precision. */
  private static void sumAdjointAgain(ColumnView view, DualPoint point) {
    DualPoint scaled = new DualPoint(point.y.clone(), point.z);
    scaled.low = Objects.requireNonNull(point.low).clone();
    view.enter(scaled.y);
    view.enter(scaled.low);
    int width = view.operator.domain().width();
    List<Column> columns = view.columns(point.held);
    for (int k = 0; k < columns.size(); k++) {
      point.z[point.held[k / width] * width + k % width] = scaled.dot(columns.get(k));
    }
  }

  /** Returns Re⟨b,y⟩ − ε‖y‖, or 0 unless that exceeds what the rounding of b could make. */
  private static double margin(Problem problem, DualPoint point) {
    double[] b = problem.data();
    double terms = Column.dense(b).termsOfDot(point.y);
    double margin = point.dot(Column.dense(b)) - problem.fidelity().conjugate(point.y);
    // A proof must stay dual feasible however far it is scaled.
    boolean isRay = problem.fidelity().dualGauge(point.y) == 0;
    return isRay && margin > ColumnSpan.DEPENDENT * terms ? margin : 0;
  }

  /** Returns the largest (Aᴴy)ⱼ/‖aⱼ‖ that x could make use of. */
  private static double slope(Problem problem, ColumnView view, DualPoint point) {
    int[] entries =
        Indices.where(
            problem.operator().columnCount(),
            j -> problem.norm().reach(point.z, j) > 0 && !problem.penalty().isFixed(j));
    double[] norms = view.norms(entries);
    return IntStream.range(0, entries.length)
        .mapToDouble(k -> problem.norm().reach(point.z, entries[k]) / norms[k])
        .max()
        .orElse(0);
  }
}
