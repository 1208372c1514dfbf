package dev.ell1.spark.internal.operator;

import static dev.ell1.input.BadInputException.check;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Matrix;
import dev.ell1.spark.internal.store.BlockStore;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The products of the matrix whose rows, or else whose columns, are the vectors of a store. A
 * product with a block of operands is a pass.
 */
public final class StoredProducts implements Products {
  /** An operand counts as sparse below one nonzero in this many, where it skips cache lines. */
  private static final int SPARSE_OPERAND = 16;

  final BlockStore store;
  final boolean byRows;
  final double[] factors;
  final Execution execution;
  private final Map<Boolean, double[][]> last;
  private final Columns columns = new StoredColumns(this);

  /**
   * Multiplies each vector by its factor. Those of columns must be 1.
   *
   * @param last keeps the operand and the result of the last single product each way, since a
   *     certificate often asks for the one that a solver has just formed
   */
  public StoredProducts(
      BlockStore store,
      boolean byRows,
      double[] factors,
      Map<Boolean, double[][]> last,
      Execution execution) {
    this.store = store;
    this.byRows = byRows;
    this.factors = factors;
    this.last = last;
    this.execution = execution;
  }

  @Override
  public void apply(double[] x, double[] out) {
    applyAll(new double[][] {x}, new double[][] {out});
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    adjointAll(new double[][] {y}, new double[][] {out});
  }

  @Override
  public void applyAll(double[][] xs, double[][] outs) {
    multiply(byRows, xs, outs);
  }

  @Override
  public void adjointAll(double[][] ys, double[][] outs) {
    multiply(!byRows, ys, outs);
  }

  @Override
  public Columns columns() {
    return columns;
  }

  private void multiply(boolean dots, double[][] operands, double[][] outs) {
    int length = dots ? store.length() : store.count();
    for (double[] operand : operands) {
      check(operand.length == length, "The vector has %s values, not %s.", operand.length, length);
    }
    double[][] known = last.get(dots);
    if (operands.length == 1 && known != null && Arrays.equals(operands[0], known[0])) {
      Vectors.copy(known[1], outs[0]);
      return;
    }
    long each = (long) store.count() + store.length();
    Iterator<double[]> next = List.of(outs).iterator();
    for (List<double[]> some :
        Lists.partition(List.of(operands), (int) Math.max(1, BlockStore.MOST_MOVED / each))) {
      for (double[] result : dots ? dots(some, each) : combinations(some)) {
        Vectors.copy(result, next.next());
      }
    }
    if (operands.length == 1) {
      last.put(dots, new double[][] {operands[0].clone(), outs[0].clone()});
    }
  }

  private double[][] dots(List<double[]> some, long each) {
    double[][] operands = some.toArray(double[][]::new);
    int[] used =
        IntStream.range(0, store.length())
            .filter(j -> Stream.of(operands).anyMatch(x -> x[j] != 0))
            .toArray();
    if (used.length == 0) {
      return new double[operands.length][store.count()];
    }
    boolean few = used.length < store.length() / SPARSE_OPERAND;
    List<double[][]> parts =
        store.pick(
            (block, none) ->
                few && block instanceof DenseMatrix
                    ? dots(block.rows(used), entries(operands, used))
                    : dots(block, operands),
            operands.length * each,
            execution);
    return IntStream.range(0, operands.length)
        .mapToObj(
            k -> scaled(Doubles.concat(parts.stream().map(p -> p[k]).toArray(double[][]::new))))
        .toArray(double[][]::new);
  }

  /** Returns the inner products of each operand with the vectors of a block. */
  public static double[][] dots(Matrix block, double[][] operands) {
    double[][] outs = new double[operands.length][block.columnCount()];
    block.open(Execution.serial()).adjointAll(operands, outs);
    return outs;
  }

  private static double[][] entries(double[][] xs, int[] indices) {
    double[][] kept = new double[xs.length][];
    Arrays.setAll(kept, k -> IntStream.of(indices).mapToDouble(j -> xs[k][j]).toArray());
    return kept;
  }

  private double[][] combinations(List<double[]> some) {
    BlockStore.Term<double[][]> term =
        (block, own) -> {
          double[][] parts = new double[own.length][block.rowCount()];
          block.open(Execution.serial()).applyAll(own, parts);
          return parts;
        };
    int[] lengths = some.stream().mapToInt(one -> store.length()).toArray();
    return store.sum(
        term, lengths, execution, some.stream().map(this::scaled).toArray(double[][]::new));
  }

  double[] scaled(double[] values) {
    return Column.dense(values).times(factors).values();
  }
}
