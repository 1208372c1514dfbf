package dev.ell1.io.internal.matlab;

import com.google.common.io.CountingInputStream;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.NumberInput;
import dev.ell1.io.internal.array.NumberType;
import dev.ell1.io.internal.source.Source;
import dev.ell1.linear.Field;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.InflaterInputStream;

/**
 * The tagged data elements within one top-level variable of a Level 5 file, inflated if need be.
 */
final class Elements implements Closeable {
  static final int INT8 = 1;
  static final int INT32 = 5;
  static final int UINT32 = 6;
  static final int DOUBLE = 9;
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  static final int TAG_BYTES = 8;

  /** No name, list of field names or list of dimensions comes near this. */
  private static final int LONGEST_LABEL = 1 << 24;

  private final Source source;
  private final CountingInputStream in;
  private final ByteOrder order;
  private final long limit;
  private final boolean compressed;

  private int type;
  private long length;
  private long end;

  /** Opens the variable whose tag, with the given type and length, is at the offset. */
  Elements(Source source, ByteOrder order, long offset, int tag, long bytes) throws IOException {
    this.source = source;
    this.order = order;
    long available = Math.min(bytes, source.mostBytes() - offset - TAG_BYTES);
    compressed = tag == COMPRESSED;
    if (compressed && available < bytes) {
      throw new EOFException();
    }
    InputStream file = source.stream();
    file.skipNBytes(compressed ? offset + TAG_BYTES : offset);
    in =
        new CountingInputStream(
            compressed ? new InflaterInputStream(new BufferedInputStream(file, 1 << 16)) : file);
    limit = compressed ? available * Source.BEST_DEFLATE_RATIO : available + TAG_BYTES;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Moves on to the element at a position. */
  void seek(long target) throws IOException {
    source.expect(target >= in.getCount(), "a variable is longer than its tag says");
    in.skipNBytes(target - in.getCount());
    end = target;
  }

  /** Returns the position after the current element and its padding. */
  long end() {
    return end;
  }

  long length() {
    return length;
  }

  /** Passes over what is left of the current element, and reads the next one's tag. */
  void next() throws IOException {
    seek(end);
    int first = NumberInput.bytes(in, 4, order).getInt();
    // Up to four bytes of data may share eight with a short tag.
    boolean small = first >>> 16 != 0;
    type = first & 0xffff;
    length =
        small ? first >>> 16 : Integer.toUnsignedLong(NumberInput.bytes(in, 4, order).getInt());
    source.expect(!small || length <= 4, "a variable has a broken tag");
    end = in.getCount() + (small ? 4 : padded(length));
    if (type != MATRIX && in.getCount() + length > limit) {
      throw new EOFException();
    }
  }

  static long padded(long length) {
    return (length + 7) & ~7L;
  }

  /** Reads the tag of a matrix, whose parts then follow. Returns the position after the matrix. */
  long enterMatrix() throws IOException {
    next();
    source.expect(type == MATRIX, "something else stands where a variable should");
    long after = end;
    end = in.getCount();
    return after;
  }

  ByteBuffer nextBytes() throws IOException {
    next();
    source.expect(length <= LONGEST_LABEL, "a variable has a broken header");
    return NumberInput.bytes(in, (int) length, order);
  }

  String nextText() throws IOException {
    return new String(nextBytes().array(), StandardCharsets.UTF_8);
  }

  /** Returns the type of the current element, which may be narrower than its variable's class. */
  NumberType numberType() {
    return switch (type) {
      case INT8 -> NumberType.INT8;
      case 2 -> NumberType.UINT8;
      case 3 -> NumberType.INT16;
      case 4 -> NumberType.UINT16;
      case INT32 -> NumberType.INT32;
      case UINT32 -> NumberType.UINT32;
      case 7 -> NumberType.FLOAT32;
      case DOUBLE -> NumberType.FLOAT64;
      case 12 -> NumberType.INT64;
      case 13 -> NumberType.UINT64;
      default -> throw source.damaged("a variable has numbers of the unknown type " + type);
    };
  }

  /** Reads the current element as the real (0) or imaginary (1) parts of an array. */
  void readPart(Dense to, int part) throws IOException {
    new NumberInput(in, numberType(), order).readColumnMajor(to, part, 1);
  }

  /** Reads the next element as numbers. If it is shorter than so many, they are bytes. */
  double[] nextValues(String subject, double leastCount) throws IOException {
    next();
    NumberType as = length < numberType().bytes() * leastCount ? NumberType.BOOLEAN : numberType();
    double[] values = Dense.zeros(subject, Field.REAL, length / as.bytes()).strips()[0];
    new NumberInput(in, as, order).read(values, values.length);
    return values;
  }

  /** Inflates the rest, since the checksum of a compressed variable comes last. */
  void verify() throws IOException {
    if (compressed) {
      in.transferTo(OutputStream.nullOutputStream());
    }
  }
}
