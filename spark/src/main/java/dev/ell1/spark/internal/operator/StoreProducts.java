package dev.ell1.spark.internal.operator;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.spark.internal.store.BlockStore;
import java.util.Arrays;

/** The products of an opened {@link StoredMatrix}. Each is one pass. */
final class StoreProducts implements Products {
  private final BlockStore store;
  private final boolean byRows;
  private final Execution execution;
  private final Columns columns;

  // A certificate often asks for the Ax that the solver has just formed.
  private double[] lastX = {};
  private double[] lastImage = {};

  StoreProducts(BlockStore store, boolean byRows, Execution execution) {
    this.store = store;
    this.byRows = byRows;
    this.execution = execution;
    this.columns =
        byRows
            ? new ColumnsOfRowStore(store, execution)
            : new ColumnsOfColumnStore(store, execution);
  }

  @Override
  public void apply(double[] x, double[] out) {
    if (!Arrays.equals(x, lastX)) {
      lastImage = byRows ? dots(x) : combination(x);
      lastX = x.clone();
    }
    Vectors.copy(lastImage, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Vectors.copy(byRows ? combination(y) : dots(y), out);
  }

  @Override
  public Columns columns() {
    return columns;
  }

  private double[] dots(double[] operand) {
    checkLength(operand, store.length());
    return store.dots(operand, execution);
  }

  private double[] combination(double[] factors) {
    checkLength(factors, store.count());
    return store.combination(factors, execution);
  }

  private static void checkLength(double[] vector, int length) {
    check(vector.length == length, "The vector has %s values, not %s.", vector.length, length);
  }
}
