package dev.ell1.admm.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.L2Fidelity;
import dev.ell1.spi.Context;
import java.util.Arrays;

/**
 * The model l1l1 as basis pursuit: minimise λ‖x‖w + λ‖s‖₁ subject to Ax + λs = b. It is (3.1) with
 * the factors λ and √(1 + λ²) moved into the steps, which leaves the iterates as they are.
 */
final class AugmentedForm extends SplitForm {
  private static final Fidelity EQUALITY = L2Fidelity.ball(0);

  private final Fidelity slackNorm = context.problem().fidelity();
  private final double[] head = new double[context.problem().xLength()];
  private final double[] tail = new double[b.length];

  AugmentedForm(Context context) {
    super(context);
  }

  @Override
  public void apply(double[] unknown, double[] out) {
    split(unknown);
    super.apply(head, out);
    Vectors.axpy(slackGain(), tail, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    super.adjoint(y, head);
    Vectors.scale(slackGain(), y, tail);
    join(out);
  }

  @Override
  void shrink(double[] unknown, double step, double[] out) {
    split(unknown);
    super.shrink(head, step, head);
    slackNorm.prox(tail, step * slackGain(), tail);
    join(out);
  }

  @Override
  double penaltyValue(double[] unknown) {
    split(unknown);
    return super.penaltyValue(head) + slackGain() * slackNorm.value(tail);
  }

  @Override
  Fidelity fidelity() {
    return EQUALITY;
  }

  @Override
  double[] start() {
    double[] unknown = Arrays.copyOf(super.start(), length());
    if (context.hasStartX()) {
      Vectors.scale(1 / slackGain(), context.startResidual(), tail);
      System.arraycopy(tail, 0, unknown, head.length, tail.length);
    }
    return unknown;
  }

  @Override
  int length() {
    return head.length + tail.length;
  }

  @Override
  double[] x(double[] unknown) {
    split(unknown);
    return head;
  }

  @Override
  double slackGain() {
    return lambda;
  }

  @Override
  double dualStep(double beta) {
    return beta * Math.pow(lambda / norm(), 2);
  }

  @Override
  double primalStep(double beta) {
    return beta / lambda / lambda;
  }

  private void split(double[] unknown) {
    System.arraycopy(unknown, 0, head, 0, head.length);
    System.arraycopy(unknown, head.length, tail, 0, tail.length);
  }

  private void join(double[] unknown) {
    System.arraycopy(head, 0, unknown, 0, head.length);
    System.arraycopy(tail, 0, unknown, head.length, tail.length);
  }
}
