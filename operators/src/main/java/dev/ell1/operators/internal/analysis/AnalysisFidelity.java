package dev.ell1.operators.internal.analysis;

import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.DualRepair;
import dev.ell1.certificate.internal.Stack;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Penalty;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The stack whose lower term is λ times the sum of the groups' norms. x itself is free, or has
 * bounds.
 */
public final class AnalysisFidelity extends Stack {
  private static final long serialVersionUID = 1;

  private final Regularizer regularizer;
  private final GroupLayout groups;
  private final double lambda;
  private final Penalty onX;

  private AnalysisFidelity(
      Problem model, Regularizer regularizer, LinearOperator stacked, Penalty onX) {
    super(model, stacked);
    this.regularizer = regularizer;
    this.onX = onX;
    groups = regularizer.groups();
    lambda = model.lambda();
  }

  /**
   * Returns the problem in which the regularizer takes the place of the model's norm. Its bounds
   * stay.
   */
  public static Problem stack(Problem model, Regularizer regularizer) {
    Operator both = Operators.of(model.operator()).stack(regularizer.operator());
    double bound =
        Math.hypot(
            model.operator().normBound().orElse(Double.NaN),
            regularizer.operator().normBound().orElse(Double.NaN));
    Operator stacked = bound > 0 && Double.isFinite(bound) ? both.withNormBound(bound) : both;
    Penalty onX =
        model
            .penalty()
            .blocks()
            .filter(GroupPenalty::hasBounds)
            .<Penalty>map(box -> box.withLambda(0))
            .orElse(new Unpenalized(stacked.columnCount()));
    return new AnalysisFidelity(model, regularizer, stacked, onX).problem(onX);
  }

  /**
   * Returns true if a problem has the operator, the data and the terms that {@link #stack} gave it.
   */
  public static boolean describes(Problem problem) {
    return Stack.of(problem) instanceof AnalysisFidelity own && problem.penalty().equals(own.onX);
  }

  @Override
  public Problem restacked(Problem other) {
    return new AnalysisFidelity(other, regularizer, stacked, onX).problem(onX);
  }

  @Override
  public DualRepair open(Execution execution, Runnable countProduct) {
    return new StackedRepair(unstacked(), regularizer, execution, countProduct);
  }

  /** Returns the penalty on Kx, without its λ. */
  public Regularizer regularizer() {
    return regularizer;
  }

  /**
   * Counts the groups of Kx that are not 0. An iteration leaves the others small: a group's cost,
   * as a share of the objective per group, times the share by which its dual is short of λ, is
   * about the gap. So a group counts if the first share is the larger.
   */
  public int knots(double[] x, Certificate proof) {
    double[] image = Operators.of(regularizer.operator()).apply(x);
    double[] y = proof.y();
    double unit = proof.objective() / groups.count() / lambda;
    double least = Math.sqrt(Math.max(Math.ulp(1.0), proof.gap()));
    return (int)
        IntStream.range(0, groups.count())
            .filter(
                g ->
                    groups.norm(image, 0, g)
                        > unit * Math.max(least, 1 - groups.norm(y, split, g) / lambda))
            .count();
  }

  @Override
  protected double lowerValue(double[] r) {
    return lambda * groups.sum(r, split);
  }

  @Override
  protected double lowerConjugate(double[] y) {
    return 0;
  }

  @Override
  protected double lowerGauge(double[] y) {
    return groups.max(y, split) / lambda;
  }

  @Override
  protected void lowerSubgradient(double[] r, double[] out) {
    scale(r, norm -> lambda / norm, out);
  }

  @Override
  protected void lowerProx(double[] v, double step, double[] out) {
    scale(v, norm -> Math.max(0, 1 - step * lambda / norm), out);
  }

  @Override
  protected void lowerProxConjugate(double[] u, double step, double[] out) {
    scale(u, norm -> Math.min(1, lambda / norm), out);
  }

  /** Scales each group by a function of its norm. */
  private void scale(double[] v, DoubleUnaryOperator factor, double[] out) {
    for (int group = 0; group < groups.count(); group++) {
      double norm = groups.norm(v, split, group);
      groups.scale(norm == 0 ? 0 : factor.applyAsDouble(norm), v, split, group, out);
    }
  }

  @Override
  public String toString() {
    Problem model = unstacked();
    return (model.model() == Model.COMPOSITE ? model.fidelity().describe() : model.model())
        + " with a penalty on Kx";
  }
}
