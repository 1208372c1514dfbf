package dev.ell1.regression.internal.encoding;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.collect.Lists;
import dev.ell1.internal.text.Wording;
import dev.ell1.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    return everyVariable().stream()
        .flatMap(each -> each.featureNames(nameOf(each)).stream())
        .toList();
  }

  /** Returns a heading. A column without one is numbered, and the response does not count. */
  public String nameOf(ColumnEncoding variable) {
    int number = variable.position() + (variable.position() < target ? 1 : 0);
    return variable.heading().isBlank() ? "column " + number : variable.heading();
  }

  /** Returns the variables, also those of a matrix without names. */
  public List<ColumnEncoding> everyVariable() {
    return variables.isEmpty()
        ? ofMatrix(featureCount, Collections.nCopies(featureCount, "")).variables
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
    boolean same = variables.isEmpty() || variables.size() == featureCount;
    String from = same ? "" : " from " + Wording.count(variables.size(), "column");
    check(
        !variables.isEmpty() && values.length == variables.size(),
        "There are %s %s, but %s. Give one for each.",
        values.length,
        what,
        Wording.count(featureCount, "feature") + from);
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
    if (!named) {
      return byOrder(table, all);
    }
    Map<Table.Column, String> found = new LinkedHashMap<>();
    for (ColumnEncoding variable : all) {
      Table.Column column = byName(table, variable);
      String other = found.put(column, variable.heading());
      if (other != null) {
        throw refusal(
            "%s has one column %s, but the model needs two: %s and %s.",
            table.source(),
            Wording.quote(column.name()),
            Wording.quote(other),
            Wording.quote(variable.heading()));
      }
    }
    return List.copyOf(found.keySet());
  }

  private Table.Column byName(Table table, ColumnEncoding variable) {
    List<Table.Column> columns = table.columns();
    int place = placeAmong(columns.size(), variable);
    // In a table like the one that was fitted, a heading may be blank or occur twice.
    if (place >= 0 && columns.get(place).name().equals(variable.heading())) {
      return columns.get(place);
    }
    Optional<Table.Column> found = table.find(variable.heading());
    check(
        found.isPresent(),
        "%s has no column %s, which the model needs. Its columns are %s.",
        table.source(),
        Wording.quote(variable.heading()),
        Wording.list(Lists.transform(columns, Table.Column::name)));
    return found.get();
  }

  private List<Table.Column> byOrder(Table table, List<ColumnEncoding> all) {
    List<Table.Column> columns = new ArrayList<>(table.columns());
    // In a few rows, the levels of a first column may all differ and pass for row names.
    Set<String> levels = Set.copyOf(all.get(0).levels());
    Table.Column names = table.rowNames().orElse(null);
    if (names != null
        && IntStream.range(0, table.rowCount()).mapToObj(names::label).anyMatch(levels::contains)) {
      columns.add(0, names);
    }
    int count = columns.size();
    if (count == all.size()) {
      return columns;
    }
    check(
        all.stream().allMatch(variable -> placeAmong(count, variable) >= 0),
        "%s has %s, but the model takes %s. Without a header in both tables, columns are matched by"
            + " their order.",
        table.source(),
        Wording.count(count, "column"),
        all.size());
    return all.stream().map(variable -> columns.get(placeAmong(count, variable))).toList();
  }

  /**
   * Returns the index of a variable in a table that has the columns of the fitted one, with or
   * without the response. For any other number of columns it is negative.
   */
  private int placeAmong(int count, ColumnEncoding variable) {
    int position = variable.position();
    if (count == width - 1 && target < width) {
      return position > target ? position - 1 : position;
    }
    return count == width ? position : -1;
  }
}
