package dev.ell1.regression.internal.encoding;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.linear.Column;
import dev.ell1.regression.internal.design.RowSubset;
import dev.ell1.table.Table;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Some rows of one variable: numbers, or the indices of levels. NaN marks a missing cell. */
public final class Cells {
  private static final Comparator<String> BY_CODE_POINT =
      (a, b) -> Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());

  private static final Column ZEROS = Column.sparse(new int[0], new double[0], 0, 0);

  private final ColumnEncoding variable;
  private final double[] values;
  private final int gaps;

  /** The features with 0 in the gaps. Every training set shares them where it can. */
  private final Column[] unfilled;

  private Cells(ColumnEncoding variable, double[] values) {
    this.variable = variable;
    this.values = values;
    int missing = 0;
    for (double value : values) {
      missing += Double.isNaN(value) ? 1 : 0;
    }
    this.gaps = missing;
    this.unfilled = filled(new double[variable.featureCount()]);
  }

  /** Reads some rows of a column, and learns its levels from them if it is a category. */
  public static Cells learn(Table table, Table.Column column, int[] rows, boolean category) {
    IntStream present = category ? Arrays.stream(rows) : IntStream.empty();
    List<String> levels =
        present
            .filter(row -> !column.isMissing(row))
            .mapToObj(column::text)
            .distinct()
            .map(Cells::composed)
            .distinct()
            .sorted(BY_CODE_POINT)
            .toList();
    return read(
        table, column, rows, new ColumnEncoding(column.name(), column.index(), levels), false);
  }

  /** Reads some rows of a column as a known variable, and refuses a cell that does not fit it. */
  public static Cells read(
      Table table,
      Table.Column column,
      int[] rows,
      ColumnEncoding variable,
      boolean unseenIsFirst) {
    if (!variable.isCategory()) {
      return new Cells(variable, numbers(table, column, rows));
    }
    Map<String, Integer> codes = new HashMap<>();
    variable.levels().forEach(level -> codes.put(level, codes.size()));
    double[] values = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      String text = column.text(rows[i]);
      Integer code = codes.containsKey(text) ? codes.get(text) : codes.get(composed(text));
      if (code == null && !text.isEmpty() && !unseenIsFirst) {
        throw refusal(
            table,
            column,
            rows[i],
            "is a level that the model has not seen. It knows %s. Give --unseen first to treat it as %s."
                .formatted(
                    Wording.list(variable.levels()), Wording.quote(variable.levels().get(0))));
      }
      values[i] = text.isEmpty() ? Double.NaN : code == null ? 0 : code;
    }
    return new Cells(variable, values);
  }

  /** Returns some rows of a column of finite numbers and gaps. All its rows are not copied. */
  public static double[] numbers(Table table, Table.Column column, int[] rows) {
    double[] all = column.numbers();
    double[] values = rows.length == all.length ? all : new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double value = all[rows[i]];
      if (!Double.isFinite(value) && !column.isMissing(rows[i])) {
        String fault = column.isText(rows[i]) ? "is not a number." : "is not finite.";
        throw refusal(table, column, rows[i], fault + " Correct it, or remove its row.");
      } else if (values != all) {
        values[i] = value;
      }
    }
    return values;
  }

  /** Returns the variable. */
  public ColumnEncoding variable() {
    return variable;
  }

  /** Returns the numbers, or the index of each row's level. Do not change the array. */
  public double[] values() {
    return values;
  }

  /** Returns the number of missing cells. */
  public int gaps() {
    return gaps;
  }

  /**
   * Returns the features of all rows as a training set encodes them. A gap gets the training mean
   * of each feature, and the first level that the training set has gets no feature.
   */
  public Column[] encodedFor(RowSubset training) {
    if (gaps == 0 && !variable.isCategory()) {
      return unfilled;
    }
    double[] means = means(training);
    Column[] features = unfilled.clone();
    if (gaps > 0) {
      features = filled(variable.isCategory() ? Arrays.copyOfRange(means, 1, means.length) : means);
    }
    if (variable.isCategory()) {
      int first = IntStream.range(0, means.length).filter(k -> means[k] > 0).findFirst().orElse(0);
      if (first > 0) {
        features[first - 1] = ZEROS;
      }
    }
    return features;
  }

  /** Returns the features, with the given value of each in its gaps. Levels are sparse. */
  public Column[] filled(double[] fills) {
    if (!variable.isCategory()) {
      double[] numbers = gaps == 0 ? values : new double[values.length];
      for (int i = 0; gaps > 0 && i < numbers.length; i++) {
        numbers[i] = Double.isNaN(values[i]) ? fills[0] : values[i];
      }
      return new Column[] {Column.dense(numbers)};
    }
    int[] sizes = new int[fills.length];
    for (double level : values) {
      if (level > 0) {
        sizes[(int) level - 1]++;
      }
    }
    int[][] positions = new int[fills.length][];
    double[][] entries = new double[fills.length][];
    Arrays.setAll(positions, j -> new int[sizes[j] + (fills[j] == 0 ? 0 : gaps)]);
    Arrays.setAll(entries, j -> new double[positions[j].length]);
    int[] next = new int[fills.length];
    int[] fillable = IntStream.range(0, fills.length).filter(j -> fills[j] != 0).toArray();
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        for (int j : fillable) {
          positions[j][next[j]] = row;
          entries[j][next[j]++] = fills[j];
        }
      } else if (values[row] > 0) {
        int j = (int) values[row] - 1;
        positions[j][next[j]] = row;
        entries[j][next[j]++] = 1;
      }
    }
    Column[] features = new Column[fills.length];
    Arrays.setAll(features, j -> Column.sparse(positions[j], entries[j], 0, next[j]));
    return features;
  }

  /** Returns the weighted mean of the numbers that are present, or the share of each level. */
  private double[] means(RowSubset training) {
    double[] means = new double[Math.max(1, variable.levels().size())];
    double total = 0;
    for (int row = 0; row < values.length; row++) {
      double weight = Double.isNaN(values[row]) ? 0 : training.weightOf(row);
      total += weight;
      if (weight > 0 && variable.isCategory()) {
        means[(int) values[row]] += weight;
      } else if (weight > 0) {
        // A running mean, which is exact for a constant and loses nothing to a large origin.
        means[0] += (values[row] - means[0]) * (weight / total);
      }
    }
    for (int k = 0; total > 0 && k < variable.levels().size(); k++) {
      means[k] /= total;
    }
    return means;
  }

  /** Gives one spelling to an accented letter, which some systems store as two code points. */
  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static BadInputException refusal(
      Table table, Table.Column column, int row, String fault) {
    return new BadInputException(
        "%s, %s: %s %s"
            .formatted(table.source(), column.place(row), Wording.quote(column.text(row)), fault));
  }
}
