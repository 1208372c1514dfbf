package dev.ell1.io.internal.table;

import dev.ell1.io.internal.text.Lines;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A table's rows, one after another. */
interface Rows extends Closeable {
  /** Moves to the next row. Returns false at the end. */
  boolean advance() throws IOException;

  /** Puts the current row's cells into the given row. */
  void split(Row row) throws IOException;

  /** Returns the text, standing at the current row, or null in a spreadsheet. */
  @Nullable Lines lines();

  /** Returns the character between cells: a space for any run of them, or 0 in a spreadsheet. */
  char delimiter();

  /** Returns the name of the sheet, or "" in a text. */
  default String sheetName() {
    return "";
  }
}
