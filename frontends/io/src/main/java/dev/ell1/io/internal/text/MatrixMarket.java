package dev.ell1.io.internal.text;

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
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Reads and writes the Matrix Market exchange format (Boisvert, Pozo and Remington, NISTIR 5935).
 */
public final class MatrixMarket extends ArrayFormat {
  /** The banner may have two percent signs or only one. */
  private static final Pattern BANNER = Pattern.compile("(?i)\\s*%%?MatrixMarket");

  public MatrixMarket() {
    super("Matrix Market", List.of("mtx"), Trait.TEXT, Trait.SPARSE);
  }

  /** The extension counts too, since coordinates would pass for a table of three columns. */
  @Override
  public boolean recognises(Source source) throws IOException {
    return BANNER.matcher(source.headText()).lookingAt()
        || source.label().matches("(?is).*\\.mtx(\\.gz)?");
  }

  @Override
  public Contents read(Source source) throws IOException {
    source.requireNoName();
    try (Lines lines = new Lines(source)) {
      if (!lines.nextLine('\0') || !BANNER.matcher(lines.word()).lookingAt()) {
        throw lines.refusal(
            "the banner is missing. Add one, such as %%MatrixMarket matrix coordinate real general");
      }
      return new Contents(new Body(source, lines).read(), "");
    }
  }

  /** What follows the first word of the banner. */
  private static final class Body {
    private final Source source;
    private final Lines lines;
    private final boolean vector;
    private final boolean coordinate;
    private final String kind;
    private final Field field;

    /** The factors of the entry above the diagonal, in its two parts; 0 without a symmetry. */
    private final int realSign;

    private final int imaginarySign;

    private double re;
    private double im;

    Body(Source source, Lines lines) {
      this.source = source;
      this.lines = lines;
      vector = keyword("matrix", "vector").equals("vector");
      coordinate = keyword("coordinate", "array").equals("coordinate");
      kind = keyword("real", "double", "complex", "integer", "unsigned-integer", "pattern");
      field = kind.equals("complex") ? Field.COMPLEX : Field.REAL;
      String symmetry = keyword("general", "symmetric", "skew-symmetric", "hermitian");
      realSign = symmetry.equals("general") ? 0 : symmetry.equals("skew-symmetric") ? -1 : 1;
      imaginarySign = symmetry.equals("hermitian") ? -1 : realSign;
      if (kind.equals("pattern") && !coordinate) {
        throw lines.refusal("a pattern needs the coordinate format, not array.");
      }
    }

    private String keyword(String... allowed) {
      String word = lines.nextWord('%') ? lines.word().toLowerCase(Locale.ROOT) : "";
      if (!List.of(allowed).contains(word)) {
        String list = String.join(", ", allowed);
        throw lines.refusal(
            "the banner has %s where one of %s belongs.", Wording.quote(word), list);
      }
      return word;
    }

    Entries read() throws IOException {
      long rows = nextLine().whole();
      long columns = vector ? 1 : nextWord().whole();
      long stored = coordinate ? nextWord().whole() : 0;
      endOfLine();
      if (realSign != 0 && rows != columns) {
        throw lines.refusal("a matrix with a symmetry is square, not %sx%s.", rows, columns);
      }
      // An entry takes two bytes or more, and a file with a symmetry holds about half of them.
      if ((coordinate ? (double) stored : (rows - 1.0) * (double) columns)
          > (double) source.mostBytes()) {
        throw new EOFException();
      }
      Entries entries = coordinate ? sparse(rows, columns, stored) : dense(rows, columns);
      if (lines.nextLine('%')) {
        throw lines.refusal(
            "there are more entries than the size line announces. Correct that line.");
      }
      return entries;
    }

    private Dense dense(long rows, long columns) throws IOException {
      Dense dense = Dense.zeros(source.label(), field, rows, columns);
      for (int j = 0; j < columns && rows > 0; j++) {
        for (int i = realSign == 0 ? 0 : realSign < 0 ? j + 1 : j; i < rows; i++) {
          readValue(nextLine().real());
          if (realSign != 0) {
            dense.set(j, i, realSign * re, imaginarySign * im);
          }
          dense.set(i, j, re, im);
        }
      }
      return dense;
    }

    private Sparse sparse(long rows, long columns, long count) throws IOException {
      Capacity.length(source.label(), (double) Math.max(rows, columns));
      Triplets triplets = new Triplets(source.label(), field);
      triplets.reserve(realSign == 0 ? count : 2 * count);
      int side = 0;
      for (long k = 0; k < count; k++) {
        int i = index(nextLine().whole(), rows, "row");
        int j = vector ? 0 : index(nextWord().whole(), columns, "column");
        readValue(kind.equals("pattern") ? 1 : nextWord().real());
        triplets.add(i, j, re, im);
        if (realSign != 0 && i != j) {
          if (side == Integer.signum(j - i)) {
            throw lines.refusal(
                "there are entries on both sides of the diagonal, though a symmetry stores one. If the file has them all, write 'general' in the banner.");
          }
          side = Integer.signum(i - j);
          triplets.add(j, i, realSign * re, imaginarySign * im);
        }
      }
      return triplets.toSparse(rows, columns);
    }

    private int index(long counted, long bound, String axis) {
      if (counted < 1 || counted > bound) {
        throw lines.refusal("there is no %s %s: they count from 1 to %s.", axis, counted, bound);
      }
      return (int) counted - 1;
    }

    /** Reads the rest of an entry, given its real part. */
    private void readValue(double real) {
      re = real;
      im = field == Field.COMPLEX ? nextWord().real() : 0;
      endOfLine();
    }

    private Lines nextLine() throws IOException {
      if (!lines.nextLine('%')) {
        throw new EOFException();
      }
      return lines;
    }

    private Lines nextWord() {
      if (!lines.nextWord('%')) {
        throw lines.refusal("the line has fewer numbers than the banner on line 1 calls for.");
      }
      return lines;
    }

    private void endOfLine() {
      if (lines.nextWord('%')) {
        throw lines.refusal("the line has more numbers than the banner on line 1 calls for.");
      }
    }
  }

  /** Writes a vector or matrix: a sparse one as coordinates, a dense one as an array. */
  @Override
  public void write(String subject, Contents contents, Path file, OutputStream stream)
      throws IOException {
    Entries entries = contents.entries();
    int width = entries.field().width();
    try (Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8))) {
      out.write("%%MatrixMarket matrix " + (entries instanceof Sparse ? "coordinate" : "array"));
      out.write(width == 1 ? " real general\n" : " complex general\n");
      out.write(entries.rowCount() + " " + entries.columnCount());
      if (entries instanceof Sparse sparse) {
        out.write(" " + sparse.rows().length + "\n");
        for (int j = 0; j < entries.columnCount(); j++) {
          for (int k = sparse.starts()[j]; k < sparse.starts()[j + 1]; k++) {
            out.write(
                (sparse.rows()[k] + 1) + " " + (j + 1) + " " + line(sparse.values(), k, width));
          }
        }
      } else {
        out.write('\n');
        for (double[] strip : ((Dense) entries).strips()) {
          for (int k = 0; k < strip.length / width; k++) {
            out.write(line(strip, k, width));
          }
        }
      }
    }
  }

  private static String line(double[] values, int k, int width) {
    String re = NumberText.format(values[k * width]);
    return re + (width == 1 ? "\n" : " " + NumberText.format(values[2 * k + 1]) + "\n");
  }
}
