package dev.ell1.operators.internal.analysis;

import com.google.common.math.Quantiles;
import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.linear.Column;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rows of A and then of K, as a real matrix on the values of x. They come in groups: the parts
 * of an entry of Ax, or a group of Kx. The rows of a group are stored on the same columns.
 *
 * <p>The far tails of a kernel such as a Gaussian are left out. They would widen a band, and a
 * rotation on one of them would overflow.
 */
final class GroupRows {
  /** An entry below this share of the largest in its row, and in its column, changes no sum. */
  private static final double NEGLIGIBLE = 1e-20;

  /** The number of groups of A, and of all. */
  final int split;

  final int count;

  /**
   * The first and the last column of each group, and the number of columns in which it is not 0.
   */
  final int[] first;

  final int[] last;
  final int[] lengths;
  private final List<Block> blocks;
  private final double[] largestOfGroup;
  private int[] starts = {};
  private int[] positions = {};
  private double[] values = {};

  private interface Visitor {
    void visit(int group, int member, int column, double value);
  }

  /** A or K, whose groups are numbered from an offset on. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Block(
      ColumnReader reader, GroupLayout groups, int offset, double[] largestOfColumn) {
    void forEachNonzero(Visitor visitor) {
      int width = groups.width();
      reader.forEachRealPart(
          (entries, column) -> {
            for (int k = 0; k < entries.size(); k++) {
              if (entries.value(k) != 0) {
                int row = entries.position(k) / width;
                int member = row / groups.count() * width + entries.position(k) % width;
                visitor.visit(offset + row % groups.count(), member, column, entries.value(k));
              }
            }
          });
    }
  }

  /** Finds where the rows are not 0, and stores no value. Rows known only by products are full. */
  GroupRows(OperatorPair pair) {
    split = pair.operator.rowCount();
    count = split + pair.regularizer.groups().count();
    blocks =
        List.of(
            new Block(pair.columnsOfA(), pair.entries(), 0, new double[pair.xLength]),
            new Block(
                pair.columnsOfK(), pair.regularizer.groups(), split, new double[pair.xLength]));
    first = new int[count];
    last = new int[count];
    lengths = new int[count];
    largestOfGroup = new double[count];
    for (Block block : blocks) {
      if (block.reader.isLocal()) {
        findLargest(block);
        forEachEntry(block, (group, member, column, value) -> extend(group, column));
      } else {
        Arrays.fill(last, block.offset, block.offset + block.groups.count(), pair.xLength - 1);
        Arrays.fill(lengths, block.offset, block.offset + block.groups.count(), pair.xLength);
      }
    }
  }

  private void extend(int group, int column) {
    first[group] = lengths[group] == 0 ? column : first[group];
    lengths[group] += lengths[group] == 0 || last[group] < column ? 1 : 0;
    last[group] = column;
  }

  private void findLargest(Block block) {
    block.forEachNonzero(
        (group, member, column, value) -> {
          largestOfGroup[group] = Math.max(largestOfGroup[group], Math.abs(value));
          block.largestOfColumn[column] = Math.max(block.largestOfColumn[column], Math.abs(value));
        });
  }

  private void forEachEntry(Block block, Visitor visitor) {
    block.forEachNonzero(
        (group, member, column, value) -> {
          double scale = Math.min(largestOfGroup[group], block.largestOfColumn[column]);
          if (Math.abs(value) > NEGLIGIBLE * scale) {
            visitor.visit(group, member, column, value);
          }
        });
  }

  /** Returns the number of rows in a group. */
  int size(int group) {
    return blocks.get(group < split ? 0 : 1).groups.size();
  }

  /** Returns the number of columns from the first of a group to its last. */
  int span(int group) {
    return lengths[group] == 0 ? 0 : last[group] - first[group] + 1;
  }

  /** Returns the sum, over the rows of some groups, of a function of the group. */
  double sum(int from, int to, IntToDoubleFunction ofGroup) {
    return IntStream.range(from, to).mapToDouble(g -> size(g) * ofGroup.applyAsDouble(g)).sum();
  }

  /** Returns a view of one row. The first call stores them all. */
  Column row(int group, int member) {
    if (starts.length == 0) {
      load();
    }
    int at = starts[group] + member * ((starts[group + 1] - starts[group]) / size(group));
    return Column.sparse(positions, values, at, at + lengths[group]);
  }

  private void load() {
    starts = new int[count + 1];
    Arrays.setAll(starts, g -> g == 0 ? 0 : starts[g - 1] + size(g - 1) * lengths[g - 1]);
    positions = new int[starts[count]];
    values = new double[starts[count]];
    int[] capacities = lengths.clone();
    Arrays.fill(lengths, 0);
    for (Block block : blocks) {
      if (!block.reader.isLocal()) {
        findLargest(block);
      }
      forEachEntry(
          block,
          (group, member, column, value) -> {
            extend(group, column);
            int at = starts[group] + lengths[group] - 1;
            for (int k = 0; k < block.groups.size(); k++) {
              positions[at + k * capacities[group]] = column;
            }
            values[at + member * capacities[group]] = value;
          });
    }
  }

  /** Visits the stored values of the groups below a bound. */
  private void forEachValue(int groups, Visitor visitor) {
    for (int group = 0; group < groups; group++) {
      for (int member = 0; member < size(group); member++) {
        Column row = row(group, member);
        for (int k = 0; k < row.size(); k++) {
          visitor.visit(group, member, row.position(k), row.value(k));
        }
      }
    }
  }

  /**
   * Returns the squared norm of each group. For A it is that of a row, as it would be if no column
   * were in larger units than most are.
   */
  double[] squaredNorms() {
    double[] squares = new double[count];
    forEachValue(count, (i, member, j, value) -> squares[i] += value * value);
    double[] ofColumns = weightedSquares(split, i -> squares[i] > 0 ? 1 / squares[i] : 0);
    double[] positive = Arrays.stream(ofColumns).filter(square -> square > 0).toArray();
    double unit = positive.length == 0 ? 0 : Quantiles.median().computeInPlace(positive) / size(0);
    Arrays.fill(squares, 0, split, 0);
    forEachValue(
        split,
        (i, member, j, value) ->
            squares[i] += ofColumns[j] > 0 ? value * value / ofColumns[j] * unit : 0);
    return squares;
  }

  /** Returns each column's sum of squares over the groups below a bound, with a weight for each. */
  double[] weightedSquares(int groups, IntToDoubleFunction weight) {
    double[] sums = new double[blocks.get(0).reader.xLength()];
    forEachValue(
        groups, (i, member, j, value) -> sums[j] += weight.applyAsDouble(i) * value * value);
    return sums;
  }
}
