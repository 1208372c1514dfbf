package dev.ell1.io.internal.numpy;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.NumberInput;
import dev.ell1.io.internal.array.NumberOutput;
import dev.ell1.io.internal.array.NumberType;
import dev.ell1.io.internal.source.Source;
import dev.ell1.linear.Field;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Reads and writes NumPy's file of one array. */
public final class Npy extends ArrayFormat {
  public Npy() {
    super(".npy", List.of("npy"));
  }

  @Override
  public boolean recognises(Source source) {
    return source.has(0, NpyHeader.MAGIC);
  }

  @Override
  public Contents read(Source source) throws IOException {
    source.requireNoName();
    try (InputStream in = source.stream()) {
      Dense array = read(source, source.label(), in, source.mostBytes());
      if (in.read() >= 0) {
        source.note("read the first array and left what follows it. Use numpy.savez for several.");
      }
      return new Contents(array, "");
    }
  }

  /** Reads an array from a stream that holds at most the given number of bytes. */
  static Dense read(Source source, String subject, InputStream in, long mostBytes)
      throws IOException {
    NpyHeader header = new NpyHeader(source, in);
    NumberType type = header.type();
    if (type == null) {
      throw BadInputException.refusal(
          "%s holds %s, not numbers. Save numpy.asarray(a, dtype=float), or a sparse matrix with scipy.sparse.save_npz.",
          subject, header.describe());
    }
    if (Dense.size(header.shape) * type.bytes() * header.field().width() > (double) mostBytes) {
      throw new EOFException();
    }
    Dense array = Dense.zeros(subject, header.field(), header.shape);
    NumberInput numbers = new NumberInput(in, type, header.order);
    try {
      if (header.columnMajor) {
        numbers.readColumnMajor(array);
      } else {
        numbers.readRowMajor(array);
      }
    } catch (ArithmeticException e) {
      throw new BadInputException(
          subject + " holds long doubles of a kind other than x86's. Save a.astype(float).", e);
    }
    return array;
  }

  @Override
  public void write(String subject, Contents contents, Path file, OutputStream out)
      throws IOException {
    write(contents.entries().toDense(subject), out);
  }

  static void write(Dense array, OutputStream out) throws IOException {
    NumberOutput numbers = new NumberOutput(out);
    numbers.putBytes(NpyHeader.encode(array.field() == Field.REAL ? "<f8" : "<c16", array.shape()));
    numbers.putRowMajor(array);
    numbers.flush();
  }
}
