package dev.ell1.regression.internal.encoding;

import java.util.List;

/**
 * How one column of a table becomes features. Numbers are one feature. A category has one 0/1
 * feature for each level but the first.
 *
 * @param heading the column's name, or "" if it has none
 * @param position the column's index in the table that the model was fitted to
 * @param levels the levels of a category in code-point order, or none for numbers
 */
public record ColumnEncoding(String heading, int position, List<String> levels) {
  /** Returns true for a category. */
  public boolean isCategory() {
    return !levels.isEmpty();
  }

  /** Returns the number of features. */
  public int featureCount() {
    return isCategory() ? levels.size() - 1 : 1;
  }

  /** Returns the names of the features, such as {@code League=N}, given the column's name. */
  List<String> featureNames(String name) {
    return isCategory()
        ? levels.stream().skip(1).map(level -> name + "=" + level).toList()
        : List.of(name);
  }
}
