package dev.ell1.auto.internal.analysis;

import dev.ell1.certificate.Certificate;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.operators.internal.analysis.AnalysisFidelity;
import dev.ell1.operators.internal.analysis.GroupLayout;
import dev.ell1.operators.internal.analysis.OperatorPair;
import dev.ell1.operators.internal.analysis.Regularizer;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Context;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The problem min f(b − Ax) + λΣ‖(Kx)_g‖ in its parts, perhaps within bounds, and the current
 * point, which every method reads and moves. At the optimum Aᴴy − Kᴴz is the force of the bounds,
 * and z is a subgradient of the penalty at Kx.
 */
final class AnalysisState {
  final Context context;
  final Problem model;
  final Fidelity fidelity;
  final OperatorPair pair;
  final GroupLayout groups;
  final double lambda;

  /** The bounds on x, which the current point may break. */
  final @Nullable GroupPenalty box;

  final double[] b;

  final double[] x;
  final double[] y;
  final double[] z;

  private final double[] adjoint;

  AnalysisState(Context context) {
    this.context = context;
    AnalysisFidelity terms = (AnalysisFidelity) context.problem().fidelity();
    Regularizer regularizer = terms.regularizer();
    model = terms.unstacked();
    fidelity = model.fidelity();
    groups = regularizer.groups();
    lambda = model.lambda();
    box = context.problem().penalty().blocks().orElse(null);
    b = model.data();
    LinearOperator k = regularizer.operator();
    // A filter of ell1's holds nothing to close, and needs no guard against a failing product.
    Products filter = regularizer.isFilter() ? k.open(context.execution()) : context.open(k);
    Products a = context.open(model.operator());
    pair = new OperatorPair(model.operator(), a, regularizer, filter, context.execution());
    x = context.startX();
    double[] stacked = context.startY();
    y = Arrays.copyOf(stacked, b.length);
    z = new double[pair.zLength];
    for (int p = 0; context.hasStartY() && p < z.length; p++) {
      z[p] = -stacked[y.length + p];
    }
    adjoint = new double[x.length];
  }

  /** Has the driver certify x and a stacked dual point. */
  Certificate certify(double[] primal, double[] stacked) {
    return context.certify(withinBounds(primal), stacked, adjoint);
  }

  /** Returns the nearest point that the bounds allow. */
  double[] withinBounds(double[] point) {
    if (box == null) {
      return point;
    }
    double[] allowed = new double[point.length];
    box.prox(point, 0, allowed);
    return allowed;
  }

  /** Has the driver certify x, y and z. */
  Certificate certify(double[] primal, double[] top, double[] lower) {
    return certify(primal, stack(top, lower));
  }

  boolean isOptimal(Certificate certificate) {
    return certificate.proves(context.tolerance());
  }

  /** Returns (y, −z). */
  static double[] stack(double[] top, double[] lower) {
    double[] stacked = Arrays.copyOf(top, top.length + lower.length);
    for (int p = 0; p < lower.length; p++) {
      stacked[top.length + p] = -lower[p];
    }
    return stacked;
  }
}
