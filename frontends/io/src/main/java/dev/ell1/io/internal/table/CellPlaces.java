package dev.ell1.io.internal.table;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.Origin;
import dev.ell1.table.Table;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Gives the place of a table's entry as an editor or a spreadsheet shows it, and its text.
 *
 * @param table tells this file and sheet from every other
 * @param lineOf the line of the file for each row of the data
 * @param first the index in a line of the first cell that was read
 * @param texts one for each column, or none
 */
public record CellPlaces(
    String table,
    boolean sheet,
    IntUnaryOperator lineOf,
    int first,
    List<String> names,
    String rowNamesHeading,
    List<Table.Column> texts)
    implements Origin {
  @Override
  public String ofRow(int row) {
    return (sheet ? "row " : "line ") + lineOf.applyAsInt(row);
  }

  @Override
  public String of(int row, int column) {
    String name = names.isEmpty() ? "" : names.get(column);
    boolean shifted = !sheet && lineOf.applyAsInt(row) != row + 1;
    return ofRow(row)
        + (shifted ? " (row " + (row + 1) + " of the data)" : "")
        + ", column "
        + (sheet ? letters(first + column) : Integer.toString(first + column + 1))
        + (name.isEmpty() ? "" : " (" + Wording.quote(name) + ")");
  }

  @Override
  public String columnKey(int column) {
    return table + ":" + (first + column);
  }

  /** Returns a spreadsheet's name for the column with this index: A, B, ..., Z, AA. */
  public static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
