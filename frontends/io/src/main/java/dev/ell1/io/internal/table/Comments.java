package dev.ell1.io.internal.table;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.Hints;
import dev.ell1.io.internal.source.NamedFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides about the rows that start with # or %. Such a row is data if it has the shape of the data
 * and the first column holds text, as with a sample named "#1". Otherwise it is a comment, and is
 * noted if it has that shape.
 */
final class Comments {
  /** Octave's text format has such comments. Only a dense matrix is a plain table below them. */
  private static final Pattern OCTAVE = Pattern.compile("# (name|type|ndims): (.*)");

  private static final Pattern OCTAVE_TABLE =
      Pattern.compile("(?:float )?(?:matrix|scalar)|bool(?: matrix)?");

  /** The first rows without the comments. */
  final List<Row> content = new ArrayList<>();

  /** The last comment above the content, where numpy.savetxt puts a header. */
  @Nullable Row beforeContent;

  private final NamedFile source;
  private final Hints hints;
  private final char delimiter;
  private final RowKinds kinds;
  private final int firstDataLine;
  private final Map<String, String> octave = new HashMap<>();

  /** Sorts the first rows of a table, none of which is blank. */
  Comments(NamedFile source, Hints hints, char delimiter, List<Row> sample) {
    this.source = source;
    this.hints = hints;
    this.delimiter = delimiter;
    List<Row> plain = sample.stream().filter(row -> !row.isMarked()).toList();
    // Whatever stands above a header or a title is not data.
    firstDataLine = plain.isEmpty() || plain.get(0).hasNumber() ? 0 : plain.get(0).line();
    List<Row> numbered =
        sample.stream().filter(row -> !isLoneMark(row) && row.hasNumber()).toList();
    boolean allMarked = !numbered.isEmpty() && numbered.stream().allMatch(Row::isMarked);
    kinds = new RowKinds(hints, delimiter, allMarked ? numbered : plain);
    for (Row row : sample) {
      if (!skips(row)) {
        content.add(row);
      }
    }
    source.require(!content.isEmpty(), "is empty: it holds no numbers.");
  }

  /** Returns the name of the variable if the text is in Octave's format, and otherwise "". */
  String octaveVariable() {
    return octave.containsKey("type") ? octave.getOrDefault("name", "") : "";
  }

  /** Returns true for a comment. */
  boolean skips(Row row) {
    if (!row.isMarked()) {
      return false;
    }
    String mark = Wording.quote(row.cell(0).text().substring(0, 1));
    if (row.line() > firstDataLine
        && !isLoneMark(row)
        && kinds.startsWithText()
        && kinds.fits(row)) {
      source.noteFirst("read %s as data, though it starts with %s.", row.line(), mark);
      return false;
    }
    checkOctave(row);
    beforeContent = content.isEmpty() ? row : beforeContent;
    if (kinds.fits(row.unmarked(delimiter == ' ', hints.missingMarks))) {
      source.noteFirst(
          "skipped %s as a comment, as it starts with %s. If it or later such lines are data, remove the sign.",
          row.line(), mark);
    }
    return true;
  }

  private boolean isLoneMark(Row row) {
    return delimiter == ' ' && row.isMarked() && row.cell(0).text().length() == 1;
  }

  private void checkOctave(Row row) {
    Matcher entry =
        OCTAVE.matcher(row.cells().stream().map(Cell::text).collect(Collectors.joining(" ")));
    if (entry.matches()) {
      octave.put(entry.group(1), entry.group(2));
      boolean table =
          !octave.containsKey("ndims")
              && OCTAVE_TABLE.matcher(octave.getOrDefault("type", "matrix")).matches();
      if (entry.group(1).equals("name")
          ? !content.isEmpty()
          : octave.containsKey("name") && !table) {
        throw source.refusal(
            row.line(),
            "Octave's text format is read only if it holds one dense matrix of real floating-point numbers, and no range. Save it with save -v7.");
      }
    }
  }
}
