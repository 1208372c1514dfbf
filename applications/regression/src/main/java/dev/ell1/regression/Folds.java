package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A division of the rows into the groups that cross-validation holds out in turn. */
public final class Folds {
  private final int[] foldOfRow;
  private final int count;

  private Folds(int[] foldOfRow, int count) {
    this.foldOfRow = foldOfRow;
    this.count = count;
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

  int count() {
    return count;
  }

  int rowCount() {
    return foldOfRow.length;
  }

  void checkRows(int rows) {
    check(
        rowCount() == rows,
        "The folds label %s rows, but the data have %s. Give one label a row.",
        rowCount(),
        rows);
  }

  /** Returns the fold of a row. Both count from 0, and given labels count in their sorted order. */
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
