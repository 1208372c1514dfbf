package dev.ell1.io;

import static dev.ell1.input.BadInputException.refusal;

import dev.ell1.io.internal.array.ArrayFormat.Trait;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.source.NamedFile;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Hands an array to the format that a file's extension picks, and says what that loses. */
final class Writers {
  private Writers() {}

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

  static void write(Path file, DataArray array, Consumer<String> notes, BooleanSupplier cancelled) {
    FileFormat format = formatOf(file);
    Path plain = Path.of(unpacked(file));
    Contents contents = array.contents();
    if (format.is(Trait.TEXT) && array.shape().length > 2) {
      throw refusal(
          "%s is %s, but a .%s file has two axes. Write .npy or .mat.",
          array.source(), contents.entries().describe(), NamedFile.extension(unpacked(file)));
    }
    Outputs.write(
        file,
        out ->
            format.codec.write(
                array.source(),
                contents,
                plain,
                plain.equals(file) ? out : new GZIPOutputStream(out)),
        cancelled);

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
