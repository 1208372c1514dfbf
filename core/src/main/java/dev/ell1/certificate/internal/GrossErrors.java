package dev.ell1.certificate.internal;

import com.google.common.math.Quantiles;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rows that lie far from the fit under a loss of bounded slope. Each adds to the objective a
 * constant that no x nearby can change, and a relative gap would then forgive anything. Moving such
 * a bᵢ towards the fit does not move the minimiser, so the gap is also taken with them brought in.
 */
final class GrossErrors {
  /** A row is brought in to this multiple of the median residual. */
  private static final double FAR = 1000;

  private final Problem problem;
  private final Field field;

  /** The rows that have a positive weight. */
  private final int[] rows;

  private double spread = Double.NaN;

  private GrossErrors(Problem problem) {
    this.problem = problem;
    this.field = problem.operator().range();
    this.rows =
        Indices.where(
            problem.operator().rowCount(), i -> problem.fidelity().weight(field.length(i)) > 0);
  }

  /** Returns null unless the loss has a bounded slope. */
  static @Nullable GrossErrors of(Problem problem) {
    return Double.isFinite(problem.fidelity().linearBeyond()) ? new GrossErrors(problem) : null;
  }

  /** Returns a copy of b with the far rows brought in towards Ax, or null if no row is far. */
  double @Nullable [] broughtIn(double[] b, double[] image) {
    double[] r = new double[b.length];
    Vectors.subtract(b, image, r);
    double[] sizes = Vectors.of(rows.length, k -> field.modulus(r, rows[k]));
    double largest = Vectors.normInf(sizes, Field.REAL);
    if (2 * Arrays.stream(sizes).filter(size -> FAR * size >= largest).count() >= sizes.length) {
      return null;
    }
    // An exact fit of most rows has no typical residual, and the spread of b then sets the limit.
    double limit = Math.max(FAR * Quantiles.median().computeInPlace(sizes), spread());
    limit = Math.max(limit, 2 * problem.fidelity().linearBeyond());
    if (!(largest > limit && limit > 0)) {
      return null;
    }
    double[] near = b.clone();
    for (int i : rows) {
      double share = limit / field.modulus(r, i);
      for (int p = field.length(i); share < 1 && p < field.length(i + 1); p++) {
        near[p] = image[p] + share * r[p];
      }
    }
    return near;
  }

  /** Returns the median distance of b from its median, among the rows that differ from that. */
  private double spread() {
    if (Double.isNaN(spread)) {
      double[] b = problem.data();
      double[] values = Arrays.stream(rows).mapToDouble(i -> b[field.length(i)]).toArray();
      double centre = Quantiles.median().compute(values);
      double[] distances =
          Arrays.stream(values).map(v -> Math.abs(v - centre)).filter(d -> d > 0).toArray();
      spread = distances.length == 0 ? Math.abs(centre) : Quantiles.median().compute(distances);
    }
    return spread;
  }
}
