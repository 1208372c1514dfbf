package dev.ell1.io.internal.table;

import com.google.common.base.CharMatcher;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Entries;
import dev.ell1.io.internal.array.Sparse;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.Hints;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.text.NumberText;
import dev.ell1.linear.Field;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Reads text tables of many kinds, and writes them as RFC 4180 describes, with LF ending lines. */
public final class TableFormat extends ArrayFormat {
  public TableFormat() {
    super("a text table", List.of("csv", "tsv", "txt"), Trait.TEXT, Trait.TABLE);
  }

  @Override
  public boolean recognises(Source source) {
    return true;
  }

  /** Reads a text table, or only the column that the source names. Only Octave's has a name. */
  @Override
  public Contents read(Source source) throws IOException {
    Hints hints = source.hints();
    char delimiter = hints.delimiter != null ? hints.delimiter : Delimiters.detect(source);
    return Tables.read(source, "", () -> new TextRows(source, delimiter), hints, source.name());
  }

  @Override
  public void write(String subject, Contents contents, Path file, OutputStream out)
      throws IOException {
    if (contents.entries() instanceof Sparse sparse) {
      Capacity.length(subject + ", with its zeros written out,", (double) sparse.size());
    }
    try (Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
      write(contents, NamedFile.extension(file.toString()).equals("csv") ? ',' : '\t', text);
    }
  }

  /** Returns true for text that a spreadsheet would run as a formula, or that looks guarded. */
  static boolean needsGuard(String text) {
    String bare = NumberText.SPACE.or(CharMatcher.is('\'')).trimLeadingFrom(text);
    return !bare.isEmpty() && "=+-@".indexOf(bare.charAt(0)) >= 0;
  }

  /** Returns text as a quoted cell, with an apostrophe before what would start a formula. */
  public static String quoted(String text) {
    return (needsGuard(text) ? "\"'" : "\"") + text.replace("\"", "\"\"") + "\"";
  }

  /** Writes a vector or matrix with its names, which R and pandas read as they read their own. */
  private static void write(Contents table, char delimiter, Writer out) throws IOException {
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
