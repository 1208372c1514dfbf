package dev.ell1.io.internal.source;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.Charsets;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/** One read of one file: gives its bytes, unpacked if gzipped, and words the messages about it. */
public final class Source implements Closeable {
  /** Hears how many of the file's bytes have been read. */
  public interface Meter {
    void report(String file, long done, long total);
  }

  /** Deflate packs at most 258 bytes into two bits (RFC 1951). */
  public static final int BEST_DEFLATE_RATIO = 1032;

  private static final int HEAD_BYTES = 1 << 16;
  private static final int REPORT_EVERY = 1 << 20;

  private final String label;
  private final Path path;
  private final boolean spooled;
  private final @Nullable String name;
  private final Charset encoding;
  private final Consumer<String> notes;
  private final Meter meter;
  private final long size;
  private final boolean gzipped;
  private final byte[] head;
  private final Set<String> noted = new HashSet<>();
  private String lineWord = "line";
  private long done;
  private long reported;

  private Source(
      Path file,
      Path path,
      @Nullable String name,
      Charset encoding,
      Consumer<String> notes,
      Meter meter)
      throws IOException {
    this.label = file.toString();
    this.path = path;
    this.spooled = !path.equals(file);
    this.name = name;
    this.encoding = encoding;
    this.notes = notes;
    this.meter = meter;
    this.size = Files.size(path);
    byte[] first = headOf(new FileInputStream(path.toFile()));
    // Raw numbers, as in a .cfl file, may start with any bytes.
    this.gzipped =
        first.length > 2
            && first[0] == 0x1f
            && first[1] == (byte) 0x8b
            && !label.toLowerCase(Locale.ROOT).endsWith(".cfl");
    this.head = gzipped ? headOf(new GZIPInputStream(new FileInputStream(path.toFile()))) : first;
  }

