package dev.ell1.io;

import dev.ell1.input.BadInputException;
import dev.ell1.input.Message;
import dev.ell1.io.internal.array.ArrayFormat.Trait;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.bart.Cfl;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.Hints;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.Source;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** Opens a file, hands it to the first format that knows it, and words what goes wrong. */
final class Readers {
  private Readers() {}

  static <T> T with(
      Path file, @Nullable String name, ReadOptions options, IOFunction<Source, T> reading) {
    try (Source source = new Source(Cfl.dataOf(file), name, options.hints)) {
      return reading.apply(source);
    } catch (CharacterCodingException e) {
      String fault =
          "%s is not in UTF-8, or in the encoding that was named. Save it as UTF-8, or name its encoding: %s for Western Europe, windows-1250, Shift_JIS, ...";
      throw new BadInputException(Message.of(fault, file, Hints.ENCODING.is("windows-1252")), e);
    } catch (EOFException e) {
      String fault = " is cut short: it ends before its data do. Save or copy it again.";
      throw new BadInputException(file + fault, e);
    } catch (IOException e) {
      throw new BadInputException(
          file + " is damaged or cannot be read: " + e.getMessage() + ".", e);
    } catch (OutOfMemoryError e) {
      throw Capacity.exhausted(file.toString());
    }
  }

  /** Returns a reading of a binary format, in which an index or a cast that fails means damage. */
  static <T> IOFunction<Source, T> binary(IOFunction<Source, T> reading) {
    return source -> {
      try {
        return reading.apply(source);
      } catch (BadInputException | CancellationException e) {
        throw e;
      } catch (RuntimeException e) {
        throw new IOException("its structure is cut short, broken or of an unknown kind", e);
      }
    };
  }

  static DataArray read(Source source) throws IOException {
    FileFormat format = formatOf(source);
    Contents contents;
    try {
      contents =
          format.is(Trait.TEXT)
              ? format.codec.read(source)
              : binary(format.codec::read).apply(source);
    } catch (BadInputException e) {
      throw format == FileFormat.TABLE ? ForeignFormats.explain(source, e) : e;
    }
    // Octave saves text by default, and MATLAB with -ascii.
    boolean matlab =
        !contents.name().isEmpty() || NamedFile.extension(source.label()).equals("mat");
    String words = source.label() + (source.name() == null ? "" : ":" + source.name());
    return new DataArray(
        contents, words, matlab && format == FileFormat.TABLE ? FileFormat.MAT : format);
  }

  private static FileFormat formatOf(Source source) throws IOException {
    for (FileFormat format : FileFormat.values()) {
      if (format.is(Trait.TEXT)) {
        ForeignFormats.refuse(source);
      }
      if (format.codec.recognises(source)) {
        return format;
      }
    }
    throw new AssertionError("A table takes any text.");
  }
}
