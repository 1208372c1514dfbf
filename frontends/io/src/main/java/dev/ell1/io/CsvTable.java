package dev.ell1.io;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.internal.table.TableFormat;
import dev.ell1.io.internal.text.NumberText;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Builds a CSV file of text and numbers, row by row. Numbers keep every bit. Text is quoted, and
 * gets an apostrophe before a leading =, +, - or @, so that no spreadsheet runs it as a formula.
 */
public final class CsvTable {
  private final int width;
  private final StringBuilder text = new StringBuilder();

  /** Starts a table with the given header, whose cells are written as {@link #add} does. */
  public CsvTable(List<? extends @Nullable Object> columnNames) {
    width = columnNames.size();
    add(columnNames);
  }

  /** Adds a row: a {@link Number} is a number, null an empty cell, and anything else text. */
  public CsvTable add(List<? extends @Nullable Object> cells) {
    check(
        cells.size() == width, "The row has %s cells, but the header has %s.", cells.size(), width);
    text.append(cells.stream().map(CsvTable::cell).collect(Collectors.joining(",", "", "\n")));
    return this;
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return NumberText.format(number);
    }
    return value == null
        ? ""
        : value instanceof Number ? value.toString() : TableFormat.quoted(value.toString());
  }

  /** Writes the table as UTF-8, through a temporary file. */
  public void write(Path file) {
    Outputs.writeText(file, toString());
  }

  /** Returns the text of the file. */
  @Override
  public String toString() {
    return text.toString();
  }
}
