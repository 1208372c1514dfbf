package dev.ell1.regression.internal.encoding;

import static dev.ell1.input.BadInputException.refusal;

import dev.ell1.input.Message;
import dev.ell1.internal.text.Wording;
import dev.ell1.table.Table;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the missing cells in some columns of a table. */
public final class Gaps {
  private Gaps() {}

  /** Returns the rows that have a value in each of the columns. */
  public static int[] completeRows(Table table, List<Table.Column> columns) {
    List<Table.Column> gapped = gapped(columns);
    return IntStream.range(0, table.rowCount())
        .filter(row -> gapped.isEmpty() || gapped.stream().noneMatch(c -> c.isMissing(row)))
        .toArray();
  }

  /** Refuses the first missing cell, with its place and the given way out. */
  public static void refuse(Table table, List<Table.Column> columns, Message wayOut) {
    List<Table.Column> gapped = gapped(columns);
    for (int row = 0; !gapped.isEmpty(); row++) {
      for (Table.Column column : gapped) {
        if (column.isMissing(row)) {
          int others = table.rowCount() - completeRows(table, gapped).length - 1;
          String more =
              others == 0 ? "" : ", and there are gaps in " + Wording.count(others, "more row");
          throw refusal(
              "%s, %s: the value is missing%s. %s",
              table.source(), column.place(row), more, wayOut);
        }
      }
    }
  }

  private static List<Table.Column> gapped(List<Table.Column> columns) {
    return columns.stream().filter(column -> column.missingCount() > 0).toList();
  }
}
