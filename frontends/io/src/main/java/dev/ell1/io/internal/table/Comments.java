package dev.ell1.io.internal.table;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.TableHints;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides about the rows that start with # or %. Such a row is data if it has the shape of the data
 * and the first column holds text, as with a sample named "#1". Otherwise it is a comment, and is
 * noted if it has that shape.
 */
final class Comments {
  /** The kinds of Octave variable whose text is the plain table of their values. */
  private static final Set<String> OCTAVE_TABLES =
      Set.of("matrix", "scalar", "bool matrix", "bool", "float matrix", "float scalar");

  private final NamedFile source;
  private final char delimiter;
  private final CellKinds kinds = new CellKinds();
  private final List<Row> content = new ArrayList<>();
  private final @Nullable Row model;
  private final boolean[] textColumns;
  private final int firstDataLine;
  private @Nullable Row beforeContent;
  private @Nullable String octaveVariable;
  private boolean hasOctaveType;
  private boolean notedData;
  private boolean notedComment;

  /** Sorts the first rows of a table, none of which is blank. */
  Comments(NamedFile source, TableHints hints, char delimiter, List<Row> sample) {
    this.source = source;
    this.delimiter = delimiter;
    List<Row> plain = sample.stream().filter(row -> !row.isMarked()).toList();
    List<Row> data = plain.stream().filter(row -> row.any(kinds::isNumber)).toList();
    boolean numbered = !data.isEmpty();
    int firstNumbers = numbered ? data.get(0).line() : Integer.MAX_VALUE;
    // Whatever stands above a header or a title is not data.
    firstDataLine =
        plain.stream().mapToInt(Row::line).filter(line -> line < firstNumbers).min().orElse(0);
    if (data.isEmpty()) {
      data = sample.stream().filter(row -> !isLoneMark(row) && row.any(kinds::isNumber)).toList();
    }
    data = data.isEmpty() ? plain : data;
    model = data.isEmpty() ? null : data.get(data.size() - 1);
    textColumns =
        numbered
            ? new RowKinds(kinds, hints, delimiter, plain).textColumns()
            : kinds.textColumns(data);
    for (Row row : sample) {
      if (!skips(row)) {
        content.add(row);
      }
    }
  }

  /** Returns the first rows without the comments. */
  List<Row> content() {
    return content;
  }

  /** Returns the last comment above the content, where numpy.savetxt puts a header. */
  @Nullable Row beforeContent() {
    return beforeContent;
  }

  /** Returns the name of the variable, if the text is in Octave's format. */
  @Nullable String octaveVariable() {
    return hasOctaveType ? octaveVariable : null;
  }

  /** Returns true for a comment. */
  boolean skips(Row row) {
    if (!row.isMarked()) {
      return false;
    }
    String line = source.line(row.line());
    if (row.line() > firstDataLine && isData(row)) {
      if (!notedData) {
        source.note("read " + line + " as data, though it starts with " + mark(row) + ".");
      }
      notedData = true;
      return false;
    }
    checkOctave(row);
    if (content.isEmpty()) {
      beforeContent = row;
    }
    if (!notedComment && hasShapeOfData(row.unmarked(delimiter == ' '))) {
      notedComment = true;
      source.note(
          "skipped %s as a comment, as it starts with %s. If it or later such lines are data, remove the sign.",
          line, mark(row));
    }
    return true;
  }

  private static String mark(Row row) {
    return Wording.quote(row.cell(0).substring(0, 1));
  }

  private boolean isLoneMark(Row row) {
    return delimiter == ' ' && row.isMarked() && row.cell(0).length() == 1;
  }

  private boolean isData(Row row) {
    return !isLoneMark(row) && textColumns.length > 1 && textColumns[0] && hasShapeOfData(row);
  }

  /** Returns true for a row as wide as the data, with no text where the data have numbers. */
  private boolean hasShapeOfData(Row row) {
    if (model == null || row.used() == 0 || row.cell(0).endsWith(":")) {
      return false;
    }
    boolean fits =
        row.used() <= textColumns.length && (delimiter == 0 || row.size() >= model.used());
    return fits
        && IntStream.range(1, row.used()).noneMatch(j -> !textColumns[j] && kinds.isName(row, j))
        && (row.any(kinds::isNumber)
            || (textColumns[0] && (row.used() > 1 || textColumns.length == 1)));
  }

  /** Octave's text format passes for a table with comments, but only a lone dense matrix is one. */
  private void checkOctave(Row row) {
    String text =
        row.cell(0).equals("#")
            ? "# " + String.join(" ", row.cell(1), row.cell(2), row.cell(3)).strip()
            : row.cell(0);
    boolean named = text.startsWith("# name: ");
    octaveVariable = named ? text.substring("# name: ".length()) : octaveVariable;
    boolean typed = text.startsWith("# type: ");
    hasOctaveType |= typed && OCTAVE_TABLES.contains(text.substring("# type: ".length()));
    boolean otherType = text.startsWith("# ndims: ") || (typed && !hasOctaveType);
    if ((named && !content.isEmpty()) || (octaveVariable != null && otherType)) {
      throw source.refusal(
          row.line(),
          "Octave's text format is read only if it holds one dense matrix of real floating-point"
              + " numbers, and no range. Save it with save -v7.");
    }
  }
}
