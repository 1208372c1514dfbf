package dev.ell1.certificate.internal;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Penalty;
import java.io.Serializable;
import java.util.Arrays;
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
    return new Sum(model, new RowStack(a, k), term, k).problem(model.penalty());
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
    double[] scaled = new double[r.length];
    boolean known = rate > 0 && Double.isFinite(rate);
    Vectors.scale(known ? rate : 0, r, scaled);
    lowerProxConjugate(scaled, known ? rate : 1, out);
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
    double[] lower = Arrays.copyOfRange(v, split, v.length);
    Vectors.scale(-1, lower, lower);
    return lower;
  }

  @Override
  public String toString() {
    return unstacked().fidelity().describe() + " plus the " + term.describe() + " of Kx";
  }

  /** The products of [A; K]. */
  private record RowStack(LinearOperator a, LinearOperator k)
      implements LinearOperator, Serializable {
    @Override
    public int rowCount() {
      return a.rowCount() + k.rowCount();
    }

    @Override
    public int columnCount() {
      return a.columnCount();
    }

    @Override
    public Field domain() {
      return a.domain();
    }

    @Override
    public Field range() {
      return a.range();
    }

    @Override
    public boolean isAdjointTrusted() {
      return a.isAdjointTrusted() && k.isAdjointTrusted();
    }

    @Override
    public Products open(Execution execution) {
      Products ofA = a.open(execution);
      Products ofK = k.open(execution);
      double[] upper = new double[range().length(a.rowCount())];
      double[] lower = new double[range().length(k.rowCount())];
      double[] back = new double[domain().length(columnCount())];
      return new Products() {
        @Override
        public void apply(double[] x, double[] out) {
          ofA.apply(x, upper);
          ofK.apply(x, lower);
          System.arraycopy(upper, 0, out, 0, upper.length);
          System.arraycopy(lower, 0, out, upper.length, lower.length);
        }

        @Override
        public void adjoint(double[] y, double[] out) {
          System.arraycopy(y, 0, upper, 0, upper.length);
          System.arraycopy(y, upper.length, lower, 0, lower.length);
          ofA.adjoint(upper, out);
          ofK.adjoint(lower, back);
          Vectors.axpy(1, back, out);
        }

        @Override
        public void close() {
          try (ofA) {
            ofK.close();
          }
        }
      };
    }
  }
}
