package dev.ell1.regression.internal.encoding;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The variables of a model, and where they stood in its table.
 *
 * @param variables the variables in the order of their features; none for a matrix without names
 * @param featureCount the number of features
 * @param width the number of columns of the table
 * @param target the index of the response in the table, or the width if it came from elsewhere
 */
public record Encoding(List<ColumnEncoding> variables, int featureCount, int width, int target) {
  /** Returns the encoding of a matrix of numbers, whose columns may have names. */
  public static Encoding ofMatrix(int columns, List<String> names) {
    List<ColumnEncoding> variables =
        IntStream.range(0, names.size())
            .mapToObj(j -> new ColumnEncoding(names.get(j), j, List.of()))
            .toList();
    return new Encoding(variables, columns, columns, columns);
  }

  /** Returns the name of each feature. */
  public List<String> featureNames() {
    List<String> names = new ArrayList<>();
    for (ColumnEncoding variable : everyVariable()) {
      names.addAll(variable.featureNames(nameOf(variable)));
    }
    return names;
  }

  /** Returns a heading. A column without one is numbered, and the response does not count. */
  public String nameOf(ColumnEncoding variable) {
    int number = variable.position() + (variable.position() < target ? 1 : 0);
    return variable.heading().isBlank() ? "column " + number : variable.heading();
  }

  /** Returns the variables, also those of a matrix without names. */
  public List<ColumnEncoding> everyVariable() {
    return variables.isEmpty()
        ? IntStream.range(0, featureCount)
            .mapToObj(j -> new ColumnEncoding("", j, List.of()))
            .toList()
        : variables;
  }

  /** Returns the index of each feature's variable. */
  public int[] variableOfFeature() {
    List<ColumnEncoding> all = everyVariable();
    return IntStream.range(0, all.size())
        .flatMap(v -> IntStream.range(0, all.get(v).featureCount()).map(feature -> v))
        .toArray();
  }

  /** Returns a value for each feature, given one for each feature or one for each variable. */
  public double[] perFeature(double[] values, String what) {
    if (values.length == featureCount) {
      return values.clone();
    }
    check(
        !variables.isEmpty() && values.length == variables.size(),
        "There are %s %s, but %s. Give one for each.",
        values.length,
        what,
        Wording.count(featureCount, "feature")
            + (variables.isEmpty() || variables.size() == featureCount
                ? ""
                : " from " + Wording.count(variables.size(), "column")));
    return IntStream.of(variableOfFeature()).mapToDouble(v -> values[v]).toArray();
  }

  /**
   * Returns the column of each variable in another table: by name or, where either table has no
   * header, by position.
   */
  public List<Table.Column> columnsIn(Table table) {
    List<ColumnEncoding> all = everyVariable();
    boolean named =
        table.columns().stream().anyMatch(column -> !column.name().isEmpty())
            && all.stream().anyMatch(variable -> !variable.heading().isEmpty());
    return IntStream.range(0, all.size())
        .mapToObj(v -> named ? byName(table, all.get(v)) : byPosition(table, all, v))
        .toList();
  }

  private Table.Column byName(Table table, ColumnEncoding variable) {
    List<Table.Column> columns = table.columns();
    int position = variable.position();
    // In a table like the one that was fitted, a heading may be blank or occur twice.
    if (columns.size() == width
        && position >= 0
        && columns.get(position).name().equals(variable.heading())) {
      return columns.get(position);
    }
    return table
        .find(variable.heading())
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s has no column %s, which the model needs. Its columns are %s."
                        .formatted(
                            table.source(),
                            Wording.quote(variable.heading()),
                            Wording.list(columns.stream().map(Table.Column::name).toList()))));
  }

  private Table.Column byPosition(Table table, List<ColumnEncoding> all, int index) {
    int count = table.columns().size();
    int position = all.get(index).position();
    if (count == all.size()) {
      return table.columns().get(index);
    }
    check(
        position >= 0 && (count == width || (count == width - 1 && target < width)),
        "%s has %s, but the model takes %s. Without a header in both tables, columns are matched by"
            + " their order.",
        table.source(),
        Wording.count(count, "column"),
        all.size());
    return table.columns().get(count < width && position > target ? position - 1 : position);
  }
}
