package dev.ell1.testkit.internal.spy;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.util.OptionalDouble;

/** An operator that has the shape and the facts of another. */
public abstract class ForwardingOperator implements LinearOperator {
  private final LinearOperator inner;

  /** Takes the shape and the facts of the given operator. */
  protected ForwardingOperator(LinearOperator inner) {
    this.inner = inner;
  }

  @Override
  public int rowCount() {
    return inner.rowCount();
  }

  @Override
  public int columnCount() {
    return inner.columnCount();
  }

  @Override
  public Field domain() {
    return inner.domain();
  }

  @Override
  public Field range() {
    return inner.range();
  }

  @Override
  public boolean hasOrthonormalRows() {
    return inner.hasOrthonormalRows();
  }

  @Override
  public OptionalDouble normBound() {
    return inner.normBound();
  }

  @Override
  public boolean hasColumns() {
    return inner.hasColumns();
  }

  /** The inner operator is a matrix, and a test of the adjoint would upset the counts of a law. */
  @Override
  public boolean isAdjointTrusted() {
    return true;
  }

  @Override
  public Products open(Execution execution) {
    return inner.open(execution);
  }
}