  /** Opens a file. A pipe is copied to a temporary file first, since readers look ahead. */
  public static Source open(
      Path file, @Nullable String name, Charset encoding, Consumer<String> notes, Meter meter)
      throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a file in it.");
    }
    if (!Files.isReadable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    if (Files.isRegularFile(file)) {
      return new Source(file, file, name, encoding, notes, meter);
    }
    Path copy = TemporaryFiles.track(Files.createTempFile("ell1-", ".in"));
    try (InputStream in = new FileInputStream(file.toFile());
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
      out.flush();
      return new Source(file, copy, name, encoding, notes, meter);
    } catch (IOException e) {
      TemporaryFiles.delete(copy);
      throw e;
    }
  }

  private static byte[] headOf(InputStream stream) throws IOException {
    try (stream) {
      byte[] bytes = new byte[HEAD_BYTES];
      return Arrays.copyOf(bytes, stream.readNBytes(bytes, 0, bytes.length));
    }
  }

  /** Returns the file as the user named it. */
  public String label() {
    return label;
  }

  /** Returns a regular file that holds the bytes, for readers that seek. */
  public Path path() {
    return path;
  }

  /** Returns the variable, sheet or column that the user asked for. */
  public @Nullable String name() {
    return name;
  }

  /** Opens the content as text. Bytes that its encoding does not have end the read. */
  public Reader text() throws IOException {
    return decoded(stream(), CodingErrorAction.REPORT);
  }

  /** Returns the {@link #head()} as text, whatever its bytes are. */
  public String headText() throws IOException {
    return IOUtils.toString(decoded(new ByteArrayInputStream(head), CodingErrorAction.REPLACE));
  }

  /** Goes by the byte-order mark, or else by the user's word, or else reads UTF-8. */
  private Reader decoded(InputStream bytes, CodingErrorAction onFault) throws IOException {
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(new BufferedInputStream(bytes, HEAD_BYTES))
            .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
            .get();
    Charset charset = Charsets.toCharset(in.getBOMCharsetName(), encoding);
    return new InputStreamReader(
        in, charset.newDecoder().onMalformedInput(onFault).onUnmappableCharacter(onFault));
  }

  /** Returns the first 64 KiB of the content. */
  public byte[] head() {
    return head;
  }

  /** Returns true if the content has these bytes, given as Latin-1 text, at the offset. */
  public boolean has(int offset, String magic) {
    for (int i = 0; i < magic.length(); i++) {
      if (offset + i >= head.length || head[offset + i] != (byte) magic.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Refuses gzip, for formats whose readers seek. */
  public void requireUnpacked() {
    if (gzipped) {
      throw refusal("is gzipped, which its format does not allow. Unpack it with gunzip.");
    }
  }

  /** Unpacks a gzipped file to its end, which fails if it is cut short. */
  public void requireWhole() throws IOException {
    if (gzipped) {
      try (InputStream in = stream()) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  /** Returns a bound on the length of the content, to hold a header's claims against. */
  public long mostBytes() {
    return gzipped ? size * BEST_DEFLATE_RATIO : size;
  }

  /** Opens the content from its start. */
  public InputStream stream() throws IOException {
    done = 0;
    InputStream raw = metered(new FileInputStream(path.toFile()), 1);
    return gzipped ? new GZIPInputStream(raw, HEAD_BYTES) : raw;
  }

  /** Counts each byte read from a stream as the given number of bytes of the file. */
  public InputStream metered(InputStream stream, double weight) {
    return new FilterInputStream(stream) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        done += (long) (weight * Math.max(count, 0));
        if (done >= reported + REPORT_EVERY && done < size) {
          reported = done;
          meter.report(label, done, size);
        }
        return count;
      }
    };
  }

  /** Tells the user of a choice made, once. */
  public void note(String sentence) {
    if (noted.add(sentence)) {
      notes.accept(label + ": " + sentence);
    }
  }

  /** Returns a refusal whose sentence has the file as its subject. */
  public BadInputException refusal(String predicate) {
    return new BadInputException(label + " " + predicate);
  }

  /** Makes messages speak of rows rather than lines, as suits a worksheet. */
  public void speakOfRows() {
    lineWord = "row";
  }

  /** Returns "line", or "row" for a worksheet. */
  public String lineWord() {
    return lineWord;
  }

  /** Returns "line 3", or "row 3" for a worksheet. */
  public String line(long number) {
    return lineWord + " " + number;
  }

  /** Returns a refusal of one line. */
  public BadInputException refusal(long line, String sentence) {
    return new BadInputException(label + ", " + line(line) + ": " + sentence);
  }

  /** Returns the refusal of a file that breaks its own format. */
  public BadInputException damaged(String reason) {
    return refusal("is damaged: " + reason + ". Save or copy it again.");
  }

  /** Refuses a name, for formats that hold one array. */
  public void requireNoName() {
    if (name != null) {
      throw refusal("holds one array, which has no name. Leave out ':" + name + "'.");
    }
  }

  /**
   * Returns the name that the user asked for, or else that of the only array.
   *
   * @param kind what the file's parts are called, such as "variable"
   * @param parts a description of each part, by name
   * @param usable the names of the parts that hold numbers
   */
  public String choose(String kind, Map<String, String> parts, List<String> usable) {
    if (name != null && parts.containsKey(name)) {
      return name;
    }
    if (parts.isEmpty()) {
      throw refusal("is empty: it holds no " + kind + ".");
    }
    List<String> listed = new ArrayList<>();
    parts.forEach((key, about) -> listed.add(about.isEmpty() ? key : key + " (" + about + ")"));
    String list = Wording.list(listed);
    if (name == null && usable.size() == 1) {
      if (parts.size() > 1) {
        note(
            "read "
                + Wording.quote(usable.get(0))
                + ", the only array of numbers among "
                + list
                + ".");
      }
      return usable.get(0);
    }
    if (name != null) {
      throw refusal("has no " + kind + " '" + name + "'. It holds " + list + ".");
    }
    if (usable.isEmpty()) {
      throw refusal("holds no array of numbers, only " + list + ".");
    }
    throw refusal(
        "holds several %ss: %s. Name one, as in %s:%s".formatted(kind, list, label, usable.get(0)));
  }

  /** Turns a failure to read a file into a refusal. */
  public static BadInputException explain(Path file, IOException failure) {
    String predicate;
    if (failure instanceof NoSuchFileException) {
      predicate =
          "does not exist"
              + (file.isAbsolute() ? "." : " in " + Path.of("").toAbsolutePath() + ".");
    } else if (failure instanceof AccessDeniedException) {
      predicate = "cannot be read: permission denied.";
    } else if (failure instanceof CharacterCodingException) {
      predicate =
          "is not in UTF-8, or in the encoding that was named. Save it as UTF-8, or name its"
              + " encoding: --encoding windows-1252 for Western Europe, windows-1250, Shift_JIS, ...";
    } else if (failure instanceof EOFException) {
      predicate = "is cut short: it ends before its data do. Save or copy it again.";
    } else {
      predicate = "is damaged or cannot be read: " + failure.getMessage() + ".";
    }
    return new BadInputException(file + " " + predicate, failure);
  }

  @Override
  public void close() throws IOException {
    if (spooled) {
      TemporaryFiles.delete(path);
    }
    meter.report(label, size, size);
  }
}
