package dev.ell1.spark.internal.operator;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.algebra.ColumnGram;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.standard.Standardized;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Matrix;
import dev.ell1.spark.internal.store.BlockStore;
import dev.ell1.spark.internal.store.Records;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;

/** The columns of a stored matrix. If that is cached by rows, every block holds a piece of each. */
final class StoredColumns implements Columns {
  /** The largest order of the path solver's Hessian. */
  private static final int LARGEST_GRAM = 4000;

  private final StoredProducts a;

  // A working set mostly grows, so most of each Gram matrix is copied from the last one.
  private int[] known = {};
  private double[][] knownGram = {};
  private double[] knownWeights = {};

  StoredColumns(StoredProducts a) {
    this.a = a;
  }

  @Override
  public Access access() {
    long stored = a.store.stored();
    int n = a.store.length();
    boolean wide = a.store.count() <= n && stored / n <= Standardized.LONGEST_FETCHED;
    // A support may outgrow a Gram matrix, while the columns would take a twentieth of the heap.
    boolean light = n > LARGEST_GRAM && stored < Runtime.getRuntime().maxMemory() / (20 * 12);
    return !a.byRows || wide || light ? Access.REMOTE : Access.REMOTE_TALL;
  }

  @Override
  public List<Column> fetch(int[] indices) {
    int n = a.byRows ? a.store.length() : a.store.count();
    for (int j : indices) {
      check(j >= 0 && j < n, "There is no column %s: A has %s.", j, n);
    }
    if (indices.length == 0) {
      return List.of();
    }
    long size = indices.length * a.store.stored() / n;
    if (a.byRows) {
      List<Matrix> pieces =
          a.store.pick((block, none) -> block.rows(indices).adjoint(), size, a.execution);
      return IntStream.range(0, indices.length)
          .mapToObj(k -> joined(pieces, k).times(a.factors))
          .toList();
    }
    int[] rising = IntStream.of(indices).sorted().distinct().toArray();
    double[] wanted = new double[n];
    IntStream.of(indices).forEach(j -> wanted[j] = 1);
    List<Vector[]> picked = a.store.pick(StoredColumns::whole, size + n, a.execution, wanted);
    List<Column> found = picked.stream().flatMap(Stream::of).map(Records::view).toList();
    return IntStream.of(indices).mapToObj(j -> found.get(Arrays.binarySearch(rising, j))).toList();
  }

  private static Vector[] whole(Matrix block, double[][] wanted) {
    return IntStream.range(0, block.columnCount())
        .filter(j -> wanted[0][j] > 0)
        .mapToObj(j -> new DenseVector(block.column(j).asDense(block.rowCount())).compressed())
        .toArray(Vector[]::new);
  }

  /** Returns a column of the pieces, one below the other, in the form that suits its density. */
  private Column joined(List<Matrix> pieces, int k) {
    int[] positions = new int[pieces.stream().mapToInt(piece -> piece.column(k).size()).sum()];
    double[] values = new double[positions.length];
    for (int p = 0, at = 0, top = 0; p < pieces.size(); top += pieces.get(p++).rowCount()) {
      Column piece = pieces.get(p).column(k);
      for (int i = 0; i < piece.size(); i++) {
        positions[at] = top + piece.position(i);
        values[at++] = piece.value(i);
      }
    }
    return Records.view(new SparseVector(a.store.count(), positions, values).compressed());
  }

  @Override
  public double[][] gram(int[] indices) {
    return a.byRows
        ? gram(indices, Vectors.filled(a.store.count(), 1))
        : Columns.super.gram(indices);
  }

  @Override
  public double[][] gram(int[] indices, double[] weights) {
    if (!a.byRows) {
      return Columns.super.gram(indices, weights);
    }
    int differs = Arrays.equals(weights, knownWeights) ? Arrays.mismatch(indices, known) : 0;
    int first = differs < 0 ? indices.length : differs;
    int[] lengths = IntStream.rangeClosed(first + 1, indices.length).toArray();
    check(
        IntStream.of(lengths).asLongStream().sum() <= Integer.MAX_VALUE / Double.BYTES,
        "The Gram matrix of %s columns is too large for Spark to send. Use a larger lambda.",
        indices.length);
    BlockStore.Term<double[][]> term =
        (block, roots) -> {
          Matrix pieces = block.rows(indices).adjoint();
          List<Column> columns =
              IntStream.range(0, indices.length)
                  .mapToObj(k -> pieces.column(k).times(roots[0]))
                  .toList();
          double[][] part = Cholesky.triangle(indices.length);
          ColumnGram.extend(columns, pieces.rowCount(), first, part, Execution.serial());
          return Arrays.copyOfRange(part, first, part.length);
        };
    double[] roots = a.scaled(Arrays.stream(weights).map(Math::sqrt).toArray());
    double[][] added =
        lengths.length == 0 ? new double[0][] : a.store.sum(term, lengths, a.execution, roots);
    knownGram =
        Stream.concat(Arrays.stream(knownGram, 0, first), Stream.of(added))
            .toArray(double[][]::new);
    known = indices.clone();
    knownWeights = weights.clone();
    return Stream.of(knownGram).map(double[]::clone).toArray(double[][]::new);
  }
}
