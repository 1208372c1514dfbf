package dev.ell1.io.internal.source;

import static com.google.common.io.Files.asByteSink;
import static com.google.common.io.Files.asByteSource;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.Charsets;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** One read of one file: its bytes, unpacked if they are gzipped, or its text. */
public final class Source extends NamedFile implements Closeable {

  /** Deflate packs at most 258 bytes into two bits (RFC 1951). */
  public static final int BEST_DEFLATE_RATIO = 1032;

  private static final int HEAD_BYTES = 1 << 16;
  private static final int REPORT_EVERY = 1 << 20;

  private final Path path;
  private final boolean spooled;
  private final Hints hints;

  private final long size;
  private final boolean gzipped;
  private final byte[] head;

  private @Nullable String headText;
  private long done;
  private long reported;

  /** Opens a file. A pipe is copied to a temporary file first, since readers look ahead. */
  public Source(Path file, @Nullable String name, Hints hints) throws IOException {
    super(file.toString(), name, hints.notes);
    String folder = file.isAbsolute() ? "" : " in " + Path.of("").toAbsolutePath();
    require(Files.exists(file), "does not exist%s.", folder);
    require(!Files.isDirectory(file), "is a folder. Name a file in it.");
    require(Files.isReadable(file), "cannot be read: permission denied.");
    this.hints = hints;
    spooled = !Files.isRegularFile(file);
    path = spooled ? TemporaryFiles.track(Files.createTempFile("ell1-", ".in")) : file;
    try {
      if (spooled) {
        asByteSource(file.toFile()).copyTo(asByteSink(path.toFile()));
      }
      size = Files.size(path);
      byte[] first = headOf(new FileInputStream(path.toFile()));
      // Raw numbers, as in a .cfl file, may start with any bytes.
      boolean magic = first.length > 2 && first[0] == 0x1f && first[1] == (byte) 0x8b;
      gzipped = magic && !extension(label()).equals("cfl");
      head = gzipped ? headOf(new GZIPInputStream(new FileInputStream(path.toFile()))) : first;
    } catch (IOException e) {
      if (spooled) {
        TemporaryFiles.delete(path);
      }
      throw e;
    }
  }

  private static byte[] headOf(InputStream stream) throws IOException {
    try (stream) {
      return stream.readNBytes(HEAD_BYTES);
    }
  }

  /** Returns a regular file that holds the bytes, for readers that seek. */
  public Path path() {
    return path;
  }

  /** Returns what the caller has said about a table. */
  public Hints hints() {
    return hints;
  }

  /** Returns true for a zip archive. */
  public boolean isZip() {
    return has(0, "PK\3\4") || has(0, "PK\5\6");
  }

  /** Opens the content as a zip archive. */
  public ZipFile zip() throws IOException {
    requireUnpacked();
    try {
      return new ZipFile(path.toFile());
    } catch (ZipException e) {
      throw damaged("it is a zip archive that is cut short or has a broken directory");
    }
  }

  /** Opens the content as text. Bytes that its encoding does not have end the read. */
  public Reader text() throws IOException {
    return decoded(stream(), CodingErrorAction.REPORT);
  }

  /** Returns the {@link #head()} as text, whatever its bytes are. */
  public String headText() throws IOException {
    if (headText == null) {
      headText =
          IOUtils.toString(decoded(new ByteArrayInputStream(head), CodingErrorAction.REPLACE));
    }
    return headText;
  }

  /** Goes by the byte-order mark, or else by the user's word, or else reads UTF-8. */
  private Reader decoded(InputStream bytes, CodingErrorAction onFault) throws IOException {
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(new BufferedInputStream(bytes, HEAD_BYTES))
            .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
            .get();
    Charset charset = Charsets.toCharset(in.getBOMCharsetName(), hints.encoding);
    return new InputStreamReader(
        in, charset.newDecoder().onMalformedInput(onFault).onUnmappableCharacter(onFault));
  }

  /** Returns the first 64 KiB of the content. */
  public byte[] head() {
    return head;
  }

  /** Returns true if the content has these bytes, given as Latin-1 text, at the offset. */
  public boolean has(int offset, String magic) {
    int end = Math.min(head.length, offset + magic.length());
    return offset <= end && new String(head, offset, end - offset, ISO_8859_1).equals(magic);
  }

  /** Refuses gzip, for formats whose readers seek. */
  public void requireUnpacked() {
    require(!gzipped, "is gzipped, which its format does not allow. Unpack it with gunzip.");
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

  /** Opens an entry of this file as a zip archive. */
  public InputStream stream(ZipFile zip, ZipEntry entry) throws IOException {
    double weight = (double) entry.getCompressedSize() / Math.max(1, entry.getSize());
    return metered(zip.getInputStream(entry), weight);
  }

  /** Counts each byte read from a stream as the given number of bytes of the file. */
  public InputStream metered(InputStream stream, double weight) {
    return new ProxyInputStream(stream) {
      @Override
      protected void afterRead(int count) {
        done += (long) (weight * Math.max(count, 0));
        if (done >= reported + REPORT_EVERY && done < size) {
          reported = done;
          hints.progress.report(label(), done, size);
        }
      }
    };
  }

  @Override
  public void close() throws IOException {
    if (spooled) {
      TemporaryFiles.delete(path);
    }
    hints.progress.report(label(), size, size);
  }
}
