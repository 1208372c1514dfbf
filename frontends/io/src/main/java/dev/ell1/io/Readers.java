package dev.ell1.io;

import dev.ell1.input.BadInputException;
import dev.ell1.input.Message;
import dev.ell1.io.internal.array.ArrayFormat.Trait;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.bart.Cfl;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.source.TableHints;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** Opens a file, hands it to the first format that knows it, and words what goes wrong. */
final class Readers {

  private Readers() {}

  static <T> T with(
      Path file, @Nullable String name, ReadOptions options, IOFunction<Source, T> reading) {
    try (Source source = options.open(Cfl.dataOf(file), name)) {
      try {
        return reading.apply(source);
      } catch (Capacity.Exceeded e) {
        // More memory is no help to a file that is cut short.
        source.requireWhole();
        throw e;
      }
    } catch (IOException e) {
      throw explain(file, e);
    } catch (OutOfMemoryError e) {
      throw Capacity.exhausted(file.toString());
    }
  }

  static DataArray read(Source source) throws IOException {
    for (FileFormat format : FileFormat.values()) {
      if (!format.is(Trait.TEXT) && format.codec.recognises(source)) {
        return array(source, format, format.codec.read(source));
      }
    }
    ForeignFormats.refuse(source, source.headText());
    for (FileFormat format : FileFormat.values()) {
      if (format != FileFormat.TABLE && format.is(Trait.TEXT) && format.codec.recognises(source)) {
        return array(source, format, format.codec.read(source));
      }
    }
    try {
      Contents table = FileFormat.TABLE.codec.read(source);
      // Octave saves text by default, and MATLAB with -ascii.
      boolean matlab = !table.name().isEmpty() || NamedFile.extension(source.label()).equals("mat");
      return array(source, matlab ? FileFormat.MAT : FileFormat.TABLE, table);
    } catch (BadInputException e) {
      throw ForeignFormats.explain(source, source.headText(), e);
    }
  }

  private static DataArray array(Source source, FileFormat format, Contents contents) {
    return new DataArray(
        contents, source.label() + (source.name() == null ? "" : ":" + source.name()), format);
  }

  private static BadInputException explain(Path file, IOException failure) {
    Object predicate = "is damaged or cannot be read: " + failure.getMessage() + ".";
    if (failure instanceof NoSuchFileException) {
      predicate =
          "does not exist"
              + (file.isAbsolute() ? "." : " in " + Path.of("").toAbsolutePath() + ".");
    } else if (failure instanceof AccessDeniedException) {
      predicate = "cannot be read: permission denied.";
    } else if (failure instanceof CharacterCodingException) {
      predicate =
          Message.of(
              "is not in UTF-8, or in the encoding that was named. Save it as UTF-8, or name its"
                  + " encoding: %s for Western Europe, windows-1250, Shift_JIS, ...",
              TableHints.ENCODING.is("windows-1252"));
    } else if (failure instanceof EOFException) {
      predicate = "is cut short: it ends before its data do. Save or copy it again.";
    }
    return new BadInputException(Message.of("%s %s", file, predicate), failure);
  }
}
