package dev.ell1.io.internal.bart;

import static dev.ell1.input.BadInputException.check;

import com.google.common.io.MoreFiles;
import com.google.common.primitives.Ints;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.Outputs;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.NumberInput;
import dev.ell1.io.internal.array.NumberOutput;
import dev.ell1.io.internal.array.NumberType;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.Source;
import dev.ell1.linear.Field;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads and writes BART's pair of files. NAME.hdr gives the size along each axis, and NAME.cfl
 * holds nothing but little-endian complex floats, with the first index running fastest.
 */
public final class Cfl extends ArrayFormat {
  private static final int MOST_AXES = 16;
  private static final int ENTRY_BYTES = 2 * Float.BYTES;
  private static final int LONGEST_HEADER = 1 << 16;
  private static final String KEYWORD = "# Dimensions";
  private static final Pattern SIZES =
      Pattern.compile("(?m)^" + KEYWORD + "\\h*\\R\\h*(\\d{1,18}+(?:\\h++\\d{1,18}+){0,63}+)\\h*$");

  /** Returns true for the name of a .cfl file, whose content has no mark of its own. */
  public static boolean isData(Path file) {
    return hasExtension(file, "cfl");
  }

  /** Returns the .hdr file that goes with a .cfl file. */
  public static Path headerOf(Path data) {
    return sibling(data, data.toString().endsWith(".CFL") ? ".HDR" : ".hdr");
  }

  private static Path sibling(Path file, String extension) {
    String name = file.toString();
    return Path.of(name.substring(0, name.length() - extension.length()) + extension);
  }

  /**
   * Returns the .cfl file that NAME.hdr or, as in BART, NAME stands for; or else the file itself.
   */
  public static Path dataOf(Path file) {
    if (!hasExtension(file, "hdr") && Files.exists(file)) {
      return file;
    }
    Path data = hasExtension(file, "hdr") ? sibling(file, ".cfl") : Path.of(file + ".cfl");
    return Files.isRegularFile(data) ? data : file;
  }

  public Cfl() {
    super(".cfl", List.of("cfl"), Trait.SINGLE);
  }

  @Override
  public boolean recognises(Source source) {
    Path file = Path.of(source.label());
    boolean header = hasExtension(file, "hdr") && source.has(0, KEYWORD);
    source.require(!header, "is only BART's header. Copy the .cfl file of the same name too.");
    return isData(file);
  }

  /** Reads an array with BART's axes, without those of length 1 at the end. */
  @Override
  public Contents read(Source source) throws IOException {
    source.requireNoName();
    Path header = headerOf(Path.of(source.label()));
    long[] shape = shape(source, header);
    long size = Files.size(source.path());
    source.require(
        ENTRY_BYTES * Dense.size(shape) == (double) size,
        "has %s bytes, but %s gives the size %s. It is cut short, or the two do not belong together.",
        size,
        header,
        Wording.shape(shape));
    Dense array = Dense.zeros(source.label(), Field.COMPLEX, shape);
    try (InputStream in = source.stream()) {
      new NumberInput(in, NumberType.FLOAT32, ByteOrder.LITTLE_ENDIAN).readColumnMajor(array);
    }
    return new Contents(array, "");
  }

  private static long[] shape(Source source, Path header) throws IOException {
    source.require(
        Files.isRegularFile(header), "needs its header %s, which is missing. Copy it too.", header);
    byte[] start = MoreFiles.asByteSource(header).slice(0, LONGEST_HEADER).read();
    Matcher sizes = SIZES.matcher(new String(start, StandardCharsets.ISO_8859_1));
    check(sizes.find(), "%s is not BART's header: it has no sizes below '%s'.", header, KEYWORD);
    List<String> words = Pattern.compile("\\h+").splitAsStream(sizes.group(1)).toList();
    int rank = words.size();
    while (rank > 1 && Long.parseLong(words.get(rank - 1)) == 1) {
      rank--;
    }
    return words.stream().limit(rank).mapToLong(Long::parseLong).toArray();
  }

  /** Returns the text of the .hdr file, or refuses an array that BART cannot hold. */
  private static String header(String subject, Dense array) {
    int[] shape = array.shape().length == 0 ? new int[] {1} : array.shape();
    check(
        shape.length <= MOST_AXES && array.size() > 0,
        "%s is %s, but a .cfl file has up to %s axes, and none is empty. Write .npy or .mat.",
        subject,
        array.describe(),
        MOST_AXES);
    check(
        Stream.of(array.strips())
            .flatMapToDouble(Arrays::stream)
            .allMatch(value -> Float.isFinite((float) value) || !Double.isFinite(value)),
        "%s holds a number that is too large for a .cfl file. Write .npy or .mat.",
        subject);
    return KEYWORD + "\n" + Ints.join(" ", shape) + "\n";
  }

  /** The header is replaced only once the numbers are on the disk, just before they are renamed. */
  @Override
  public void write(String subject, Contents contents, Path file, OutputStream out)
      throws IOException {
    Dense array = contents.entries().toDense(subject);
    String header = header(subject, array);
    NumberOutput numbers = new NumberOutput(out);
    numbers.putColumnMajorComplexFloats(array);
    numbers.flush();
    out.flush();
    Outputs.writeText(headerOf(file), header);
  }

  private static boolean hasExtension(Path file, String extension) {
    return NamedFile.extension(file.toString()).equals(extension);
  }
}
