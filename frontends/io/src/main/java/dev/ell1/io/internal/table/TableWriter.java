package dev.ell1.io.internal.table;

import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Entries;
import dev.ell1.io.internal.text.NumberText;
import dev.ell1.linear.Field;
import java.io.IOException;
import java.io.Writer;

/** Writes tables as RFC 4180 describes, with LF at the ends of lines. */
public final class TableWriter {
  private TableWriter() {}

  /** Returns true for text that a spreadsheet would run as a formula, or that looks guarded. */
  static boolean needsGuard(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) == '\'' || NumberText.isSpace(text.charAt(at)))) {
      at++;
    }
    return at < text.length() && "=+-@".indexOf(text.charAt(at)) >= 0;
  }

  /** Returns text as a quoted cell, with an apostrophe before what would start a formula. */
  public static String quoted(String text) {
    return (needsGuard(text) ? "\"'" : "\"") + text.replace("\"", "\"\"") + "\"";
  }

  /** Writes a vector or matrix with its names, which R and pandas read as they read their own. */
  public static void write(Contents table, char delimiter, Writer out) throws IOException {
    Entries entries = table.entries();
    int columns = entries.columnCount();
    boolean rowNames = !table.rowNames().isEmpty();
    if (rowNames || !table.columnNames().isEmpty()) {
      out.write(rowNames ? quoted("") + delimiter : "");
      for (int j = 0; j < columns; j++) {
        String unnamed = columns == 1 ? table.nameOrDefault() : Integer.toString(j + 1);
        out.write(quoted(table.columnNames().isEmpty() ? unnamed : table.columnNames().get(j)));
        out.write(j + 1 < columns ? delimiter : '\n');
      }
    }
    for (int i = 0; i < entries.rowCount(); i++) {
      out.write(rowNames ? quoted(table.rowNames().get(i)) + delimiter : "");
      for (int j = 0; j < columns; j++) {
        long index = (long) i * columns + j;
        out.write(NumberText.format(entries.part(index, 0)));
        if (entries.field() == Field.COMPLEX) {
          String imaginary = NumberText.format(entries.part(index, 1));
          out.write(imaginary.startsWith("-") ? imaginary + "j" : "+" + imaginary + "j");
        }
        out.write(j + 1 < columns ? delimiter : '\n');
      }
    }
  }
}
