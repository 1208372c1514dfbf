package dev.ell1.regression.internal.encoding;

import static dev.ell1.regression.internal.CommonParameters.NA;

import com.google.common.primitives.Doubles;
import dev.ell1.input.BadInputException;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.internal.text.Wording;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.regression.internal.design.Features.Encoded;
import dev.ell1.regression.internal.design.Fills;
import dev.ell1.regression.internal.design.RowSubset;
import dev.ell1.table.Table;
import dev.ell1.table.internal.LabelText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Some rows of one variable: numbers, or the indices of levels. NaN marks a missing cell. */
public final class Cells {
  public static final Column ZEROS = Column.sparse(new int[0], new double[0], 0, 0);

  private static final Parameter UNSEEN = new Parameter("unseen", "FittedModel.withUnseenAsFirst");

  public final ColumnEncoding variable;

  /** The number of missing cells. */
  public final int gaps;

  private final double[] values;

  /** The features as they are stored, which every training set shares where it can. */
  private final Column[] unfilled;

  private Cells(ColumnEncoding variable, double[] values) {
    this.variable = variable;
    this.values = values;
    this.gaps = (int) Arrays.stream(values).filter(Double::isNaN).count();
    this.unfilled = variable.isCategory() ? indicators() : new Column[] {Column.dense(values)};
  }

  /** Reads some rows of a column, and learns its levels from them if it is a category. */
  public static Cells learn(Table table, Table.Column column, int[] rows, boolean category) {
    IntStream present = Arrays.stream(rows).filter(row -> category && !column.isMissing(row));
    List<String> levels =
        present
            .mapToObj(column::label)
            .distinct()
            .map(Levels::composed)
            .distinct()
            .sorted(column.levelOrder(LabelText.BY_CODE_POINT))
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
    Levels levels = new Levels(variable.levels());
    double[] values = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      values[i] = column.isMissing(rows[i]) ? Double.NaN : levels.indexOf(column, rows[i]);
      if (values[i] == Levels.UNSEEN && !unseenIsFirst) {
        List<String> known = variable.levels();
        Message fault =
            Message.of(
                "is a level that the model has not seen. It knows %s. Give %s to treat it as %s.",
                Wording.list(known), UNSEEN.is("first"), Wording.quote(known.get(0)));
        throw refusal(table, column, rows[i], fault);
      }
      values[i] = Math.max(0, values[i]);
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
        Message wayOut = Message.of("Correct it, remove its row, or name it as a gap with %s.", NA);
        throw refusal(table, column, rows[i], Message.of("%s %s", fault, wayOut));
      } else if (values != all) {
        values[i] = value;
      }
    }
    return values;
  }

  /**
   * Returns the features of all rows as a training set encodes them. A gap gets the training mean
   * of each feature, and the first level that the training set has gets no feature.
   */
  public static Encoded encode(List<Cells> variables, RowSubset training) {
    List<Double> means = new ArrayList<>();
    List<Integer> firstLevels = new ArrayList<>();
    for (Cells cells : variables) {
      if (!cells.variable.isCategory()) {
        means.add(cells.gaps > 0 ? cells.means(training)[0] : 0);
        continue;
      }
      double[] shares = cells.means(training);
      int first =
          IntStream.range(0, shares.length).filter(k -> shares[k] > 0).findFirst().orElse(0);
      shares[first] = 0;
      if (first > 0) {
        firstLevels.add(means.size() + first - 1);
      }
      means.addAll(Doubles.asList(shares).subList(1, shares.length));
    }
    Encoded encoded = encode(variables, means);
    firstLevels.forEach(j -> encoded.columns().set(j, ZEROS));
    return encoded;
  }

  /** Returns the features, with the given mean of each in its gaps. */
  public static Encoded encode(List<Cells> variables, List<Double> means) {
    List<Column> columns = new ArrayList<>();
    Map<Integer, Fills.Fill> fills = new HashMap<>();
    for (Cells cells : variables) {
      double[] values = cells.values;
      double[] own =
          Doubles.toArray(means.subList(columns.size(), columns.size() + cells.unfilled.length));
      if (cells.gaps > 0 && !cells.variable.isCategory()) {
        columns.add(
            Column.dense(Arrays.stream(values).map(x -> Double.isNaN(x) ? own[0] : x).toArray()));
        continue;
      } else if (cells.gaps > 0 && own.length > 0) {
        int[] rows =
            IntStream.range(0, values.length).filter(i -> Double.isNaN(values[i])).toArray();
        fills.put(columns.size(), new Fills.Fill(indicator(rows), Column.dense(own)));
      }
      columns.addAll(Arrays.asList(cells.unfilled));
    }
    return new Encoded(columns, new Fills(fills));
  }

  /** Returns a 0/1 column for each level but the first, with 0 in the gaps. */
  private Column[] indicators() {
    int[] sizes = new int[variable.featureCount()];
    Arrays.stream(values).filter(level -> level > 0).forEach(level -> sizes[(int) level - 1]++);
    int[][] rows = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row = values.length - 1; row >= 0; row--) {
      if (values[row] > 0) {
        int j = (int) values[row] - 1;
        rows[j][--sizes[j]] = row;
      }
    }
    return Arrays.stream(rows).map(Cells::indicator).toArray(Column[]::new);
  }

  private static Column indicator(int[] rows) {
    return Column.sparse(rows, Vectors.filled(rows.length, 1), 0, rows.length);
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

  private static BadInputException refusal(
      Table table, Table.Column column, int row, Message fault) {
    return BadInputException.refusal(
        "%s, %s: %s %s",
        table.source(), column.place(row), Wording.quote(column.label(row)), fault);
  }
}
