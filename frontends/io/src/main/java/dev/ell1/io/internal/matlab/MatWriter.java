package dev.ell1.io.internal.matlab;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.Entries;
import dev.ell1.io.internal.array.NumberOutput;
import dev.ell1.io.internal.array.Sparse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes uncompressed Level 5 files, which MATLAB, Octave, SciPy and R's R.matlab all read. */
record MatWriter(NumberOutput out) {
  private static final int TEXT_BYTES = 116;
  private static final int LONGEST_NAME = 63;

  /** Writes the array, and its right-hand side if it has one. A vector becomes a column. */
  static void write(String subject, Contents contents, OutputStream stream) throws IOException {
    MatWriter writer = new MatWriter(new NumberOutput(stream));
    String text = "MATLAB 5.0 MAT-file, written by ell1";
    // After the text come the offset of subsystem data, the version, and the mark of byte order.
    writer.out.putBytes(
        (text + " ".repeat(TEXT_BYTES - text.length()) + "\0".repeat(8) + "\0\1IM")
            .getBytes(StandardCharsets.US_ASCII));
    writer.variable(subject, identifier(contents.nameOrDefault()), contents.entries());
    if (contents.rightHandSide() != null) {
      writer.variable(
          subject, contents.nameOrDefault().equals("b") ? "rhs" : "b", contents.rightHandSide());
    }
    writer.out.flush();
  }

  private static String identifier(String name) {
    String word = name.replaceAll("\\W", "_").replaceFirst("^(?=[\\d_])", "x");
    return word.substring(0, Math.min(word.length(), LONGEST_NAME));
  }

  private void variable(String subject, String name, Entries entries) throws IOException {
    int[] shape = entries.shape().length < 2 ? new int[] {entries.rowCount(), 1} : entries.shape();
    Sparse sparse = entries instanceof Sparse matrix ? matrix : null;
    int parts = entries.field().width();
    long count = sparse == null ? entries.size() : sparse.rows().length;
    long length =
        element(2 * Integer.BYTES)
            + element(4L * shape.length)
            + element(name.length())
            + parts * element(8 * count)
            + (sparse == null ? 0 : element(4 * count) + element(4L * sparse.starts().length));
    check(
        length <= Integer.MAX_VALUE,
        "%s is too large for a .mat file, whose variables end at 2 GiB. Write .npy or .npz.",
        subject);
    out.putInts(Elements.MATRIX, (int) length);
    int flags =
        (sparse == null ? Level5.DOUBLE_CLASS : Level5.SPARSE_CLASS)
            | (parts == 1 ? 0 : Level5.COMPLEX_FLAG);
    // MATLAB refuses a sparse matrix with room for no entry.
    ints(Elements.UINT32, flags, sparse == null ? 0 : (int) Math.max(1, count));
    ints(Elements.INT32, shape);
    out.putInts(Elements.INT8, name.length());
    out.putBytes(
        Arrays.copyOf(
            name.getBytes(StandardCharsets.US_ASCII), (int) Elements.padded(name.length())));
    if (sparse != null) {
      ints(Elements.INT32, sparse.rows());
      ints(Elements.INT32, sparse.starts());
    }
    for (int part = 0; part < parts; part++) {
      out.putInts(Elements.DOUBLE, (int) (8 * count));
      if (sparse == null) {
        out.putColumnMajorPart((Dense) entries, part);
      } else {
        out.putDoubles(sparse.values(), part, parts);
      }
    }
  }

  private static long element(long dataBytes) {
    return Elements.TAG_BYTES + Elements.padded(dataBytes);
  }

  private void ints(int type, int... values) throws IOException {
    out.putInts(type, Integer.BYTES * values.length);
    out.putInts(values);
    out.putInts(new int[values.length % 2]);
  }
}
