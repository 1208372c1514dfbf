package dev.ell1.io.internal.table;

import dev.ell1.io.internal.text.Lines;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A table's rows, one after another. */
public abstract class Rows implements Closeable {
  /** The character between cells: a space for any run of them, or 0 in a spreadsheet. */
  final char delimiter;

  /** The number of the line that was read last, from 1. */
  protected int line;

  protected Rows(char delimiter) {
    this.delimiter = delimiter;
  }

  /** Moves to the next row. Returns false at the end. */
  protected abstract boolean advance() throws IOException;

  /** Returns the text, standing at the current row, or null in a spreadsheet. */
  @Nullable Lines lines() {
    return null;
  }

  /** Reads the cells of the current row. */
  protected abstract Row split() throws IOException;
}
