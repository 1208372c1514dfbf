package dev.ell1.io.internal.text;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.Entries;
import dev.ell1.io.internal.array.Sparse;
import dev.ell1.io.internal.array.Triplets;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.Source;
import dev.ell1.linear.Field;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Reads and writes the Matrix Market exchange format (Boisvert, Pozo and Remington, NISTIR 5935).
 */
public final class MatrixMarket {
  private static final String BANNER = "%MatrixMarket";

  /** How the entry above the diagonal follows from the one below. */
  private enum Symmetry {
    GENERAL(0, 0),
    SYMMETRIC(1, 1),
    SKEW_SYMMETRIC(-1, -1),
    HERMITIAN(1, -1);

    final int realSign;
    final int imaginarySign;

    Symmetry(int realSign, int imaginarySign) {
      this.realSign = realSign;
      this.imaginarySign = imaginarySign;
    }
  }

  private final Source source;
  private final Lines lines;
  private final NumberText numbers = NumberText.withoutCommas();
  private final boolean vector;
  private final boolean coordinate;
  private final boolean pattern;
  private final Field field;
  private final Symmetry symmetry;
  private double re = 1;
  private double im;

  private MatrixMarket(Source source, Lines lines) throws IOException {
    this.source = source;
    this.lines = lines;
    lines.nextContent('\0');
    vector = keyword("matrix", "vector").equals("vector");
    coordinate = keyword("coordinate", "array").equals("coordinate");
    String kind = keyword("real", "double", "complex", "integer", "unsigned-integer", "pattern");
    pattern = kind.equals("pattern");
    field = kind.equals("complex") ? Field.COMPLEX : Field.REAL;
    String shape = keyword("general", "symmetric", "skew-symmetric", "hermitian");
    symmetry = Symmetry.valueOf(shape.replace('-', '_').toUpperCase(Locale.ROOT));
    if (pattern && !coordinate) {
      throw refusal("a pattern needs the coordinate format, not array.");
    }
  }

  /** The entry in the list of formats. */
  public static final class Format extends ArrayFormat {
    public Format() {
      super("Matrix Market", List.of("mtx"), Trait.TEXT, Trait.SPARSE);
    }

    /** The banner may have two percent signs or only one. */
    @Override
    public boolean recognises(Source source) throws IOException {
      String start = source.headText().stripLeading();
      if (start.regionMatches(true, start.startsWith("%%") ? 1 : 0, BANNER, 0, BANNER.length())) {
        return true;
      }
      // Coordinates would pass for a table of three columns.
      if (source.label().matches("(?is).*\\.mtx(\\.gz)?")) {
        throw source.refusal(
            1,
            "the banner is missing. Add one, such as %%MatrixMarket matrix coordinate real general");
      }
      return false;
    }

    @Override
    public Contents read(Source source) throws IOException {
      source.requireNoName();
      try (Lines lines = new Lines(source.text())) {
        return new Contents(new MatrixMarket(source, lines).entries(), "");
      }
    }

    @Override
    public void write(String subject, Contents contents, Path file, OutputStream out)
        throws IOException {
      try (Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
        MatrixMarket.write(contents.entries(), text);
      }
    }
  }

  private String keyword(String... allowed) {
    String word = lines.nextWord() ? lines.word().toLowerCase(Locale.ROOT) : "";
    if (!List.of(allowed).contains(word)) {
      throw refusal(
          "the banner has %s where one of %s belongs."
              .formatted(Wording.quote(word), String.join(", ", allowed)));
    }
    return word;
  }

  private Entries entries() throws IOException {
    if (!lines.nextContent('%')) {
      throw source.refusal("is cut short: it ends before the line that gives its size.");
    }
    long rows = whole();
    long columns = vector ? 1 : nextWhole();
    long count = coordinate ? nextWhole() : 0;
    endOfLine();
    if (symmetry != Symmetry.GENERAL && rows != columns) {
      throw refusal(
          "a matrix with a symmetry is square, not " + Wording.shape(rows, columns) + ".");
    }
    Entries entries;
    int sizeLine = lines.number();
    try {
      entries = coordinate ? sparse(rows, columns, count) : dense(rows, columns);
    } catch (Capacity.Exceeded e) {
      // More memory is no help to a file that is cut short. A symmetry halves an array.
      double whole = (double) rows * (double) columns;
      double least =
          coordinate
              ? (double) count
              : symmetry == Symmetry.GENERAL ? whole : (whole - (double) rows) / 2;
      throw holdsEntries(least - (lines.number() - sizeLine)) ? e : cutShort();
    }
    if (lines.nextContent('%')) {
      throw refusal("there are more entries than the size line announces. Correct that line.");
    }
    return entries;
  }

  private boolean holdsEntries(double count) throws IOException {
    long found = 0;
    while (found < count && lines.nextContent('%')) {
      while (lines.nextWord() && !coordinate && field == Field.REAL) {
        found++;
      }
      found++;
    }
    return found >= count;
  }

