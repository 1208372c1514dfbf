package dev.ell1.io.internal.table;

import java.io.IOException;

import java.io.Closeable;

/** A table's rows, one after another. */
interface Rows extends Closeable {
  /** Puts the next row's cells into the given row. Returns false at the end. */
  boolean next(Row row) throws IOException;

  /** Returns the character between cells: a space for any run of them, or 0 in a spreadsheet. */
  char delimiter();

  /** Returns true if a row leaves out its last cells when they are empty. */
  default boolean isSheet() {
    return delimiter() == 0;
  }
}
