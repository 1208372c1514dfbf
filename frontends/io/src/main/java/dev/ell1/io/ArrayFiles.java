package dev.ell1.io;

import dev.ell1.input.BadInputException;
import dev.ell1.table.Table;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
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

  /**
   * Does the same, and asks every 64 kB whether to stop.
   *
   * @throws CancellationException if told to stop; the file is then as it was before
   */
  public static void write(
      Path file, DataArray array, Consumer<String> notes, BooleanSupplier cancelled) {
    Writers.write(file, array, notes, cancelled);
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
}
