package dev.ell1.io.internal.matlab;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.Entries;
import dev.ell1.io.internal.array.NumberInput;
import dev.ell1.io.internal.array.Sparse;
import dev.ell1.io.internal.array.SparseParts;
import dev.ell1.io.internal.array.Variable;
import dev.ell1.io.internal.source.Source;
import dev.ell1.linear.Field;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Reads Level 5 files: those of MATLAB 5 to 7, and of scipy.io.savemat. */
record Level5(Source source, List<Variable> variables) {
  static final int VERSION_OFFSET = 124;
  static final int SPARSE_CLASS = 5;
  static final int DOUBLE_CLASS = 6;
  static final int COMPLEX_FLAG = 0x800;

  private static final int HEADER_BYTES = 128;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int CHAR_CLASS = 4;
  private static final int UINT64_CLASS = 15;
  private static final int OPAQUE_CLASS = 17;
  private static final int LOGICAL_FLAG = 0x200;

  /** What every matrix starts with. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Header(int flags, int kind, long[] shape, String name) {
    static Header read(Elements in) throws IOException {
      int flags = in.nextBytes().getInt();
      int kind = flags & 0xff;
      // Strings, tables and other objects of the newer kind have no dimensions here.
      ByteBuffer sizes = kind == OPAQUE_CLASS ? ByteBuffer.allocate(0) : in.nextBytes();
      long[] shape = new long[sizes.remaining() / Integer.BYTES];
      Arrays.setAll(shape, axis -> Integer.toUnsignedLong(sizes.getInt()));
      return new Header(flags, kind, shape, in.nextText());
    }

    Field field() {
      return (flags & COMPLEX_FLAG) == 0 ? Field.REAL : Field.COMPLEX;
    }
  }

  static List<Variable> list(Source source) throws IOException {
    Level5 file = new Level5(source, new ArrayList<>());
    ByteOrder order =
        source.has(VERSION_OFFSET + 2, "IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    try (InputStream in = source.stream()) {
      in.skipNBytes(HEADER_BYTES);
      for (long offset = HEADER_BYTES; offset + Elements.TAG_BYTES <= source.mostBytes(); ) {
        ByteBuffer tag = NumberInput.bytes(in, Elements.TAG_BYTES, order);
        int type = tag.getInt();
        long length = Integer.toUnsignedLong(tag.getInt());
        long start = offset;
        file.listVariable(() -> new Elements(source, order, start, type, length));
        if (type != Elements.MATRIX && type != Elements.COMPRESSED) {
          break;
        }
        offset += Elements.TAG_BYTES + length;
        in.skipNBytes(length);
      }
    }
    return file.variables;
  }

  /** Lists a top-level variable, which the opener opens anew for each matrix that is loaded. */
  private void listVariable(IOSupplier<Elements> opener) {
    try (Elements in = opener.get()) {
      listMatrix(opener, in, null, 0);
    } catch (IOException | RuntimeException e) {
      variables.add(Variable.damaged("?", e));
    }
  }

  /** Lists the next matrix under the given name or else its own. Returns the position after it. */
  private long listMatrix(
      IOSupplier<Elements> opener, Elements in, @Nullable String path, int depth)
      throws IOException {
    long start = in.end();
    long after = in.enterMatrix();
    if (in.length() == 0) {
      return after;
    }
    Header header = Header.read(in);
    String name = path == null ? header.name : path;
    if (name.isEmpty()) {
      // MATLAB keeps the data of objects in a variable without a name.
      return after;
    } else if (header.kind >= SPARSE_CLASS && header.kind <= UINT64_CLASS) {
      String about = Wording.shape(header.shape) + (header.kind == SPARSE_CLASS ? ", sparse" : "");
      variables.add(new Variable(name, about, subject -> load(subject, opener, start)));
      return after;
    }
    String about =
        switch (header.kind) {
          case CELL_CLASS -> "a cell array";
          case STRUCT_CLASS -> Dense.size(header.shape) == 1 ? "a struct" : "a struct array";
          case CHAR_CLASS -> "text";
          default -> "an object";
        };
    variables.add(new Variable(name, about, null));
    if (about.equals("a struct") && depth < Variable.DEEPEST) {
      for (String field : fieldNames(in)) {
        in.seek(listMatrix(opener, in, name + "." + field, depth + 1));
      }
    }
    return after;
  }

  private List<String> fieldNames(Elements in) throws IOException {
    ByteBuffer widthBytes = in.nextBytes();
    int width = widthBytes.remaining() < Integer.BYTES ? 0 : widthBytes.getInt();
    byte[] names = in.nextBytes().array();
    List<String> fields = new ArrayList<>();
    for (int at = 0; width > 0 && width <= names.length - at; at += width) {
      String padded = new String(names, at, width, StandardCharsets.UTF_8) + '\0';
      fields.add(padded.substring(0, padded.indexOf('\0')));
    }
    return fields;
  }

  private Entries load(String subject, IOSupplier<Elements> opener, long start) throws IOException {
    try (Elements in = opener.get()) {
      in.seek(start);
      in.enterMatrix();
      Header header = Header.read(in);
      Entries entries =
          header.kind == SPARSE_CLASS ? sparse(subject, header, in) : dense(subject, header, in);
      in.verify();
      return entries;
    }
  }

  private Dense dense(String subject, Header header, Elements in) throws IOException {
    nextPart(header, in);
    Dense dense = Dense.zeros(subject, header.field(), header.shape);
    in.readPart(dense, 0);
    if (header.field() == Field.COMPLEX) {
      nextPart(header, in);
      in.readPart(dense, 1);
    }
    return dense;
  }

  private void nextPart(Header header, Elements in) throws IOException {
    in.next();
    boolean fits = (double) in.length() == Dense.size(header.shape) * in.numberType().bytes();
    source.expect(fits, "a variable has another number of values than its size says");
  }

  private Sparse sparse(String subject, Header header, Elements in) throws IOException {
    source.expect(header.shape.length == 2, "a sparse matrix has not two axes");
    double[] rows = in.nextValues(subject, 0);
    double[] starts = in.nextValues(subject, 0);
    // MATLAB tags the bytes of a logical sparse matrix as doubles.
    boolean logical = (header.flags & LOGICAL_FLAG) != 0;
    double[] values = in.nextValues(subject, logical ? starts[starts.length - 1] : 0);
    if (header.field() == Field.COMPLEX) {
      double[][] parts = {values, in.nextValues(subject, 0)};
      source.expect(parts[1].length == values.length, "a sparse matrix lacks imaginary parts");
      values = Dense.ofColumns(Field.REAL, parts).flatten(subject);
    }
    return new SparseParts(
            source, header.field(), (double) header.shape[0], (double) header.shape[1], values)
        .compressed(starts, rows, false, 1, 1);
  }
}
