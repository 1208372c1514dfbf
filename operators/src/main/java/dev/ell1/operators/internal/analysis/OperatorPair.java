package dev.ell1.operators.internal.analysis;

import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;

/** A and K, opened for one thread: the two operators of the matrix αAᴴA + βKᴴK. */
public final class OperatorPair {
  public final LinearOperator operator;
  public final Regularizer regularizer;
  public final Products a;
  public final Products k;
  public final Execution execution;

  /** The lengths of the arrays x, Ax and Kx. */
  public final int xLength;

  public final int yLength;
  public final int zLength;

  private double aNorm = Double.NaN;
  private double kNorm = Double.NaN;

  /** Makes a pair from products that the caller closes. */
  public OperatorPair(
      LinearOperator operator,
      Products a,
      Regularizer regularizer,
      Products k,
      Execution execution) {
    this.operator = operator;
    this.regularizer = regularizer;
    this.a = a;
    this.k = k;
    this.execution = execution;
    xLength = operator.domain().length(operator.columnCount());
    yLength = operator.range().length(operator.rowCount());
    zLength = regularizer.groups().length();
  }

  ColumnReader columnsOfA() {
    return new ColumnReader(operator, a, execution);
  }

  ColumnReader columnsOfK() {
    return new ColumnReader(regularizer.operator(), k, execution);
  }

  /** Returns the layout of Ax, in which each entry is a group. */
  public GroupLayout entries() {
    return new GroupLayout(operator.rowCount(), 1, operator.range().width());
  }

  /** Returns a positive bound on ‖A‖. */
  public double aNorm() {
    if (Double.isNaN(aNorm)) {
      aNorm = norm(operator, a, yLength);
    }
    return aNorm;
  }

  /** Returns a positive bound on ‖K‖. */
  public double kNorm() {
    if (Double.isNaN(kNorm)) {
      kNorm = norm(regularizer.operator(), k, zLength);
    }
    return kNorm;
  }

  /** Returns true if AᴴA = AAᴴ = I is known to hold. */
  public boolean isUnitary() {
    return operator.hasOrthonormalRows() && xLength == yLength;
  }

  private double norm(LinearOperator of, Products products, int rangeLength) {
    double norm = of.normBound().orElseGet(() -> NormEstimate.of(products, xLength, rangeLength));
    return norm > 0 ? norm : 1;
  }
}
