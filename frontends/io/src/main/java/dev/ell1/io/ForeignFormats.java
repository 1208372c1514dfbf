package dev.ell1.io;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.source.TableHints;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows files that must not be read as tables, and tells how to get the numbers out of them. */
final class ForeignFormats {
  private record Known(String magic, String name, String wayOut) {
    BadInputException refusal(Source source) {
      return source.refusal("is " + name + ". " + wayOut);
    }
  }

  /** A kind of text shows within this many characters. */
  private static final int TELLING_CHARACTERS = 1 << 12;

  private static final String UNPACK = "Unpack it first; only gzip is read directly.";
  private static final String DOWNLOAD =
      "Download the file itself, as by its Raw or Download link, or save the table as CSV.";
  private static final String FROM_R =
      "Export it with write.csv, or Matrix::writeMM if it is sparse.";

  private static final Known PDF = new Known("%PDF-", "a PDF document", "Save the table as CSV.");

  private static final List<Known> KNOWN =
      List.of(
          new Known(
              "\u00d0\u00cf\u0011\u00e0",
              "an old or encrypted Excel workbook",
              "Save it as .xlsx without a password, or as CSV."),
          new Known("Octave-1-", "in Octave's binary format", "Save it with save -v7."),
          new Known("RDX", "an R workspace", FROM_R),
          new Known("X\n\0\0", "an R object", FROM_R),
          new Known("PAR1", "a Parquet file", "Export it as CSV or .npy."),
          new Known("ARROW1", "an Arrow file", "Export it as CSV or .npy."),
          new Known(
              "\u0080", "a Python pickle, which could run code", "Save the array with numpy.save."),
          PDF,
          new Known("BZh", "packed with bzip2", UNPACK),
          new Known("\u00fd7zXZ", "packed with xz", UNPACK),
          new Known("(\u00b5/\u00fd", "packed with Zstandard", UNPACK));

  /** Texts that may pass for a table. The magic is a regular expression for the start. */
  private static final List<Known> NEVER_TABLES =
      List.of(
          new Known(
              "(?is)\\s*(?:<\\?xml[^>]*>\\s*|<!--.*?-->\\s*){0,9}<(?:!doctype html|html|head|body|meta|table)\\b",
              "a web page, not the data",
              DOWNLOAD),
          new Known(
              "(?i)(?:.*\\R){2}[rcpiq][suhzr][ae](?: +\\d+){3}.*\\R *\\(",
              "in the Harwell-Boeing or Rutherford-Boeing format",
              "Use the matrix's Matrix Market file, or convert it with scipy.io.hb_read and mmwrite."));

  /** Texts whose start may also be the title of a table, and so explains only a failure. */
  private static final List<Known> RARELY_TABLES =
      List.of(
          new Known("\\s*<\\?xml", "XML", "Export the table as CSV or .xlsx."),
          new Known(
              "(?s)\\s*<(\\w+)\\b.*</\\1>|[45]\\d\\d:? \\p{Lu}[\\p{L} ]+\\s*\\z",
              "a web page or a server's error, not the data",
              DOWNLOAD),
          new Known(
              "\\s*(?:\\{\\s*\"|\\[\\s*[-\\d\\[{\"])",
              "JSON or a printed array",
              "Save it as CSV or .npy."),
          new Known("(?i)(?:%.*+\\R|\\s)*+@relation", "in Weka's ARFF format", "Export it as CSV."),
          PDF);

  private static final Set<String> BINARY_EXTENSIONS =
      Set.of("npy", "npz", "png", "jpg", "jpeg", "tif", "tiff");

  private ForeignFormats() {}

  /** Returns the refusal of a table, or a better one if the text is of a kind that is known. */
  static BadInputException explain(Source source, String head, BadInputException refusal) {
    return match(RARELY_TABLES, head).map(known -> known.refusal(source)).orElse(refusal);
  }

  private static Optional<Known> match(List<Known> kinds, String head) {
    String start = head.substring(0, Math.min(head.length(), TELLING_CHARACTERS));
    return kinds.stream()
        .filter(known -> Pattern.compile(known.magic).matcher(start).lookingAt())
        .findFirst();
  }

  /** Refuses a file, given the start of its text, unless it may be a text format of ours. */
  static void refuse(Source source, String head) {
    if (head.isEmpty()) {
      throw source.refusal("is empty.");
    }
    if (head.startsWith("version https://git-lfs")) {
      throw source.refusal("is a Git LFS pointer, not the data. Fetch them with git lfs pull.");
    }
    if (head.chars().anyMatch(c -> c < '\t')) {
      for (Known known : KNOWN) {
        if (source.has(0, known.magic())) {
          throw known.refusal(source);
        }
      }
      throw source.refusal(
          "is damaged, or in no format that ell1 reads: %s. If it is UTF-16 without a byte-order mark, give %s.",
          Wording.list(Stream.of(FileFormat.values()).map(format -> format.codec.title).toList()),
          TableHints.ENCODING.is("UTF-16LE"));
    }
    Optional<Known> text = match(NEVER_TABLES, head);
    if (text.isPresent()) {
      throw text.get().refusal(source);
    }
    String extension = NamedFile.extension(source.label());
    if ((BINARY_EXTENSIONS.contains(extension) && head.length() < 8)
        || (extension.equals("mat") && head.startsWith("MATLAB"))) {
      throw source.damaged("it is too short for a ." + extension + " file");
    }
  }
}
