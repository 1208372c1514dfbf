package dev.ell1.io.internal.numpy;

import com.google.common.primitives.Ints;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.NumberInput;
import dev.ell1.io.internal.array.NumberType;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.linear.Field;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The header of an .npy file, versions 1 to 3, as numpy.lib.format describes it. */
final class NpyHeader {
  static final String MAGIC = "\u0093NUMPY";

  /** NumPy itself refuses headers over 10,000 bytes unless told otherwise. */
  private static final int LONGEST = 1 << 20;

  private static final int ALIGNMENT = 64;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([<>|=]?)(\\w+)[^'\"]*['\"]|\\[)");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");

  /** NumPy's code for the type, such as f8, or V for records. */
  final String code;

  final ByteOrder order;
  final boolean columnMajor;
  final long[] shape;

  /** The bytes before the data. */
  final int length;

  NpyHeader(NamedFile source, InputStream in) throws IOException {
    ByteBuffer start = NumberInput.bytes(in, MAGIC.length() + 2, ByteOrder.LITTLE_ENDIAN);
    if (!latin(start).startsWith(MAGIC)) {
      throw source.damaged("an array does not start as NumPy's do");
    }
    int version = start.get(MAGIC.length());
    if (version < 1 || version > 3) {
      throw source.refusal(
          "is in version " + version + " of NumPy's format, and ell1 reads 1 to 3.");
    }
    ByteBuffer size = NumberInput.bytes(in, version == 1 ? 2 : 4, ByteOrder.LITTLE_ENDIAN);
    int textLength = version == 1 ? size.getChar() : size.getInt();
    if (textLength < 0 || textLength > LONGEST) {
      throw source.damaged("its header has an impossible length");
    }
    String text = latin(NumberInput.bytes(in, textLength, ByteOrder.LITTLE_ENDIAN));
    Matcher type = TYPE.matcher(text);
    Matcher fortran = ORDER.matcher(text);
    Matcher sizes = SHAPE.matcher(text);
    if (!type.find() || !fortran.find() || !sizes.find()) {
      throw source.damaged("its header lacks the type, the order or the shape");
    }
    code = type.group(2) == null ? "V" : type.group(2);
    order = ">".equals(type.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    columnMajor = fortran.group(1).equals("True");
    shape = parseShape(source, sizes.group(1));
    length = start.capacity() + size.capacity() + textLength;
  }

  private static String latin(ByteBuffer bytes) {
    return StandardCharsets.ISO_8859_1.decode(bytes.duplicate()).toString();
  }

  private static long[] parseShape(NamedFile source, String tuple) {
    // Python 2 wrote an L after long integers.
    String[] words = tuple.replace('L', ' ').split(",", -1);
    int rank = words.length - (words[words.length - 1].isBlank() ? 1 : 0);
    try {
      return Arrays.stream(words, 0, rank).map(String::strip).mapToLong(Long::parseLong).toArray();
    } catch (NumberFormatException e) {
      throw source.damaged("its header gives the shape " + Wording.quote(tuple));
    }
  }

  Field field() {
    return code.startsWith("c") ? Field.COMPLEX : Field.REAL;
  }

  /** Returns the type of the real numbers or parts, or null if the array holds something else. */
  @Nullable NumberType type() {
    return switch (code) {
      case "b1" -> NumberType.BOOLEAN;
      case "i1" -> NumberType.INT8;
      case "u1" -> NumberType.UINT8;
      case "i2" -> NumberType.INT16;
      case "u2" -> NumberType.UINT16;
      case "i4" -> NumberType.INT32;
      case "u4" -> NumberType.UINT32;
      case "i8" -> NumberType.INT64;
      case "u8" -> NumberType.UINT64;
      case "f2" -> NumberType.FLOAT16;
      case "f4", "c8" -> NumberType.FLOAT32;
      case "f8", "c16" -> NumberType.FLOAT64;
      case "f16", "c32" -> NumberType.FLOAT128;
      default -> null;
    };
  }

  /** Returns the shape of an array of numbers, or else what it holds. */
  String describe() {
    if (type() != null) {
      return Wording.shape(shape);
    }
    return switch (code.charAt(0)) {
      case 'O' -> "pickled Python objects";
      case 'S', 'U' -> "text";
      case 'V' -> "records";
      case 'M', 'm' -> "dates or times";
      default -> "values of type " + code;
    };
  }

  /** Returns the header, in version 1, of a row-major array. */
  static byte[] encode(String type, int... shape) {
    StringBuilder text = new StringBuilder("{'descr': '").append(type);
    text.append("', 'fortran_order': False, 'shape': (").append(Ints.join(", ", shape));
    text.append(shape.length == 1 ? ",), }" : "), }");
    int before = MAGIC.length() + 4;
    text.append(" ".repeat(ALIGNMENT - 1 - (before + text.length()) % ALIGNMENT)).append('\n');
    char[] versionAndLength = {1, 0, (char) (text.length() & 0xff), (char) (text.length() >> 8)};
    return text.insert(0, versionAndLength)
        .insert(0, MAGIC)
        .toString()
        .getBytes(StandardCharsets.ISO_8859_1);
  }
}
