package dev.ell1.io;

import static dev.ell1.input.BadInputException.refusal;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.array.ArrayFormat.Trait;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.table.Table;
import java.io.File;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.output.ProxyOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes arrays in the formats of NumPy, SciPy, MATLAB, Matrix Market, LIBSVM, HDF5, BART
 * and spreadsheets. Reading goes by a file's content, writing by its extension.
 *
 * <p>Every failure, of the file system too, is a {@link BadInputException} that names the file.
 */
public final class ArrayFiles {
  private ArrayFiles() {}

  /** Reads FILE or FILE:NAME with the default options. */
  public static DataArray read(String fileAndName) {
    return read(fileAndName, ReadOptions.defaults());
  }

  /**
   * Reads FILE or FILE:NAME, where NAME picks a variable, a sheet or a column. A file of one array
   * needs no name, and the refusal of a file of several lists them.
   */
  public static DataArray read(String fileAndName, ReadOptions options) {
    return Readers.with(fileOf(fileAndName), nameOf(fileAndName), options, Readers::read);
  }

  /**
   * Reads FILE or FILE:NAME as columns whose cells may also be text or missing. The header, the row
   * names, the delimiter and the decimal mark are found as {@link #read} finds them. Any other real
   * vector or matrix is a table without names.
   */
  public static Table readTable(String fileAndName, ReadOptions options) {
    return read(fileAndName, options.withText()).toTable();
  }

  /** Reads a file of one array with the default options. */
  public static DataArray read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a file of one array. */
  public static DataArray read(Path file, ReadOptions options) {
    return Readers.with(file, null, options, Readers::read);
  }

  /** Returns the FILE of FILE:NAME. A colon within the name of an existing file is part of it. */
  public static Path fileOf(String fileAndName) {
    return path(fileAndName.substring(0, endOfFile(fileAndName)));
  }

  /**
   * Writes an array to the last bit, through a temporary file. The extension picks the format:
   * .npy, .npz, .mat, .mtx, .csv, .tsv or .txt, the last four also with .gz after them. A .cfl file
   * has single precision, and gets its .hdr file beside it.
   */
  public static void write(Path file, DataArray array) {
    write(file, array, note -> {});
  }

  /**
   * Does the same, and sends the listener a sentence for each thing that the format cannot keep.
   */
  public static void write(Path file, DataArray array, Consumer<String> notes) {
    write(file, array, notes, () -> false);
  }

  /** Returns the NAME of FILE:NAME, or null. */
  public static @Nullable String nameOf(String fileAndName) {
    int colon = endOfFile(fileAndName);
    return colon + 1 < fileAndName.length() ? fileAndName.substring(colon + 1) : null;
  }

  private static int endOfFile(String text) {
    for (int end = text.length(); end > 0; end = text.lastIndexOf(':', end - 1)) {
      if (new File(text.substring(0, end)).exists()) {
        return end;
      }
    }
    // No such file. The message should name what was meant, and a drive letter is no file.
    int colon = text.indexOf(':', 2);
    return colon < 0 ? text.length() : colon;
  }

  private static Path path(String text) {
    try {
      BadInputException.check(!text.isEmpty(), "The name of a file is empty.");
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          text + " cannot be the name of a file: " + e.getReason() + ".", e);
    }
  }

  /** Returns a file's name without .gz. */
  private static String unpacked(Path file) {
    return file.toString().replaceFirst("(?i)\\.gz$", "");
  }

  /** Returns the format that an extension picks, or refuses one that picks none. */
  static FileFormat formatOf(Path file) {
    boolean gzipped = !unpacked(file).equals(file.toString());
    for (FileFormat format : FileFormat.values()) {
      if (format.codec.extensions.contains(NamedFile.extension(unpacked(file)))
          && (format.is(Trait.TEXT) || !gzipped)) {
        return format;
      }
    }
    throw refusal(
        "%s has no extension that ell1 writes arrays in. Use %s or, perhaps with .gz after it, %s.",
        file, extensions(false), extensions(true));
  }

  private static String extensions(boolean text) {
    return Stream.of(FileFormat.values())
        .filter(format -> format.is(Trait.TEXT) == text)
        .flatMap(format -> format.codec.extensions.stream())
        .collect(Collectors.joining(", .", ".", ""));
  }

  /**
   * Does the same, and asks before each block of bytes whether to stop.
   *
   * @throws CancellationException if told to stop; the file is then as it was before
   */
  public static void write(
      Path file, DataArray array, Consumer<String> notes, BooleanSupplier cancelled) {
    FileFormat format = formatOf(file);
    Path plain = Path.of(unpacked(file));
    Contents contents = array.contents;
    if (format.is(Trait.TEXT) && array.shape().length > 2) {
      throw refusal(
          "%s is %s, but a .%s file has two axes. Write .npy or .mat.",
          array.source(), contents.entries().describe(), NamedFile.extension(unpacked(file)));
    }
    Outputs.write(
        file,
        out -> {
          OutputStream watched =
              new ProxyOutputStream(out) {
                @Override
                protected void beforeWrite(int count) {
                  if (cancelled.getAsBoolean()) {
                    throw new CancellationException("Cancelled while writing a file.");
                  }
                }
              };
          format.codec.write(
              array.source(),
              contents,
              plain,
              plain.equals(file) ? watched : new GZIPOutputStream(watched));
        });

    if (!format.is(Trait.TABLE) && !(array.rowNames().isEmpty() && array.columnNames().isEmpty())) {
      notes.accept(
          file + " has no place for the names of rows and columns. A .csv file keeps them.");
    }
    if (!format.is(Trait.SPARSE) && array.isSparse()) {
      notes.accept(file + " stores every zero. A .npz, .mat or .mtx file stays sparse.");
    }
    if (!format.is(Trait.LABELS) && array.rightHandSide().isPresent()) {
      notes.accept(
          file + " has no place for the labels. Convert FILE:b too, or write a .mat file.");
    }
    if (format.is(Trait.SINGLE) && !array.isFrom(format)) {
      notes.accept(file + " holds complex numbers in single precision, which is about 7 digits.");
    }
  }
}
