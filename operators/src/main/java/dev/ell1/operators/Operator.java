package dev.ell1.operators;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.io.Serializable;
import java.util.OptionalDouble;

/**
 * A {@link LinearOperator} that combines with others as a matrix does. Extend it to add an operator
 * of your own, or wrap one with {@link Operators#of(LinearOperator)}.
 *
 * <p>A result keeps each fact that is sure to hold still: orthonormal rows, a tight norm bound, and
 * access to columns. Where a real operator meets a complex one, it is lifted by {@link
 * #onComplexVectors()}. A result is serializable if its parts are.
 */
public abstract class Operator implements LinearOperator, Serializable {
  private static final long serialVersionUID = 1;

  /** For subclasses, which must be immutable. */
  protected Operator() {}

  /** Returns the given rows, counted from 0, in the given order. An index may repeat. */
  public Operator rows(int[] indices) {
    return new SelectedRows(this, new Selection(indices, rowCount()));
  }

  /** Returns the product AB, which applies {@code right} first. */
  public final Operator times(LinearOperator right) {
    return Composition.of(this, Operators.of(right));
  }

  /** Returns cA for a finite c. */
  public final Operator scaled(double factor) {
    check(Double.isFinite(factor), "The scale factor is %s; it must be finite.", factor);
    return factor == 1 ? this : scaleColumns(Vectors.filled(columnCount(), factor));
  }

  /**
   * Returns Aᴴ.
   *
   * @throws dev.ell1.input.BadInputException if A takes real vectors to complex ones
   */
  public Operator adjoint() {
    check(
        domain() == range(),
        "This operator takes real vectors to complex ones, so its adjoint is not a matrix. Call"
            + " onComplexVectors() first.");
    return new Adjoint(this);
  }

  /** Returns [A; B]: the rows of this operator, then those of {@code below}. */
  public final Operator stack(LinearOperator below) {
    return Stacked.of(this, Operators.of(below));
  }

  /** Returns [A B]: the columns of this operator, then those of {@code right}. */
  public final Operator beside(LinearOperator right) {
    return SideBySide.of(this, Operators.of(right));
  }

  /** Returns diag(factors)·A, for one real, finite factor a row. */
  public final Operator scaleRows(double[] factors) {
    return Diagonal.of(factors, rowCount(), "row", range()).times(this);
  }

  /** Returns A·diag(factors), for one real, finite factor a column. */
  public final Operator scaleColumns(double[] factors) {
    return times(Diagonal.of(factors, columnCount(), "column", domain()));
  }

  /** Returns this operator with your word that AAᴴ = I. Solvers rely on it without a check. */
  public final Operator withOrthonormalRows() {
    check(
        range().length(rowCount()) <= domain().length(columnCount()),
        "A %s×%s operator has too many rows for them to be orthonormal.",
        rowCount(),
        columnCount());
    return new Wrapped(this, true, 1);
  }

  /**
   * Returns this operator with your word that ‖A‖ ≤ bound, which saves solvers an estimate. A loose
   * bound slows them, and one that is too low makes them diverge.
   */
  public final Operator withNormBound(double bound) {
    check(
        bound > 0 && Double.isFinite(bound),
        "The norm bound is %s; it must be positive and finite.",
        bound);
    return hasOrthonormalRows() ? this : new Wrapped(this, false, bound);
  }

  @Override
  public Operator onComplexVectors() {
    return Operators.of(LinearOperator.super.onComplexVectors());
  }

  @Override
  public Operator onRealVectors() {
    return Operators.of(LinearOperator.super.onRealVectors());
  }

  /** Returns Ax as a new array. In a loop, {@link #open} the operator once instead. */
  public final double[] apply(double[] x) {
    checkLength("x", x, domain(), columnCount(), "columns");
    double[] out = new double[range().length(rowCount())];
    try (Products products = open(Execution.serial())) {
      products.apply(x, out);
    }
    return out;
  }

  /** Returns Aᴴy as a new array. In a loop, {@link #open} the operator once instead. */
  public final double[] applyAdjoint(double[] y) {
    checkLength("y", y, range(), rowCount(), "rows");
    double[] out = new double[domain().length(columnCount())];
    try (Products products = open(Execution.serial())) {
      products.adjoint(y, out);
    }
    return out;
  }

  @Override
  public String toString() {
    String field = range() == Field.REAL ? " real" : " complex";
    return rowCount() + "×" + columnCount() + field + " operator";
  }

  /** Returns c if AAᴴ = c²I is known to hold. It carries orthonormality through scalings. */
  OptionalDouble rowGain() {
    return hasOrthonormalRows() ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  /** Returns c if A is known to be c times a unitary matrix. */
  final OptionalDouble unitaryGain() {
    return rowCount() == columnCount() && domain() == range() ? rowGain() : OptionalDouble.empty();
  }

  private static void checkLength(
      String name, double[] vector, Field field, int entries, String side) {
    check(
        vector.length == field.length(entries),
        "%s has %s values, but the operator has %s %s%s.",
        name,
        vector.length,
        entries,
        side,
        field == Field.REAL ? "" : ", and each complex entry takes two values");
  }
}
