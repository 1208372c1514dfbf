package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.table.Table;
import java.util.List;

/** Puts a response that came apart from its features into their table, as the last column. */
final class JoinedTable {
  private static final String UNNAMED = "(response)";

  private JoinedTable() {}

  static Table of(Table features, Table response) {
    int rows = features.rowCount();
    check(
        response.columns().size() == 1 && response.rowCount() == rows,
        "%s must be one column, with a value for each of the %s rows of %s.",
        response.source(),
        rows,
        features.source());
    List<Table.Column> columns = features.columns();
    Table.Column target = response.columns().get(0);
    Table.Builder joined = Table.builder(features.source());
    columns.forEach(column -> joined.add(column.name(), column));
    boolean free = !target.name().isEmpty() && features.find(target.name()).isEmpty();
    joined.add(free ? target.name() : UNNAMED, target);
    Table.Places places =
        (row, j) ->
            j < columns.size()
                ? columns.get(j).place(row)
                : "with the response " + response.source() + ", " + response.place(row);
    return joined.places(places).build();
  }
}
