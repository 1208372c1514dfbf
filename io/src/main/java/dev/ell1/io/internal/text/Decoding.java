package dev.ell1.io.internal.text;

import dev.ell1.io.internal.source.Source;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * How a file's bytes become text.
 *
 * @param markLength the length of the byte-order mark, or 0
 * @param guessed true for a legacy code page, which the file does not name
 */
public record Decoding(Charset charset, int markLength, boolean guessed) {
  public static final Decoding LEGACY = new Decoding(Charset.forName("windows-1252"), 0, true);

  private static final String UTF8_MARK = "\u00ef\u00bb\u00bf";

  /** Goes by the byte-order mark, or else by the user's word, or else by the first bytes. */
  public static Decoding of(Source source) {
    if (source.has(0, UTF8_MARK)) {
      // A program that does not know marks keeps the old one and adds its own.
      return new Decoding(StandardCharsets.UTF_8, source.has(3, UTF8_MARK) ? 6 : 3, false);
    } else if (source.has(0, "\u00ff\u00fe\0\0")) {
      return new Decoding(Charset.forName("UTF-32LE"), 4, false);
    } else if (source.has(0, "\0\0\u00fe\u00ff")) {
      return new Decoding(Charset.forName("UTF-32BE"), 4, false);
    } else if (source.has(0, "\u00ff\u00fe")) {
      return new Decoding(StandardCharsets.UTF_16LE, 2, false);
    } else if (source.has(0, "\u00fe\u00ff")) {
      return new Decoding(StandardCharsets.UTF_16BE, 2, false);
    }
    Charset given = source.encoding();
    byte[] head = source.head();
    if (given != null) {
      return new Decoding(given, 0, false);
    } else if (mostlyZero(head, 1) != mostlyZero(head, 0)) {
      return new Decoding(
          mostlyZero(head, 1) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 0, false);
    }
    boolean utf8 =
        !StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
            .isError();
    return utf8 ? new Decoding(StandardCharsets.UTF_8, 0, false) : LEGACY;
  }

  /** Returns true if UTF-8 was assumed only because the start of the file is ASCII. */
  public boolean mayBeLegacy(Source source) {
    return charset.equals(StandardCharsets.UTF_8)
        && markLength == 0
        && source.encoding() == null
        && head(source).chars().allMatch(c -> c < 0x80);
  }

  private static boolean mostlyZero(byte[] head, int first) {
    int zeros = 0;
    for (int i = first; i < head.length; i += 2) {
      zeros += head[i] == 0 ? 1 : 0;
    }
    return 4 * zeros > head.length;
  }

  /** Returns the start of the text. */
  public String head(Source source) {
    return new String(source.head(), markLength, source.head().length - markLength, charset);
  }

  /** Opens the text from its start. */
  public Reader open(Source source) throws IOException {
    InputStream in = new BufferedInputStream(source.stream(), 1 << 16);
    in.skipNBytes(markLength);
    return new InputStreamReader(in, charset);
  }
}
