package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A division of the rows into the groups that cross-validation holds out in turn. */
public final class Folds {
  private final int[] foldOfRow;
  private final int count;

  /** For each split, the role of each row. It is empty if each fold trains on all the others. */
  private final int[][] roles;

  private Folds(int[] foldOfRow, int count, int[]... roles) {
    this.foldOfRow = foldOfRow;
    this.count = count;
    this.roles = roles;
  }

  /** Returns random folds whose sizes differ by at most 1. One fold a row is leave-one-out. */
  public static Folds random(int rows, int count, long seed) {
    checkCount(rows, count);
    SplittableRandom random = new SplittableRandom(seed);
    int[] folds = new int[rows];
    for (int row = 0; row < rows; row++) {
      int other = random.nextInt(row + 1);
      folds[row] = folds[other];
      folds[other] = row % count;
    }
    return new Folds(folds, count);
  }

  /**
   * Returns random folds in which the counts of each class, and the sizes, differ by at most 1.
   *
   * @param classes the class of each row; any numbers will do
   */
  static Folds stratified(double[] classes, int count, long seed) {
    checkCount(classes.length, count);
    int[] ranks = random(classes.length, classes.length, seed).foldOfRow;
    Comparator<Integer> byClass = Comparator.comparingDouble(row -> classes[row] + 0.0);
    List<Integer> order =
        IntStream.range(0, ranks.length)
            .boxed()
            .sorted(byClass.thenComparingInt(row -> ranks[row]))
            .toList();
    int[] folds = new int[classes.length];
    IntStream.range(0, folds.length).forEach(k -> folds[order.get(k)] = k % count);
    return new Folds(folds, count);
  }

  /** Returns the folds in which rows with the same label stay together. Any integers will do. */
  public static Folds of(int... labels) {
    int[] distinct = Arrays.stream(labels).distinct().sorted().toArray();
    check(
        distinct.length >= 2,
        "Cross-validation needs at least 2 different fold labels, but there are only %s.",
        Arrays.toString(distinct));
    int[] folds = Arrays.stream(labels).map(l -> Arrays.binarySearch(distinct, l)).toArray();
    return new Folds(folds, distinct.length);
  }

  /**
   * Returns splits that need be no partition, such as those of a time series.
   *
   * @param roles for each split, 1 for a row that trains, −1 for one that is scored, and else 0
   */
  public static Folds ofSplits(int[]... roles) {
    check(roles.length >= 2, "Cross-validation needs at least 2 splits, not %s.", roles.length);
    int[] last = new int[roles[0].length];
    Arrays.fill(last, -1);
    for (int split = 0; split < roles.length; split++) {
      int[] each = roles[split];
      check(
          each.length == last.length && Ints.min(each) == -1 && Ints.max(each) == 1,
          "Split %s needs a role for each row: 1 to train, -1 to be scored, or 0. Some must train, and some be scored.",
          split + 1);
      for (int row = 0; row < last.length; row++) {
        last[row] = each[row] < 0 ? split : last[row];
      }
    }
    return new Folds(last, roles.length, Stream.of(roles).map(int[]::clone).toArray(int[][]::new));
  }

  boolean isPartition() {
    return roles.length == 0;
  }

  /** Returns the rows that a fold holds out, or those that it trains on. */
  IntPredicate rows(int fold, boolean heldOut) {
    return isPartition()
        ? row -> (foldOfRow[row] == fold) == heldOut
        : row -> roles[fold][row] == (heldOut ? -1 : 1);
  }

  int count() {
    return count;
  }

  int rowCount() {
    return foldOfRow.length;
  }

  /**
   * Returns the last fold that scores a row, or −1. Both count from 0, and given labels count in
   * their sorted order.
   */
  public int foldOf(int row) {
    return foldOfRow[row];
  }

  private static void checkCount(int rows, int count) {
    check(
        count >= 2 && count <= rows,
        "Cannot make %s folds of %s rows: there must be at least 2, and no more than rows.",
        count,
        rows);
  }
}
