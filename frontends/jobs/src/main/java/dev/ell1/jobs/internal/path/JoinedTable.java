package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.table.Table;
import java.util.List;

/** Puts responses that came apart from their features into that table, as the last columns. */
final class JoinedTable {
  private static final String UNNAMED = "(response)";

  private JoinedTable() {}

  static Table of(Table features, Table response) {
    int rows = features.rowCount();
    check(
        response.rowCount() == rows,
        "%s must be a column with a value for each of the %s rows of %s.",
        response.source(),
        rows,
        features.source());
    List<Table.Column> columns = features.columns();

    Table.Builder joined = Table.builder(features.source());
    columns.forEach(column -> joined.add(column.name(), column));
    for (Table.Column target : response.columns()) {
      boolean free = !target.name().isEmpty() && features.find(target.name()).isEmpty();
      joined.add(
          free
              ? target.name()
              : response.columns().size() == 1
                  ? UNNAMED
                  : "(response " + (target.index() + 1) + ")",
          target);
    }
    Table.Places places =
        (row, j) ->
            j < columns.size()
                ? columns.get(j).place(row)
                : "with the response " + response.source() + ", " + response.place(row);
    return joined.places(places).build();
  }
}
