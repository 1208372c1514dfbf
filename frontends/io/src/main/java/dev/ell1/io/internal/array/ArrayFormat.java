package dev.ell1.io.internal.array;

import dev.ell1.io.FileFormat;
import dev.ell1.io.internal.source.Source;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** How one format is known, read and perhaps written. {@link FileFormat} lists them all. */
public abstract class ArrayFormat {
  /** What sets a format apart. */
  public enum Trait {
    /** It is text, which has at most two axes and may be gzipped. */
    TEXT,
    /** It has cells under the names of columns, and perhaps beside those of rows. */
    TABLE,
    /** It can leave out zeros. */
    SPARSE,
    /** It has a place for a right-hand side beside the matrix. */
    LABELS,
    /** It rounds to single precision. */
    SINGLE
  }

  public final String title;
  public final Set<Trait> traits;

  /** The extensions under which it is written, or none if it is only read. */
  public final List<String> extensions;

  protected ArrayFormat(String title, List<String> extensions, Trait... traits) {
    this.title = title;
    this.extensions = extensions;
    this.traits = Set.of(traits);
  }

  /** Returns true for a file of this format that no earlier format of the list has claimed. */
  public abstract boolean recognises(Source source) throws IOException;

  public abstract Contents read(Source source) throws IOException;

  /** Writes an array, which messages call by the subject, to the stream that becomes the file. */
  public void write(String subject, Contents contents, Path file, OutputStream out)
      throws IOException {
    throw new UnsupportedOperationException(title + " is only read.");
  }
}
