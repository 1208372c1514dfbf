package dev.ell1.certificate.internal;

import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.Penalty;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Computes the certificates of one problem, on one thread. */
public final class Certifier {
  private static final int ROUNDING_ULPS = 16;

  /** A proof's Aᴴy may be no more than this share of its margin, in the units of b. */
  private static final double PROOF_STRENGTH = 1e-6;

  private final Penalty penalty;
  private final Fidelity fidelity;
  private final Products products;
  private final ColumnScales scales;
  private final DualProjection projection;
  private final Problem problem;
  private final double[] data;
  private final double[] residual;
  private final double dataNorm;
  private final double roundingFloor;
  private double @Nullable [] back;

  /**
   * Makes a certifier.
   *
   * @param hurried once true, a long projection is abandoned for the trivial bound y = 0
   */
  public Certifier(
      Problem problem, Products products, Execution execution, BooleanSupplier hurried) {
    this.problem = problem;
    this.penalty = problem.penalty();
    this.fidelity = problem.fidelity();
    this.products = products;
    this.scales = new ColumnScales(problem, products);
    this.projection = new DualProjection(problem, products, execution, scales, hurried);
    this.data = problem.data();
    this.residual = new double[data.length];
    this.dataNorm = Vectors.norm(data);
    this.roundingFloor = ROUNDING_ULPS * Math.ulp(fidelity.value(data));
  }

  /** Certifies x and y. */
  public Certificate certify(double[] x, double[] y) {
    return certify(x, y, scratch());
  }

  /** Certifies x and y, and leaves Aᴴy in the given array. */
  public Certificate certify(double[] x, double[] y, double[] adjoint) {
    products.apply(x, residual);
    Vectors.subtract(data, residual, residual);
    products.adjoint(y, adjoint);
    double[] feasible = y.clone();
    double[] z = adjoint;
    if (penalty.freeCount() > 0 && projection.isNeeded(x, feasible, z)) {
      z = scratch();
      Vectors.copy(adjoint, z);
      projection.project(x, feasible, z);
    }
    return judge(x, feasible, z);
  }

  /** Certifies x = 0 without a product, from a y that needs no projection and its Aᴴy. */
  public Certificate certifyZero(double[] zero, double[] y, double[] adjoint) {
    Vectors.copy(data, residual);
    return judge(zero, y.clone(), adjoint);
  }

  /**
   * Returns true if y proves that no x fits: Re⟨b,y⟩ &gt; ε‖y‖, while Aᴴy is 0 to rounding (at most
   * 0 for nonnegative x) on every entry that is not fixed.
   */
  public boolean provesInfeasibility(double[] y) {
    double margin = Vectors.dot(data, y) - fidelity.conjugate(y);
    double size = Vectors.norm(y);
    if (!fidelity.isConstraint() || !(margin > ROUNDING_ULPS * Math.ulp(dataNorm * size))) {
      return false;
    }
    double[] z = scratch();
    products.adjoint(y, z);
    double allowed = Math.min(DualProjection.ZERO * size, PROOF_STRENGTH * margin / dataNorm);
    for (int j = 0; j < problem.operator().columnCount(); j++) {
      double reach = problem.norm().reach(z, j);
      if (reach > 0 && !penalty.isFixed(j) && reach > allowed * scales.of(j)) {
        return false;
      }
    }
    return true;
  }

  private Certificate judge(double[] x, double[] y, double[] z) {
    double objective = penalty.value(x) + fidelity.value(residual);
    double overshoot = Math.max(1, Math.max(penalty.dualGauge(z), fidelity.dualGauge(y)));
    Vectors.scale(1 / overshoot, y, y);
    // The conjugate of a penalty is positively homogeneous, so z itself need not be scaled.
    double dual = Vectors.dot(data, y) - fidelity.conjugate(y) - penalty.conjugate(z) / overshoot;
    if (dual < 0 && objective <= roundingFloor) {
      // The optimum is 0 to rounding. Any y is then noise, and y = 0 is the better proof.
      Arrays.fill(y, 0);
      dual = 0;
    }
    double excess = fidelity.excess(residual);
    double infeasibility = Math.max(excess == 0 ? 0 : excess / dataNorm, penalty.infeasibility(x));
    return new Verdict(
        objective, dual, gap(objective, dual), infeasibility, Vectors.norm(residual), y);
  }

  private double gap(double objective, double dual) {
    double difference = Math.abs(objective - dual);
    if (objective == 0) {
      return 0;
    } else if (!Double.isFinite(difference)) {
      return Double.POSITIVE_INFINITY;
    }
    return difference <= roundingFloor && Double.isFinite(roundingFloor)
        ? 0
        : difference / Math.max(Math.abs(objective), Math.abs(dual));
  }

  private double[] scratch() {
    if (back == null) {
      back = new double[problem.xLength()];
    }
    return back;
  }
}
