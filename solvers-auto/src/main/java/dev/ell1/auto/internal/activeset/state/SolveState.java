package dev.ell1.auto.internal.activeset.state;

import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.NearbyOptimum;
import dev.ell1.internal.algebra.ColumnBlock;
import dev.ell1.linear.Column;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Context;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The problem of one solve as the methods see it, and the best error that any of them has reached.
 */
public sealed class SolveState permits ReformulatedState {
  /** The relative rounding of a short computation: a few units in the last place. */
  public static final double ROUNDING = 1e-15;

  /** Methods aim no lower than this, whatever the tolerance: double precision ends here. */
  private static final double FINEST = 1e-14;

  public final Context context;
  public final Problem problem;
  public final Structure structure;
  public final Products products;
  public final MatrixAccess matrix;
  public final double[] data;
  public final double dataNorm;

  /** The error to aim for. */
  public final double tolerance;

  /** Scratch space of the length of x, in which {@link #certify} leaves Aᴴy. */
  public final double[] adjoint;

  /** The very array that was the y of the last certificate. */
  public double @Nullable [] certified;

  private final NearbyOptimum nearby;
  private @Nullable Certificate best;

  /** Makes the state of a new solve. */
  public SolveState(Context context, int factorLimit) {
    this(context, context.problem(), new MatrixAccess(context, factorLimit));
  }

  SolveState(Context context, Problem problem, MatrixAccess matrix) {
    this.context = context;
    this.problem = problem;
    this.matrix = matrix;
    this.products = matrix.reader.products();
    this.data = problem.data();
    this.dataNorm = Vectors.norm(data);
    this.structure = Structure.of(problem, dataNorm);
    this.tolerance = Math.max(FINEST, context.tolerance());

    this.adjoint = new double[problem.xLength()];

    this.nearby = new NearbyOptimum(context.tolerance());
  }

  /** Returns true if the next solve of a series has the same columns and weights as this one. */
  public boolean hasColumnsOf(SolveState next) {
    return columnsKey().equals(next.columnsKey())
        && problem.penalty().freeCount() == next.problem.penalty().freeCount();
  }

  /** Returns a value that is equal for two solves of a series if their columns and weights are. */
  Object columnsKey() {
    return problem.norm();
  }

  /** Returns a point in the variables of the caller's problem. */
  public Point toCaller(Point point) {
    return point;
  }

  /** Returns a point of the caller's problem in the variables of this one. */
  public Point fromCaller(Point point) {
    return point;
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
    certified = y;
    Certificate certificate = context.certify(x, y, adjoint);
    double error = certificate.error();
    if (best == null || error < best.error() || Double.isNaN(best.error())) {
      best = certificate;
    }
    if (structure.isConstrained()) {
      nearby.offer(x, certificate);
    }
    return error;
  }

  /** Certifies the {@link NearbyOptimum}, unless the problem is solved. */
  public void certifyNearbyOptimum() {
    if (!isSolved()) {
      nearby.certifyBy(this::certify);
    }
  }

  /** Returns true if {@link #certifyNearbyOptimum} has a point. */
  public boolean hasNearbyOptimum() {
    return nearby.isPresent();
  }

  /** Returns true if the driver would accept y as a proof that no x fits. */
  public boolean provesInfeasibility(double[] y) {
    return context.provesInfeasibility(y);
  }

  /** Returns true if some point has met the caller's tolerance. */
  public boolean isSolved() {
    return bestError() <= context.tolerance();
  }

  /** Returns the least error of any point so far. */
  public double bestError() {
    return best == null ? Double.POSITIVE_INFINITY : best.error();
  }

  /** Returns true if the best error is that of rounding x or b, which no method would lower. */
  public boolean isAtRounding() {
    double[] rounding = Arrays.stream(data).map(value -> Math.ulp(value) / 2).toArray();
    return best != null
        && (best.error() <= 10 * FINEST
            || (best.infeasibility() == 0
                && Math.abs(best.objective() - best.dualValue())
                    < problem.fidelity().value(rounding)));
  }

  /** Returns the products of some columns of the given length, which count as work. */
  public ColumnBlock block(List<Column> columns, int length) {
    return new ColumnBlock(columns, length, context.execution(), context::countColumns);
  }

  /** Computes out ← b − Ax. */
  public void residual(double[] x, double[] out) {
    products.apply(x, out);
    Vectors.subtract(data, out, out);
  }

  /** Returns the largest multiple of b that is dual feasible, as a starting y of the right size. */
  public double[] plausibleDual() {
    double gauge = problem.penalty().dualGauge(adjointOfData());
    gauge = Math.max(gauge, problem.fidelity().dualGauge(data));
    if (problem.fidelity().isSmooth()) {
      gauge = Math.max(1, gauge);
    } else if (gauge == 0) {
      gauge = Vectors.norm(adjointOfData());
    }
    return Vectors.scaled(1 / gauge, data);
  }
}
