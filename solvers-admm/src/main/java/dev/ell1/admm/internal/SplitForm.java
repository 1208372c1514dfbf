package dev.ell1.admm.internal;

import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Promise;

/**
 * A problem as both methods see it: an operator K, a penalty on its unknown, and a fidelity built
 * on the l2 ball. Here K is A; {@link AugmentedForm} brings l1l1 to this shape. In both, y is the
 * model's own.
 */
class SplitForm implements Products {
  static final Capabilities CAPABILITIES =
      Capabilities.serving(Model.BP, Model.BPDN, Model.LASSO, Model.L1L1)
          .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE)
          .with(Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
          .promising(Promise.NO_ALLOCATION)
          .withPublishedStop(5e-4);

  final Context context;
  final double[] b;
  final double lambda;
  private final Products products;
  private final Penalty penalty;

  SplitForm(Context context) {
    this.context = context;
    b = context.problem().data();
    lambda = context.problem().lambda();
    products = context.products();
    penalty = context.problem().penalty();
  }

  static SplitForm of(Context context) {
    return context.problem().model() == Model.L1L1
        ? new AugmentedForm(context)
        : new SplitForm(context);
  }

  @Override
  public void apply(double[] unknown, double[] out) {
    products.apply(unknown, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    products.adjoint(y, out);
  }

  /** Computes out ← b − K·unknown. */
  final void residual(double[] unknown, double[] out) {
    apply(unknown, out);
    Vectors.subtract(b, out, out);
  }

  void shrink(double[] unknown, double step, double[] out) {
    penalty.prox(unknown, step, out);
  }

  double penaltyValue(double[] unknown) {
    return penalty.value(unknown);
  }

  Fidelity fidelity() {
    return context.problem().fidelity();
  }

  /** Returns a new unknown that holds the starting x. */
  double[] start() {
    return context.startX();
  }

  int length() {
    return context.problem().xLength();
  }

  /** Returns the x in an unknown, in an array that the next call of any method may overwrite. */
  double[] x(double[] unknown) {
    return unknown;
  }

  /** Returns the c in KKᴴ = AAᴴ + c²I. */
  double slackGain() {
    return 0;
  }

  /** Returns a bound on ‖K‖. */
  final double norm() {
    return Math.hypot(context.operatorNorm(), slackGain());
  }

  /** Returns the paper's unit for β: the mean modulus of b. */
  final double meanDatum() {
    LinearOperator a = context.problem().operator();
    return Vectors.norm1(b, a.range()) / a.rowCount();
  }

  /** Returns the step on y that the primal method's β stands for. */
  double dualStep(double beta) {
    return lambda * beta;
  }

  /** Returns the step on the unknown that the dual method's β stands for. */
  double primalStep(double beta) {
    return beta / lambda;
  }
}
