package dev.ell1.activeset.internal.state;

import dev.ell1.activeset.internal.reformulation.ColumnNorms;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Context;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One solve, as the methods see it. */
public class SolveState {
  /** Methods aim no lower than this, whatever the tolerance: double precision ends here. */
  private static final double FINEST = 1e-14;

  public final Context context;
  public final Problem problem;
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
  private double @Nullable [] norms;
  private boolean measured;
  private double bestError = Double.POSITIVE_INFINITY;

  /** Makes the task of a solve. */
  public SolveState(Context context, int factorLimit) {
    this.context = context;
    this.problem = context.problem();
    this.products = context.products();
    this.data = problem.data();
    this.dataNorm = Vectors.norm(data);
    this.tolerance = Math.max(FINEST, context.tolerance());
    this.factorLimit = factorLimit;
    this.adjoint = new double[problem.xLength()];
    if (problem.operator().hasColumns()) {
      columns = products.columns();
    } else {
      columns = ComputedColumns.fit(problem) ? new ComputedColumns(problem, products) : null;
    }
  }

  /** Makes the same task in other unknowns. */
  protected SolveState(SolveState whole, Problem problem, Products products) {
    this.context = whole.context;
    this.problem = problem;
    this.products = products;
    this.data = whole.data;
    this.dataNorm = whole.dataNorm;
    this.tolerance = whole.tolerance;
    this.factorLimit = whole.factorLimit;
    this.adjoint = whole.adjoint;
    this.columns = whole.columns;
  }

  /** Returns Aᴴb, to be read only. */
  public double[] adjointOfData() {
    return context.adjointOfData();
  }

  /** Returns a bound on ‖A‖. */
  public double operatorNorm() {
    return context.operatorNorm();
  }

  /** Returns the factor from a fetched column to the column behind this position of x. */
  public double columnScale(int position) {
    return 1;
  }

  /** Returns a proof that no x fits, if the residual at this x is close to one. */
  public double @Nullable [] proofOfInfeasibility(double[] x) {
    return InfeasibilityProof.proofFrom(this, x);
  }

  /** Returns the norms of the columns, if they differ much. */
  public double @Nullable [] unevenNorms() {
    if (!measured) {
      norms = ColumnNorms.ifUneven(this);
      measured = true;
    }
    return norms;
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

  /** Returns the multiple of b that is just dual feasible: a y of the right size to start from. */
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
