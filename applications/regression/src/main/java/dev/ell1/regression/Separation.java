package dev.ell1.regression;

import dev.ell1.linear.Column;
import dev.ell1.regression.internal.design.Features.Encoded;
import dev.ell1.regression.internal.design.RowSubset;
import dev.ell1.regression.internal.encoding.ColumnEncoding;
import dev.ell1.regression.internal.encoding.Encoding;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the levels whose rows lack a class, or have only counts of 0. Along the coefficient of such
 * a level the loss falls without end, so the data give it a sign but no size. A feature of two
 * values counts as a category of two levels.
 */
final class Separation {
  private final Setup setup;
  private final PreparedResponse response;
  private final Encoded encoded;

  /** For each output, the features that have a coefficient in one of the fits. */
  private final BitSet[] selected;

  /** The outcome of each row: its class, or for counts 0 or 1. It is -1 if its weight is 0. */
  private final int[] outcomes;

  private final int[] totals;

  /** The rows of a column that have one value, counted by outcome, and the value of the others. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Split(double value, int[] counts, double other) {}

  Separation(Setup setup, List<Fit> fits) {
    this.setup = setup;
    this.response = setup.response();
    this.selected = new BitSet[response.outputs];
    for (int c = 0; c < selected.length; c++) {
      selected[c] = new BitSet();
      for (Fit fit : fits) {
        Arrays.stream(Coefficients.positions(fit.linear.slopes()[c])).forEach(selected[c]::set);
      }
    }
    this.encoded = setup.data().encoder.apply(RowSubset.of(response.weights, row -> true));
    this.totals = new int[Math.max(2, response.classes.size())];
    this.outcomes = new int[response.values.length];
    for (int row = 0; row < outcomes.length; row++) {
      int outcome = (int) Math.min(totals.length - 1, Math.ceil(response.values[row]));
      outcomes[row] = response.weights[row] == 0 ? -1 : outcome;
      totals[outcome] += response.weights[row] == 0 ? 0 : 1;
    }
  }

  /** Returns those of them that have a coefficient in one of the fits, as in "town=Ulm". */
  List<String> levels() {
    List<String> found = new ArrayList<>();
    Encoding encoding = setup.data().encoding;
    int first = 0;
    for (ColumnEncoding variable : encoding.everyVariable()) {
      int from = first;
      first += variable.featureCount();
      int to = first;
      String prefix = encoding.nameOf(variable) + "=";
      int[] rest = totals.clone();
      Split split = null;
      for (int j = from; j < to; j++) {
        split = split(encoded.columns().get(j));
        if (split != null
            && (split.other == 0 || setup.spec().intercept)
            && separates(split.counts, j, j + 1)) {
          found.add(
              prefix
                  + (variable.isCategory()
                      ? variable.levels().get(j - from + 1)
                      : text(split.value)));
        }
        subtract(split, rest);
      }
      if (to > from && encoded.fills().share(to - 1) != 0) {
        subtract(split(encoded.fills().gaps(to - 1)), rest);
      }
      // The first level has no feature. The intercept and all the other levels stand for it.
      if (split != null
          && !Double.isNaN(split.other)
          && setup.spec().intercept
          && separates(rest, from, to)) {
        found.add(prefix + (variable.isCategory() ? variable.levels().get(0) : text(split.other)));
      }
    }
    return found;
  }

  /** Returns null for a column with more than two values. */
  private @Nullable Split split(Column column) {
    int[] counts = new int[totals.length];
    double value = 0;
    double other = Double.NaN;
    int rows = Arrays.stream(totals).sum();
    for (int k = 0; k < column.size(); k++) {
      int outcome = outcomes[column.position(k)];
      double cell = column.value(k);
      if (outcome < 0 || cell == 0) {
        continue;
      }
      rows--;
      value = value == 0 ? cell : value;
      if (cell == value) {
        counts[outcome]++;
      } else if (Double.isNaN(other) || cell == other) {
        other = cell;
      } else {
        return null;
      }
    }
    return rows > 0 && !Double.isNaN(other) ? null : new Split(value, counts, rows > 0 ? 0 : other);
  }

  private static void subtract(@Nullable Split split, int[] rest) {
    Arrays.setAll(rest, k -> split == null ? rest[k] : rest[k] - split.counts[k]);
  }

  /** Judges the rows of a level, for which the features from ≤ j &lt; to stand. */
  private boolean separates(int[] counts, int from, int to) {
    long present = Arrays.stream(counts).filter(count -> count > 0).count();
    boolean pure = present == 1 && (counts[0] > 0 || !response.classes.isEmpty());
    return IntStream.range(0, selected.length)
        .filter(c -> pure || (selected.length > 1 && present > 0 && counts[c] == 0))
        .anyMatch(c -> !selected[c].get(from, to).isEmpty());
  }

  private static String text(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
