package dev.ell1.activeset.internal.state;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Context;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The problem of one solve as the methods see it, and the best error that any of them has reached.
 */
public class SolveState {
  /** The relative rounding of a short computation: a few units in the last place. */
  public static final double ROUNDING = 1e-15;

  /** Methods aim no lower than this, whatever the tolerance: double precision ends here. */
  private static final double FINEST = 1e-14;

  public final Context context;
  public final Problem problem;
  public final Structure structure;
  public final Products products;
  public final double[] data;
  public final double dataNorm;

  /** The error to aim for. */
  public final double tolerance;

  /** The largest order of a dense factor. */
  public final int factorLimit;

  /** Scratch space of the length of x, in which {@link #certify} leaves Aᴴy. */
  public final double[] adjoint;

  private final @Nullable Columns columns;
  private double @Nullable [] certified;

  private double bestError = Double.POSITIVE_INFINITY;

  /** Makes the state of a new solve. */
  public SolveState(Context context, int factorLimit) {
    this(context, factorLimit, context.problem(), context.products());
  }

  /** Makes the state of a problem that stands in for the context's own. */
  protected SolveState(Context context, int factorLimit, Problem problem, Products products) {
    this.context = context;
    this.problem = problem;
    this.products = products;
    this.data = problem.data();
    this.dataNorm = Vectors.norm(data);
    this.structure = Structure.of(problem, dataNorm);
    this.tolerance = Math.max(FINEST, context.tolerance());
    this.factorLimit = factorLimit;
    this.adjoint = new double[problem.xLength()];
    if (problem.operator().hasColumns()) {
      columns = products.columns();
    } else {
      columns = ComputedColumns.fit(problem) ? new ComputedColumns(problem, products) : null;
    }
  }

  /** Returns Aᴴb, to be read only. */
  public double[] adjointOfData() {
    return context.adjointOfData();
  }

  /** Returns a bound on ‖A‖. */
  public double operatorNorm() {
    return context.operatorNorm();
  }

  /** Has the driver certify a point, leaves Aᴴy in {@link #adjoint}, and returns the error. */
  public double certify(double[] x, double[] y) {
    double error = context.certify(x, y, adjoint).error();
    certified = y;
    bestError = error < bestError ? error : bestError;
    return error;
  }

  /** Returns true if this very array was the y of the last certificate. */
  public boolean wasLastCertified(double[] y) {
    return y == certified;
  }

  /** Returns true if some point has met the caller's tolerance. */
  public boolean isSolved() {
    return bestError() <= context.tolerance();
  }

  /** Returns the least error of any point so far. */
  public double bestError() {
    return bestError;
  }

  /** Returns true if columns can be brought here, from a matrix or by products. */
  public boolean canFetch() {
    return columns != null && columns.access() != Columns.Access.REMOTE_TALL;
  }

  /** Returns true if the matrix is elsewhere, so that passes over it are all that counts. */
  public boolean isRemote() {
    return columns != null && columns.access() != Columns.Access.LOCAL;
  }

  /** Returns the columns, which {@link #canFetch} or {@link #isRemote} has promised. */
  public Columns columns() {
    return Objects.requireNonNull(columns);
  }

  /** Returns the most columns to hold at once. Those of a local matrix cost no memory. */
  public int columnLimit() {
    if (!problem.operator().hasColumns()) {
      return ComputedColumns.limit(problem);
    }
    return isRemote() ? 3 * factorLimit : Integer.MAX_VALUE;
  }

  /**
   * Returns the steps after which a first-order method should make way for a factoring one, which
   * costs about as many products as the shorter side of A is long.
   */
  public long firstOrderSteps() {
    int side = Math.min(problem.xLength(), problem.yLength());
    return canFetch() && side <= factorLimit ? 100 + side / 2 : Long.MAX_VALUE;
  }

  /** Computes out ← b − Ax. */
  public void residual(double[] x, double[] out) {
    products.apply(x, out);
    Vectors.subtract(data, out, out);
  }

  /** Returns the largest multiple of b that is dual feasible, as a starting y of the right size. */
  public double[] plausibleDual() {
    double[] y = new double[data.length];
    double gauge = problem.penalty().dualGauge(adjointOfData());
    gauge = Math.max(gauge, problem.fidelity().dualGauge(data));
    if (problem.fidelity().isSmooth()) {
      gauge = Math.max(1, gauge);
    } else if (gauge == 0) {
      gauge = Vectors.norm(adjointOfData());
    }
    Vectors.scale(1 / gauge, data, y);
    return y;
  }
}
