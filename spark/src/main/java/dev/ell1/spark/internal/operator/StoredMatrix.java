package dev.ell1.spark.internal.operator;

import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.spark.internal.store.BlockStore;

/** The matrix whose rows, or else whose columns, are the vectors of a store. */
public record StoredMatrix(BlockStore store, boolean byRows) implements LinearOperator {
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
    return new StoreProducts(store, byRows, execution);
  }
}
