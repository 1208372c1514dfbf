package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import java.util.Arrays;
import java.util.SplittableRandom;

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
    check(
        count >= 2 && count <= rows,
        "Cannot make %s folds of %s rows: there must be at least 2, and no more than rows.",
        count,
        rows);
    SplittableRandom random = new SplittableRandom(seed);
    int[] folds = new int[rows];
    for (int row = 0; row < rows; row++) {
      int other = random.nextInt(row + 1);
      folds[row] = folds[other];
      folds[other] = row % count;
    }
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

  /** Returns the number of folds. */
  public int count() {
    return count;
  }

  /** Returns the fold of each row, counted from 0, with which another tool can repeat the split. */
  public int[] labels() {
    return foldOfRow.clone();
  }

  int rowCount() {
    return foldOfRow.length;
  }

  RowSubset without(int fold) {
    return new RowSubset(foldOfRow.length, row -> foldOfRow[row] != fold);
  }
}
