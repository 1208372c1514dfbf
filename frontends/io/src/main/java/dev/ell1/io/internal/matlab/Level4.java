package dev.ell1.io.internal.matlab;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.Entries;
import dev.ell1.io.internal.array.NumberInput;
import dev.ell1.io.internal.array.NumberType;
import dev.ell1.io.internal.array.Sparse;
import dev.ell1.io.internal.array.SparseParts;
import dev.ell1.io.internal.array.Variable;
import dev.ell1.io.internal.source.Source;
import dev.ell1.linear.Field;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The header of a matrix in a Level 4 file.
 *
 * @param kind the decimal digits MOPT: machine, 0, precision and type
 */
record Level4(ByteOrder order, int kind, int rows, int columns, int imaginary, int nameLength) {
  private static final int HEADER_BYTES = 20;
  private static final int LONGEST_NAME = 4096;
  private static final int TEXT = 1;
  private static final int SPARSE = 2;
  private static final List<NumberType> PRECISIONS =
      List.of(
          NumberType.FLOAT64,
          NumberType.FLOAT32,
          NumberType.INT32,
          NumberType.INT16,
          NumberType.UINT16,
          NumberType.UINT8);

  private static @Nullable Level4 parse(byte[] bytes) {
    for (int machine = 0; machine < 2 && bytes.length >= HEADER_BYTES; machine++) {
      ByteOrder order = machine == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      ByteBuffer in = ByteBuffer.wrap(bytes).order(order);
      Level4 header =
          new Level4(order, in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt());
      if (header.isSound(machine)) {
        return header;
      }
    }
    return null;
  }

  private boolean isSound(int machine) {
    return kind >= 0
        && kind / 100 == 10 * machine
        && kind / 10 % 10 < PRECISIONS.size()
        && kind % 10 <= SPARSE
        && rows >= 0
        && columns >= 0
        && (imaginary == 0 || imaginary == 1)
        && nameLength > 0
        && nameLength <= LONGEST_NAME;
  }

  static boolean recognises(byte[] head) {
    return parse(head) != null;
  }

  static List<Variable> list(Source source) throws IOException {
    List<Variable> variables = new ArrayList<>();
    try (InputStream in = source.stream()) {
      for (long offset = 0; offset < source.mostBytes(); ) {
        Level4 header = parse(in.readNBytes(HEADER_BYTES));
        if (header == null) {
          variables.add(Variable.damaged("?", source.damaged("a variable has a broken header")));
          break;
        }
        String name =
            new String(in.readNBytes(header.nameLength), StandardCharsets.ISO_8859_1).trim();
        long start = offset + HEADER_BYTES + header.nameLength;
        double bytes =
            (double) header.rows * header.columns * (1 + header.imaginary) * header.type().bytes();
        if (start + bytes > source.mostBytes()) {
          variables.add(Variable.damaged(name, new EOFException()));
          break;
        }
        variables.add(header.variable(source, name, start));
        in.skipNBytes((long) bytes);
        offset = start + (long) bytes;
      }
    }
    return variables;
  }

  private NumberType type() {
    return PRECISIONS.get(kind / 10 % 10);
  }

  private Variable variable(Source source, String name, long start) {
    if (kind % 10 == TEXT) {
      return new Variable(name, "text", null);
    }
    String about = kind % 10 == SPARSE ? "sparse" : Wording.shape(rows, columns);
    return new Variable(name, about, subject -> load(source, subject, start));
  }

  private Entries load(Source source, String subject, long start) throws IOException {
    boolean sparse = kind % 10 == SPARSE;
    Field field = imaginary == 0 || sparse ? Field.REAL : Field.COMPLEX;
    Dense dense = Dense.zeros(subject, field, rows, columns);
    try (InputStream in = source.stream()) {
      in.skipNBytes(start);
      for (int part = 0; part < field.width(); part++) {
        new NumberInput(in, type(), order).readColumnMajor(dense, part, 1);
      }
    }
    return sparse ? sparse(source, dense) : dense;
  }

  /** A row has a row and a column from 1, and one or two parts. The last has the size instead. */
  private Sparse sparse(Source source, Dense table) {
    source.expect(columns == 3 || columns == 4, "a sparse matrix has not three or four columns");
    Field field = columns == 3 ? Field.REAL : Field.COMPLEX;
    int count = rows - 1;
    double[] parts = table.columns(IntStream.range(2, columns).toArray()).flatten(source.label());
    IntFunction<double[]> indices =
        j -> Arrays.stream(table.column(j), 0, count).map(index -> index - 1).toArray();
    double[] values = Arrays.copyOf(parts, field.length(count));
    return new SparseParts(source, field, table.column(0)[count], table.column(1)[count], values)
        .coordinates(indices.apply(0), indices.apply(1));
  }
}
