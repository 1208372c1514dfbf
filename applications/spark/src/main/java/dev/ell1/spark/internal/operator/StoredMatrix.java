package dev.ell1.spark.internal.operator;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.spark.internal.store.BlockStore;

/**
 * The matrix whose rows, or else whose columns, are the vectors of a store. A product is a pass.
 */
public final class StoredMatrix implements LinearOperator {
  private final BlockStore store;
  private final boolean byRows;
  private final LastProduct lastDots = new LastProduct();
  private final LastProduct lastCombination = new LastProduct();

  public StoredMatrix(BlockStore store, boolean byRows) {
    this.store = store;
    this.byRows = byRows;
  }

  public boolean byRows() {
    return byRows;
  }

  @Override
  public int rowCount() {
    return byRows ? store.count() : store.length();
  }

  @Override
  public int columnCount() {
    return byRows ? store.length() : store.count();
  }

  @Override
  public boolean hasColumns() {
    return true;
  }

  @Override
  public boolean isAdjointTrusted() {
    return true;
  }

  @Override
  public Products open(Execution execution) {
    store.checkOpen();
    Columns columns =
        byRows
            ? new ColumnsOfRowStore(store, execution)
            : new ColumnsOfColumnStore(store, execution);
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        multiply(byRows, x, out, execution);
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        multiply(!byRows, y, out, execution);
      }

      @Override
      public Columns columns() {
        return columns;
      }
    };
  }

  private void multiply(boolean dots, double[] operand, double[] out, Execution execution) {
    int length = dots ? store.length() : store.count();
    check(operand.length == length, "The vector has %s values, not %s.", operand.length, length);
    if (dots) {
      lastDots.get(operand, out, vector -> store.dots(vector, execution));
    } else {
      lastCombination.get(operand, out, factors -> store.combination(factors, execution));
    }
  }
}
