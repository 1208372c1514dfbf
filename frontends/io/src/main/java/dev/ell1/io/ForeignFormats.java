package dev.ell1.io;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.Hints;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows files that must not be read as tables, and tells how to get the numbers out of them. */
final class ForeignFormats {
  /** A kind of text shows within this many characters. */
  private static final int TELLING_CHARACTERS = 1 << 12;

  private static final String DOWNLOAD =
      "Download the file itself, as by its Raw or Download link, or save the table as CSV.";
  private static final String PDF = "a PDF document. Save the table as CSV.";

  /** Each kind is a regular expression for the start of a file, and what to say of that file. */
  private static final Map<String, String> BINARY =
      ImmutableMap.of(
          "\u00d0\u00cf\u0011\u00e0",
              "an old or encrypted Excel workbook. Save it as .xlsx without a password, or as CSV.",
          "Octave-1-", "in Octave's binary format. Save it with save -v7.",
          "RDX|X\n\0\0",
              "one of R's files. Export it with write.csv, or Matrix::writeMM if it is sparse.",
          "PAR1|ARROW1",
              "a Parquet or Arrow file. In Python, give pandas.read_parquet(FILE) or read_feather(FILE) to ell1.path or ell1.solve, or write it as CSV with to_csv.",
          "\u0080", "a Python pickle, which could run code. Save the array with numpy.save.",
          "%PDF-", PDF,
          "BZh|\u00fd7zXZ|\\(\u00b5/\u00fd",
              "packed with bzip2, xz or Zstandard. Unpack it first; only gzip is read directly.");

  /** Texts that may pass for a table. */
  private static final Map<String, String> NEVER_TABLES =
      ImmutableMap.of(
          "\\z",
          "empty.",
          "version https://git-lfs",
          "a Git LFS pointer, not the data. Fetch them with git lfs pull.",
          "(?is)\\s*(?:<\\?xml[^>]*>\\s*|<!--.*?-->\\s*){0,9}<(?:!doctype html|html|head|body|meta|table)\\b",
          "a web page, not the data. " + DOWNLOAD,
          "(?i)(?:.*\\R){2}[rcpiq][suhzr][ae](?: +\\d+){3}.*\\R *\\(",
          "in the Harwell-Boeing or Rutherford-Boeing format. Use the matrix's Matrix Market file, or convert it with scipy.io.hb_read and mmwrite.");

  /** Texts whose start may also be the title of a table, and so explains only a failure. */
  private static final Map<String, String> RARELY_TABLES =
      ImmutableMap.of(
          "\\s*<\\?xml", "XML. Export the table as CSV or .xlsx.",
          "(?s)\\s*<(\\w+)\\b.*</\\1>|[45]\\d\\d:? \\p{Lu}[\\p{L} ]+\\s*\\z",
              "a web page or a server's error, not the data. " + DOWNLOAD,
          "\\s*(?:\\{\\s*\"|\\[\\s*[-\\d\\[{\"])",
              "JSON or a printed array. Save it as CSV or .npy.",
          "(?i)(?:%.*+\\R|\\s)*+@relation", "in Weka's ARFF format. Export it as CSV.",
          "%PDF-", PDF);

  private ForeignFormats() {}

  /** Returns the refusal of a table, or throws a better one if the text is of a known kind. */
  static BadInputException explain(Source source, BadInputException refusal) throws IOException {
    refuse(source, RARELY_TABLES, source.headText());
    return refusal;
  }

  private static void refuse(Source source, Map<String, String> kinds, String head) {
    String start = Ascii.truncate(head, TELLING_CHARACTERS, "");
    kinds.forEach(
        (magic, kind) ->
            source.require(!Pattern.compile(magic).matcher(start).lookingAt(), "is %s", kind));
  }

  /** Refuses a file unless it may be a text format of ours. */
  static void refuse(Source source) throws IOException {
    String head = source.headText();
    if (CharMatcher.inRange('\0', '\b').matchesAnyOf(head)) {
      refuse(source, BINARY, new String(source.head(), StandardCharsets.ISO_8859_1));
      throw source.refusal(
          "is damaged, or in no format that ell1 reads: %s. If it is UTF-16 without a byte-order mark, give %s.",
          Wording.list(Stream.of(FileFormat.values()).map(format -> format.codec.title).toList()),
          Hints.ENCODING.is("UTF-16LE"));
    }
    refuse(source, NEVER_TABLES, head);
    String extension = NamedFile.extension(source.label());
    boolean stub =
        extension.equals("mat")
            ? head.startsWith("MATLAB")
            : extension.matches("np[yz]|png|jpe?g|tiff?") && head.length() < 8;
    source.expect(!stub, "it is too short for a ." + extension + " file");
  }
}
