package dev.ell1.spark.internal.operator;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.standard.Standardized;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.spark.internal.block.BlockBuilder;
import dev.ell1.spark.internal.store.BlockStore;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a matrix that is cached by rows: every partition holds a piece of each. */
final class ColumnsOfRowStore implements Columns {
  private final BlockStore store;
  private final Execution execution;

  // A working set mostly grows, so most of each Gram matrix is copied from the last one.
  private int[] known = {};
  private double[][] knownGram = {};

  ColumnsOfRowStore(BlockStore store, Execution execution) {
    this.store = store;
    this.execution = execution;
  }

  @Override
  public Access access() {
    boolean wide = store.count() <= store.length();
    return wide && store.stored() / store.length() <= Standardized.LONGEST_FETCHED
        ? Access.REMOTE
        : Access.REMOTE_TALL;
  }

  @Override
  public List<Column> fetch(int[] indices) {
    if (indices.length == 0) {
      return List.of();
    }
    ColumnSelection selection = new ColumnSelection(indices, store.length());
    BlockStore.Picker narrow =
        (block, first) ->
            IntStream.range(0, block.count()).mapToObj(i -> selection.of(block.vector(i)));
    List<Column> columns =
        transpose(store.fetch(narrow, selection.size(), execution), selection.size());
    return IntStream.of(indices).mapToObj(j -> columns.get(selection.slot(j))).toList();
  }

  @Override
  public double[][] gram(int[] indices) {
    ColumnSelection wanted = new ColumnSelection(indices, store.length());
    int[] kept = IntStream.range(0, known.length).filter(i -> wanted.slot(known[i]) >= 0).toArray();
    Map<Integer, Integer> places = new LinkedHashMap<>();
    IntStream.concat(IntStream.of(kept).map(i -> known[i]), IntStream.of(indices))
        .forEach(j -> places.putIfAbsent(j, places.size()));
    int[] order = places.keySet().stream().mapToInt(j -> j).toArray();
    double[][] old = part(knownGram, kept);
    knownGram = order.length > kept.length ? extended(old, order) : old;
    known = order;
    return part(knownGram, IntStream.of(indices).map(j -> places.getOrDefault(j, -1)).toArray());
  }

  private double[][] extended(double[][] gram, int[] order) {
    int first = gram.length;
    int length = store.length();
    long size = GramSum.size(first, order.length);
    check(
        size <= Integer.MAX_VALUE / Double.BYTES,
        "The Gram matrix of %s columns is too large for Spark to send. Use a larger lambda.",
        order.length);
    BlockStore.Task<double[]> task =
        blocks -> {
          GramSum sum = new GramSum(order, first, length);
          blocks.forEach((block, number, none) -> sum.add(block));
          return sum.finish();
        };
    double[] packed = store.sum(task, (int) size, BlockStore.NO_VALUES, execution);
    double[][] grown = Arrays.copyOf(gram, order.length);
    for (int i = first, at = 0; i < order.length; at += ++i) {
      grown[i] = Arrays.copyOfRange(packed, at, at + i + 1);
    }
    return grown;
  }

  /** Returns a copy of the given rows and columns of a symmetric matrix, as lower triangles. */
  private static double[][] part(double[][] gram, int[] places) {
    double[][] part = new double[places.length][];
    for (int i = 0; i < places.length; i++) {
      part[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        part[i][j] = gram[Math.max(places[i], places[j])][Math.min(places[i], places[j])];
      }
    }
    return part;
  }

  private static List<Column> transpose(List<Column> rows, int columnCount) {
    int rowCount = rows.size();
    int[] nonzeros = new int[columnCount];
    for (Column row : rows) {
      for (int k = 0; k < row.size(); k++) {
        nonzeros[row.position(k)] += row.value(k) != 0 ? 1 : 0;
      }
    }
    List<Filling> columns =
        IntStream.of(nonzeros).mapToObj(count -> new Filling(count, rowCount)).toList();
    for (int i = 0; i < rowCount; i++) {
      Column row = rows.get(i);
      for (int k = 0; k < row.size(); k++) {
        columns.get(row.position(k)).set(i, row.value(k));
      }
    }
    return columns.stream().map(Filling::column).toList();
  }

  /** A column that is written from top to bottom, in the form that suits its density. */
  private static final class Filling {
    private final int @Nullable [] positions;
    private final double[] values;
    private int count;

    Filling(int nonzeros, int length) {
      positions = BlockBuilder.isSparse(nonzeros, length) ? new int[nonzeros] : null;
      values = new double[positions == null ? length : nonzeros];
    }

    void set(int position, double value) {
      if (positions == null) {
        values[position] = value;
      } else if (value != 0) {
        positions[count] = position;
        values[count++] = value;
      }
    }

    Column column() {
      return positions == null ? Column.dense(values) : Column.sparse(positions, values, 0, count);
    }
  }
}
