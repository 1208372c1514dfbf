package dev.ell1.io.internal.array;

import dev.ell1.io.internal.text.NumberText;
import dev.ell1.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a reader returns and a writer takes: numbers, with what the file says about them.
 *
 * @param name the variable's name, or empty
 * @param rowNames one for each row, or none
 * @param columnNames one for each column, or none
 * @param original gives the index that a column has in the origin
 */
public record Contents(
    Entries entries,
    String name,
    List<String> rowNames,
    List<String> columnNames,
    Origin origin,
    IntUnaryOperator original,
    @Nullable Entries rightHandSide) {
  /** Makes contents that are only numbers and a name. */
  public Contents(Entries entries, String name) {
    this(entries, name, List.of(), List.of(), Origin.NONE, j -> j, null);
  }

  /** Returns these contents with other names. */
  public Contents withNames(String variable, List<String> rows, List<String> columns) {
    return new Contents(entries, variable, rows, columns, origin, original, rightHandSide);
  }

  /** Returns the given columns of a matrix, which keep their names and their places in the file. */
  public Contents columns(int[] kept) {
    List<String> names =
        columnNames.isEmpty() ? List.of() : Arrays.stream(kept).mapToObj(columnNames::get).toList();
    return new Contents(
        entries.columns(kept), "", rowNames, names, origin, original.compose(j -> kept[j]), null);
  }

  /** Returns a real matrix as a table, which shares its columns if it is dense. */
  public Table toTable(String source) {
    Table.Builder table = Table.builder(source).places(new Places(origin, original));
    Dense dense = entries.toDense(source);
    for (int j = 0; j < dense.columnCount(); j++) {
      String heading = columnNames.isEmpty() ? "" : columnNames.get(j);
      if (origin.texts().isEmpty()) {
        table.add(heading, dense.column(j));
      } else {
        table.add(heading, origin.texts().get(original.applyAsInt(j)));
      }
    }
    if (!rowNames.isEmpty()) {
      double[] numbers =
          rowNames.stream().mapToDouble(NumberText.WITHOUT_COMMAS::realOrNaN).toArray();
      table.rowNames(origin.rowNamesHeading(), numbers, rowNames.toArray(String[]::new));
    }
    return table.build();
  }

  private record Places(Origin origin, IntUnaryOperator original) implements Table.Places {
    @Override
    public String ofRow(int row) {
      return origin.ofRow(row);
    }

    @Override
    public String of(int row, int column) {
      return origin.of(row, original.applyAsInt(column));
    }
  }

  /** Returns the name for a format that needs one: x for a vector and A for the rest by default. */
  public String nameOrDefault() {
    return !name.isEmpty() ? name : entries.size() == entries.rowCount() ? "x" : "A";
  }
}
