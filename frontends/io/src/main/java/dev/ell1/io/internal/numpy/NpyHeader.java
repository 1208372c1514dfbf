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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

  NpyHeader(NamedFile source, InputStream in) throws IOException {
    String start = latin(in, MAGIC.length() + 2);
    source.expect(start.startsWith(MAGIC), "an array does not start as NumPy's do");
    int version = start.charAt(MAGIC.length());
    source.require(
        version >= 1 && version <= 3,
        "is in version %s of NumPy's format, and ell1 reads 1 to 3.",
        version);
    ByteBuffer size = NumberInput.bytes(in, version == 1 ? 2 : 4, ByteOrder.LITTLE_ENDIAN);
    int length = version == 1 ? size.getChar() : size.getInt();
    source.expect(length >= 0 && length <= LONGEST, "its header has an impossible length");
    String text = latin(in, length);
    Matcher type = TYPE.matcher(text);
    Matcher fortran = ORDER.matcher(text);
    Matcher sizes = SHAPE.matcher(text);
    source.expect(type.find() && fortran.find() && sizes.find(), "its header is incomplete");
    code = type.group(2) == null ? "V" : type.group(2);
    order = ">".equals(type.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    columnMajor = fortran.group(1).equals("True");
    // Python 2 wrote an L after long integers.
    String tuple = sizes.group(1).replaceAll("[\\sL]|,\\s*$", "");
    shape =
        tuple.isEmpty()
            ? new long[0]
            : Stream.of(tuple.split(",", -1)).mapToLong(Long::parseLong).toArray();
  }

  private static String latin(InputStream in, int count) throws IOException {
    return new String(
        NumberInput.bytes(in, count, ByteOrder.LITTLE_ENDIAN).array(), StandardCharsets.ISO_8859_1);
  }

  Field field() {
    return code.startsWith("c") ? Field.COMPLEX : Field.REAL;
  }

  /** Returns the type of the real numbers or parts, or null if the array holds something else. */
  @Nullable NumberType type() {
    return code.matches("b1|[iu][1248]|f(?:[248]|16)|c(?:8|16|32)")
        ? NumberType.of(code.charAt(0), Integer.parseInt(code.substring(1)) / field().width())
        : null;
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
    String start = MAGIC + "\1\0" + (char) (text.length() & 0xff) + (char) (text.length() >> 8);
    return (start + text).getBytes(StandardCharsets.ISO_8859_1);
  }
}
