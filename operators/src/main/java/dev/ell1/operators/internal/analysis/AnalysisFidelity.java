package dev.ell1.operators.internal.analysis;

import dev.ell1.certificate.internal.DualRepair;
import dev.ell1.certificate.internal.Stack;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;

/**
 * The term on the residual of [A; K] with the data [b; 0]: a model's fidelity on the top block,
 * plus λ times the sum of the groups' norms on the lower one. Its methods copy the top block.
 */
public final class AnalysisFidelity implements Fidelity, Stack, Serializable {
  private static final long serialVersionUID = 1;

  private final Problem model;
  private final Regularizer regularizer;
  private final LinearOperator stacked;
  private final Fidelity top;
  private final GroupLayout groups;
  private final double lambda;
  private final int split;

  private AnalysisFidelity(Problem model, Regularizer regularizer, LinearOperator stacked) {
    this.model = model;
    this.regularizer = regularizer;
    this.stacked = stacked;
    top = model.fidelity();
    groups = regularizer.groups;
    lambda = model.lambda();
    split = model.yLength();
  }

  /** Returns the problem in which the regularizer takes the place of the model's norm. */
  public static Problem stack(Problem model, Regularizer regularizer) {
    Operator both = Operators.of(model.operator()).stack(regularizer.operator);
    double bound =
        Math.hypot(
            model.operator().normBound().orElse(Double.NaN),
            regularizer.operator.normBound().orElse(Double.NaN));
    Operator stacked = bound > 0 && Double.isFinite(bound) ? both.withNormBound(bound) : both;
    return new AnalysisFidelity(model, regularizer, stacked).problem();
  }

  /**
   * Returns true if a problem has the operator, the data and the terms that {@link #stack} gave it.
   */
  public static boolean describes(Problem problem) {
    return Stack.of(problem) != null
        && problem.penalty().equals(new Unpenalized(problem.operator().columnCount()));
  }

  @Override
  public boolean stacks(Problem problem) {
    return problem.operator().equals(stacked) && Arrays.equals(problem.data(), data());
  }

  @Override
  public Problem restacked(Problem other) {
    return new AnalysisFidelity(other, regularizer, stacked).problem();
  }

  private Problem problem() {
    return Problem.composite(stacked, data(), this, new Unpenalized(stacked.columnCount()));
  }

  private double[] data() {
    return Arrays.copyOf(model.data(), split + groups.length());
  }

  @Override
  public DualRepair open(Execution execution, Runnable countProduct) {
    return new StackedRepair(model, regularizer, execution, countProduct);
  }

  @Override
  public Problem unstacked() {
    return model;
  }

  /** Returns the penalty on Kx, without its λ. */
  public Regularizer regularizer() {
    return regularizer;
  }

  @Override
  public boolean isConstraint() {
    return top.isConstraint();
  }

  @Override
  public boolean isSmooth() {
    return false;
  }

  @Override
  public double value(double[] r) {
    return top.value(upper(r)) + lambda * groups.sum(r, split);
  }

  @Override
  public double excess(double[] r) {
    return top.excess(upper(r));
  }

  @Override
  public double conjugate(double[] y) {
    return top.conjugate(upper(y));
  }

  @Override
  public double dualGauge(double[] y) {
    return Math.max(top.dualGauge(upper(y)), groups.max(y, split) / lambda);
  }

  @Override
  public void subgradient(double[] r, double[] out) {
    map(r, top::subgradient, norm -> lambda / norm, out);
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    map(v, (in, to) -> top.prox(in, step, to), norm -> Math.max(0, 1 - step * lambda / norm), out);
  }

  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    map(u, (in, to) -> top.proxConjugate(in, step, to), norm -> Math.min(1, lambda / norm), out);
  }

  /** Applies a function to the top block, and scales each group by a function of its norm. */
  private void map(
      double[] v, BiConsumer<double[], double[]> onTop, DoubleUnaryOperator factor, double[] out) {
    double[] upper = upper(v);
    onTop.accept(upper, upper);
    System.arraycopy(upper, 0, out, 0, split);
    for (int group = 0; group < groups.count(); group++) {
      double norm = groups.norm(v, split, group);
      groups.scale(norm == 0 ? 0 : factor.applyAsDouble(norm), v, split, group, out);
    }
  }

  private double[] upper(double[] v) {
    return Arrays.copyOf(v, split);
  }

  @Override
  public String toString() {
    return model.model() + " with a penalty on Kx";
  }
}
