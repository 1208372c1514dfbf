package dev.ell1.certificate.internal;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.Penalty;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The fidelity of a problem on the stacked operator [A; K], with the data [b; 0]: that of a model
 * on the top block, plus a term on the lower one, which is −Kx. A subclass has the lower term,
 * whose methods read and write from the index {@link #split} on. The top block is copied.
 */
public abstract class Stack implements Fidelity, Serializable {
  private static final long serialVersionUID = 1;

  protected final LinearOperator stacked;
  protected final int split;
  private final Problem model;
  private final Fidelity top;

  protected Stack(Problem model, LinearOperator stacked) {
    BadInputException.check(
        model.fidelity().hasConjugate() && model.fidelity().blockSize() == 1,
        "A term on Kx needs a loss that is a sum over rows, which the %s is not.",
        model.fidelity().describe());
    this.model = model;
    this.stacked = stacked;
    this.top = model.fidelity();
    this.split = model.yLength();
  }

  /** Returns the stack of a problem that still has the operator and the data that were stacked. */
  public static @Nullable Stack of(Problem problem) {
    return problem.fidelity() instanceof Stack stack
            && problem.operator().equals(stack.stacked)
            && Arrays.equals(problem.data(), stack.data())
        ? stack
        : null;
  }

  /** Returns the problem on A and b alone, or the problem itself if it is no stack. */
  public static Problem top(Problem problem) {
    Stack stack = of(problem);
    return stack == null ? problem : stack.model;
  }

  /**
   * Returns a repair for one thread, which reports each product with A that it takes; or null if
   * there is none.
   */
  public abstract @Nullable DualRepair open(Execution execution, Runnable countProduct);

  /** Returns the stack of another problem on the same A. */
  public abstract Problem restacked(Problem other);

  protected abstract double lowerValue(double[] r);

  protected abstract double lowerConjugate(double[] y);

  protected abstract double lowerGauge(double[] y);

  protected abstract void lowerSubgradient(double[] r, double[] out);

  protected abstract void lowerProx(double[] v, double step, double[] out);

  protected abstract void lowerProxConjugate(double[] u, double step, double[] out);

  /** Returns the problem on A and b alone, whose rows come first in the stack. */
  public final Problem unstacked() {
    return model;
  }

  /** Returns the stacked problem with a penalty on x. */
  protected final Problem problem(Penalty onX) {
    return Problem.composite(stacked, data(), this, onX);
  }

  private double[] data() {
    return Arrays.copyOf(model.data(), stacked.range().length(stacked.rowCount()));
  }

  @Override
  public final boolean isConstraint() {
    return top.isConstraint();
  }

  @Override
  public final boolean isSmooth() {
    return false;
  }

  @Override
  public final double value(double[] r) {
    return top.value(upper(r)) + lowerValue(r);
  }

  @Override
  public final double excess(double[] r) {
    return top.excess(upper(r));
  }

  @Override
  public final double conjugate(double[] y) {
    return top.conjugate(upper(y)) + lowerConjugate(y);
  }

  @Override
  public final double dualGauge(double[] y) {
    return Math.max(top.dualGauge(upper(y)), lowerGauge(y));
  }

  @Override
  public final void subgradient(double[] r, double[] out) {
    onTop(r, top::subgradient, out);
    lowerSubgradient(r, out);
  }

  @Override
  public final void prox(double[] v, double step, double[] out) {
    onTop(v, (in, to) -> top.prox(in, step, to), out);
    lowerProx(v, step, out);
  }

  @Override
  public final void proxConjugate(double[] u, double step, double[] out) {
    onTop(u, (in, to) -> top.proxConjugate(in, step, to), out);
    lowerProxConjugate(u, step, out);
  }

  @Override
  public double weight(int index) {
    return index < split ? top.weight(index) : 1;
  }

  @Override
  public final void clipDual(double[] y, double[] out) {
    onTop(y, top::clipDual, out);
    for (int p = split; p < y.length; p++) {
      out[p] = weight(p) == 0 ? 0 : y[p];
    }
  }

  @Override
  public final void dualWeights(double[] y, double[] out) {
    onTop(y, top::dualWeights, out);
    for (int p = split; p < y.length; p++) {
      out[p] = weight(p);
    }
  }

  private void onTop(double[] v, BiConsumer<double[], double[]> function, double[] out) {
    double[] upper = upper(v);
    function.accept(upper, upper);
    System.arraycopy(upper, 0, out, 0, split);
  }

  private double[] upper(double[] v) {
    return Arrays.copyOf(v, split);
  }
}
