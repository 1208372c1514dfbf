package dev.ell1.auto.internal.activeset.reformulation;

import dev.ell1.auto.internal.activeset.pricing.Candidates;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.Reformulation;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.internal.algebra.ColumnBlock;
import dev.ell1.internal.algebra.Compensated;
import dev.ell1.linear.Column;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Removes the unpenalised columns F by their orthonormal basis Q, so that neither their
 * conditioning nor an offset in b that they absorb reaches the methods. With P = I − QQᵀ, the data
 * become Pb.
 *
 * <p>Each other column a becomes Pa, unless that would fill a sparse matrix or double a huge one.
 * Under a Euclidean loss the unpenalised entries then drop out. Otherwise they stay, as the
 * coefficients of Q.
 *
 * <p>R. Frisch and F. V. Waugh, "Partial time regressions as compared with individual trends",
 * Econometrica 1(4), 1933.
 */
final class FreeColumnElimination extends Reformulation {
  /** The values of Q that are always affordable: a product with them takes under a millisecond. */
  private static final int SMALL_BASIS = 1 << 20;

  /** A basis of this many vectors costs less than a fast transform does. */
  private static final int FEW_VECTORS = 4;

  /** The most values of a dense matrix whose columns may be copied to project them: 256 MB. */
  private static final int MOST_COPIED = 1 << 25;

  /** A column that keeps less than this share of its square is projected in twice the precision. */
  private static final double CANCELLING = 1e-2;

  private final FreeColumns free;
  private final List<Column> basis;
  private final ColumnBlock block;
  private final boolean projectsColumns;

  /** The first unpenalised values of x that hold coefficients of Q: all of its vectors, or none. */
  private final int kept;

  private final double negligible = SolveState.ROUNDING * Vectors.norm(problem.data());
  private final double[] coefficients;
  private final double[] penalised = new double[problem.xLength()];
  private final double[] scratch = new double[problem.yLength()];

  private FreeColumnElimination(
      SolveState original, FreeColumns free, boolean projectsColumns, int kept) {
    super(original, free.takenOutOf(original.problem, kept));
    this.free = free;
    this.projectsColumns = projectsColumns;
    this.basis = free.basis();
    this.block = original.block(basis, scratch.length);
    this.kept = kept;
    this.coefficients = new double[basis.size()];
  }

  /**
   * Returns the solve without its unpenalised columns or, if that cannot be, with b shifted by
   * them.
   */
  static SolveState of(SolveState state, FreeColumns free) {
    LinearOperator a = state.problem.operator();
    double values = (double) free.span.rank() * state.data.length;
    boolean cheap = values <= SMALL_BASIS || free.span.rank() <= FEW_VECTORS;
    boolean filled =
        a.hasColumns() && 2 * free.columns.stream().mapToDouble(Column::size).sum() >= values;
    boolean copies =
        !state.matrix.isLocal()
            || (state.matrix.isDense()
                && (double) a.columnCount() * state.data.length <= MOST_COPIED);
    if (state.problem.norm().isNonnegative()
        || (state.matrix.isRemote() && !state.matrix.canFetch())
        || !(filled || (cheap && copies))) {
      return DataShift.ifLarge(state, free);
    }
    int kept = copies && state.structure.isEuclidean() ? 0 : free.basis().size();
    return new FreeColumnElimination(state, free, copies, kept).state();
  }

  @Override
  public void apply(double[] x, double[] out) {
    original.products.apply(withoutFree(x, penalised), out);
    if (projectsColumns) {
      project(out);
    }
    addBasis(x, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Vectors.copy(y, scratch);
    if (projectsColumns) {
      project(scratch);
    }
    original.products.adjoint(scratch, out);
    correlateBasis(y, out);
  }

  @Override
  public void adjointFromOriginal(double[] y, double[] z, double[] out) {
    if (projectsColumns && kept > 0) {
      adjoint(y, out);
    } else {
      Vectors.copy(z, out);
      correlateBasis(y, out);
    }
  }

  @Override
  public List<Column> fetch(int[] indices) {
    int width = problem.operator().domain().width();
    List<Column> columns = new ArrayList<>(original.matrix.columns().fetch(indices));
    for (int k = 0; k < indices.length; k++) {
      int slot = Arrays.binarySearch(free.entries, indices[k]) * width;
      if (slot >= 0) {
        columns.set(k, slot < kept ? basis.get(slot) : columns.get(k).times(0));
      } else if (projectsColumns) {
        columns.set(k, projected(columns.get(k)));
      }
    }
    return columns;
  }

  private Column projected(Column column) {
    original.context.execution().checkCancelled();
    double[] values = column.asDense(scratch.length).clone();
    project(values);
    if (Vectors.dot(values, values) < CANCELLING * column.squaredNorm()) {
      Vectors.copy(column.asDense(scratch.length), values);
      free.span.removeFrom(values);
    }
    return Column.dense(values);
  }

  /** Computes v ← Pv, twice over, since Q is orthonormal only to about 1e-8. */
  private void project(double[] v) {
    for (int pass = 0; pass < 2; pass++) {
      block.adjoint(v, coefficients);
      block.accumulate(-1, coefficients, v);
    }
  }

  private double[] withoutFree(double[] x, double[] out) {
    Vectors.copy(x, out);
    Arrays.stream(free.positions).forEach(p -> out[p] = 0);
    return out;
  }

  private void addBasis(double[] x, double[] out) {
    if (kept > 0) {
      Arrays.setAll(coefficients, k -> x[free.positions[k]]);
      block.accumulate(1, coefficients, out);
    }
  }

  /** Writes Qᵀv to the values that hold coefficients of Q, and 0 to the other unpenalised ones. */
  private void correlateBasis(double[] v, double[] out) {
    if (kept > 0) {
      block.adjoint(v, coefficients);
    }
    for (int k = 0; k < free.columns.size(); k++) {
      out[free.positions[k]] = k < kept ? coefficients[k] : 0;
    }
  }

  @Override
  public Point toOriginal(Point point) {
    double[] x = withoutFree(point.x(), new double[penalised.length]);
    double[] low = new double[scratch.length];
    double[] high = shareOfFree(x, low);
    addBasis(point.x(), low);
    Compensated.normalise(high, low);
    free.fit(high, low, negligible, x, original.context.execution());
    double[] y = point.y().clone();
    if (original.structure.isEuclidean()) {
      // This spares the certificate its own projection, and a second product.
      project(y);
    }
    return new Point(x, y);
  }

  @Override
  public Point fromOriginal(Point point) {
    double[] x = withoutFree(point.x(), new double[penalised.length]);
    if (kept > 0 && point.hasX()) {
      double[] low = new double[scratch.length];
      double[] high = shareOfFree(x, low);
      free.subtract(point.x(), high, low);
      Vectors.scale(-1, high, high);
      correlateBasis(high, x);
    }
    return new Point(x, point.y());
  }

  /**
   * Returns, as high + low, what F must fit at the given penalised entries: b, less Ax if
   * projected.
   */
  private double[] shareOfFree(double[] x, double[] low) {
    double[] high = original.data.clone();
    if (projectsColumns && Candidates.count(x) > 0) {
      original.products.apply(x, scratch);
      Compensated.addTo(-1, Column.dense(scratch), high, low);
    }
    return high;
  }
}