  private Dense dense(long rows, long columns) throws IOException {
    // An entry takes two bytes or more, and a file with a symmetry holds about half of them.
    if ((rows - 1.0) * (double) columns > (double) source.mostBytes()) {
      throw cutShort();
    }
    Dense dense = Dense.zeros(source.label(), field, rows, columns);
    for (int j = 0; j < columns && rows > 0; j++) {
      int first =
          symmetry == Symmetry.GENERAL ? 0 : symmetry == Symmetry.SKEW_SYMMETRIC ? j + 1 : j;
      for (int i = first; i < rows; i++) {
        startEntry();
        readValue();
        if (symmetry != Symmetry.GENERAL) {
          dense.set(j, i, symmetry.realSign * re, symmetry.imaginarySign * im);
        }
        dense.set(i, j, re, im);
      }
    }
    return dense;
  }

  private Sparse sparse(long rows, long columns, long count) throws IOException {
    Capacity.length(source.label(), (double) Math.max(rows, columns));
    if (count > source.mostBytes()) {
      throw cutShort();
    }
    Triplets triplets = new Triplets(source.label(), field);
    triplets.reserve(symmetry == Symmetry.GENERAL ? count : 2 * count);
    int side = 0;
    for (long k = 0; k < count; k++) {
      startEntry();
      int i = index(whole(), rows, "row");
      int j = vector ? 0 : index(nextWhole(), columns, "column");
      if (pattern) {
        endOfLine();
      } else {
        nextWord();
        readValue();
      }
      triplets.add(i, j, re, im);
      if (symmetry != Symmetry.GENERAL && i != j) {
        if (side == Integer.signum(j - i)) {
          throw refusal(
              "there are entries on both sides of the diagonal, though a symmetry stores one. If the file has them all, write 'general' in the banner.");
        }
        side = Integer.signum(i - j);
        triplets.add(j, i, symmetry.realSign * re, symmetry.imaginarySign * im);
      }
    }
    return triplets.toSparse(rows, columns);
  }

  private int index(long counted, long bound, String kind) {
    if (counted < 1 || counted > bound) {
      throw refusal(
          "there is no " + kind + " " + counted + ": they count from 1 to " + bound + ".");
    }
    return (int) counted - 1;
  }

  private void startEntry() throws IOException {
    if (!lines.nextContent('%')) {
      throw cutShort();
    }
  }

  private void readValue() {
    re = number();
    if (field == Field.COMPLEX) {
      nextWord();
      im = number();
    }
    endOfLine();
  }

  private double number() {
    if (!numbers.parse(lines.text(), lines.wordStart(), lines.wordEnd()) || numbers.isComplex()) {
      throw refusal(Wording.quote(lines.word()) + " is not a real number.");
    }
    return numbers.re();
  }

  private long whole() {
    long value = lines.digits(lines.wordStart(), lines.wordEnd());
    if (value >= 0) {
      return value;
    }
    // A whole table of coordinates saved in floating point has 1.0e+00 for an index.
    double number = number();
    if (!(number >= 0) || number != Math.rint(number)) {
      throw refusal(Wording.quote(lines.word()) + " stands where a size or an index belongs.");
    }
    return (long) number;
  }

  private long nextWhole() {
    nextWord();
    return whole();
  }

  private void nextWord() {
    if (!lines.nextWord()) {
      throw refusal("the line has fewer numbers than the banner on line 1 calls for.");
    }
  }

  private void endOfLine() {
    if (lines.nextWord() && lines.text()[lines.wordStart()] != '%') {
      throw refusal("the line has more numbers than the banner on line 1 calls for.");
    }
  }

  private BadInputException cutShort() {
    return source.refusal("is cut short: it has fewer entries than its size line announces.");
  }

  private BadInputException refusal(String sentence) {
    return source.refusal(lines.number(), sentence);
  }

  /** Writes a vector or matrix: a sparse one as coordinates, a dense one as an array. */
  private static void write(Entries entries, Writer out) throws IOException {
    int width = entries.field().width();
    out.write("%" + BANNER + (entries instanceof Sparse ? " matrix coordinate" : " matrix array"));
    out.write(width == 1 ? " real general\n" : " complex general\n");
    out.write(entries.rowCount() + " " + entries.columnCount());
    if (entries instanceof Sparse sparse) {
      out.write(" " + sparse.rows().length + "\n");
      for (int j = 0; j < entries.columnCount(); j++) {
        for (int k = sparse.starts()[j]; k < sparse.starts()[j + 1]; k++) {
          out.write((sparse.rows()[k] + 1) + " " + (j + 1) + " ");
          writeValue(sparse.values(), k, width, out);
        }
      }
    } else {
      out.write('\n');
      for (double[] strip : ((Dense) entries).strips()) {
        for (int k = 0; k < strip.length / width; k++) {
          writeValue(strip, k, width, out);
        }
      }
    }
  }

  private static void writeValue(double[] values, int k, int width, Writer out) throws IOException {
    for (int part = 0; part < width; part++) {
      out.write(NumberText.format(values[k * width + part]));
      out.write(part + 1 < width ? ' ' : '\n');
    }
  }
}
