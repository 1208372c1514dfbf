package dev.ell1.certificate.internal;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Penalty;
import java.io.Serializable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stack of {@link Problem#plus}: any penalty on Kx. A further one stacks on top of this. */
public final class Sum extends Stack {
  private static final long serialVersionUID = 1;

  public final Penalty term;
  public final LinearOperator k;

  private Sum(Problem model, LinearOperator stacked, Penalty term, LinearOperator k) {
    super(model, stacked);
    this.term = term;
    this.k = k;
  }

  /** Returns a problem with one more term, or refuses a term that could not be certified. */
  public static Problem of(Problem model, Penalty term, LinearOperator k) {
    LinearOperator a = model.operator();
    check(
        k.columnCount() == a.columnCount(),
        "K has %s columns, but x has %s entries.",
        k.columnCount(),
        a.columnCount());
    check(
        k.domain() == a.domain() && k.range() == a.range(),
        "K and A must both be real or both be complex. Use K's onComplexVectors().");
    term.checkFits(k.range(), k.rowCount());
    boolean confines =
        term.hasRadius()
            || term.isNonnegative()
            || term.blocks().filter(GroupPenalty::hasBounds).isPresent()
            || IntStream.range(0, k.rowCount()).anyMatch(term::isFixed);
    check(
        term.isConvex() && !confines,
        "A term on Kx must be convex and finite everywhere, which the %s is not.",
        term.describe());
    check(
        !model.fidelity().isConstraint() || model.penalty().freeCount() == 0,
        "Under a constraint on the residual, a term on Kx needs every entry of x penalised. Analysis.applyTo does not.");
    boolean trusted = a.isAdjointTrusted() && k.isAdjointTrusted();
    RowStack stacked =
        new RowStack(
            a, k, a.rowCount() + k.rowCount(), a.columnCount(), a.domain(), a.range(), trusted);
    return new Sum(model, stacked, term, k).problem(model.penalty());
  }

  @Override
  public @Nullable DualRepair open(Execution execution, Runnable countProduct) {
    return null;
  }

  @Override
  public Problem restacked(Problem other) {
    return new Sum(other, stacked, term, k).problem(other.penalty());
  }

  /** A row that the term ignores does not count, so its y is 0. */
  @Override
  public double weight(int index) {
    return index >= split && term.isFree((index - split) / k.range().width())
        ? 0
        : super.weight(index);
  }

  @Override
  protected double lowerValue(double[] r) {
    return term.value(negated(r));
  }

  @Override
  protected double lowerConjugate(double[] y) {
    return term.conjugate(negated(y));
  }

  @Override
  protected double lowerGauge(double[] y) {
    return term.dualGauge(negated(y));
  }

  /** A penalty has no subgradient of its own. That at a proximal point very near to r stands in. */
  @Override
  protected void lowerSubgradient(double[] r, double[] out) {
    double[] image = negated(r);
    double rate = 1e9 * term.value(image) / Vectors.dot(image, image);
    boolean known = rate > 0 && Double.isFinite(rate);
    lowerProxConjugate(Vectors.scaled(known ? rate : 0, r), known ? rate : 1, out);
  }

  @Override
  protected void lowerProx(double[] v, double step, double[] out) {
    map(v, image -> term.prox(image, step, image), out);
  }

  @Override
  protected void lowerProxConjugate(double[] u, double step, double[] out) {
    map(u, image -> term.proxConjugate(image, step, image), out);
  }

  private void map(double[] v, Consumer<double[]> inPlace, double[] out) {
    double[] image = negated(v);
    inPlace.accept(image);
    Vectors.scale(-1, image, image);
    System.arraycopy(image, 0, out, split, image.length);
  }

  private double[] negated(double[] v) {
    return Vectors.of(v.length - split, p -> -v[split + p]);
  }

  @Override
  public String toString() {
    return unstacked().fidelity().describe() + " plus the " + term.describe() + " of Kx";
  }

  /** The products of [A; K]. */
  private record RowStack(
      LinearOperator a,
      LinearOperator k,
      int rowCount,
      int columnCount,
      Field domain,
      Field range,
      boolean isAdjointTrusted)
      implements LinearOperator, Serializable {
    @Override
    public Products open(Execution execution) {
      Products ofA = a.open(execution);
      Products ofK = FunctionProducts.openBeside(ofA, k, execution);
      int split = range.length(a.rowCount());
      return FunctionProducts.stacked(
          ofA, ofK, split, range.length(rowCount), domain.length(columnCount));
    }
  }
}
