package dev.ell1.io.internal.array;

import com.google.common.primitives.UnsignedLong;
import com.twelvemonkeys.imageio.metadata.tiff.Half;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The binary encodings of one real number. */
public enum NumberType {
  BOOLEAN(1),
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8),
  /** NumPy's long double, padded to 16 bytes: 80 bits on x86, IEEE binary128 elsewhere. */
  FLOAT128(16);

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  /** Returns the type of a size and of NumPy's kind: b, i, u, or f or c for floating point. */
  public static NumberType of(char kind, int bytes) {
    String name = kind == 'i' ? "INT" : kind == 'u' ? "UINT" : "FLOAT";
    return kind == 'b' ? BOOLEAN : valueOf(name + Byte.SIZE * bytes);
  }

  public int bytes() {
    return bytes;
  }

  /** Decodes the first numbers of a buffer, rounding to nearest those that a double cannot hold. */
  void decode(ByteBuffer from, double[] to, int offset, int count) {
    if (this == FLOAT64) {
      from.asDoubleBuffer().get(to, offset, count);
    } else if (this == FLOAT32) {
      for (int i = 0; i < count; i++) {
        to[offset + i] = from.getFloat(4 * i);
      }
    } else {
      for (int i = 0; i < count; i++) {
        to[offset + i] = decode(from, i * bytes);
      }
    }
  }

  private double decode(ByteBuffer from, int at) {
    return switch (this) {
      case BOOLEAN -> from.get(at) == 0 ? 0 : 1;
      case INT8 -> from.get(at);
      case UINT8 -> Byte.toUnsignedInt(from.get(at));
      case INT16 -> from.getShort(at);
      case UINT16 -> from.getChar(at);
      case INT32 -> from.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(from.getInt(at));
      case INT64 -> (double) from.getLong(at);
      case UINT64 -> UnsignedLong.fromLongBits(from.getLong(at)).doubleValue();
      case FLOAT16 -> Half.shortBitsToFloat(from.getShort(at));
      case FLOAT32 -> from.getFloat(at);
      case FLOAT64 -> from.getDouble(at);
      case FLOAT128 -> extended(from, at);
    };
  }

  /** Decodes x86's 80 bits: 64 of significand with its leading 1 written out, then the exponent. */
  private static double extended(ByteBuffer from, int at) {
    long significand = from.getLong(at);
    int top = from.getChar(at + 8);
    int exponent = top & 0x7fff;
    if (from.order() != ByteOrder.LITTLE_ENDIAN || (exponent != 0) != (significand < 0)) {
      throw new ArithmeticException("not the long double of x86");
    }
    double size =
        exponent != 0x7fff
            ? Math.scalb(
                UnsignedLong.fromLongBits(significand).doubleValue(), exponent - 16383 - 63)
            : (significand << 1) == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    return top >= 0x8000 ? -size : size;
  }
}
