package dev.ell1.io;

import dev.ell1.io.internal.source.Source;
import dev.ell1.io.internal.text.MatrixMarket;
import java.util.List;
import java.util.Set;

/** Knows files that must not be read as tables, and tells how to get the numbers out of them. */
final class ForeignFormats {
  private record Known(String magic, String name, String wayOut) {}

  private static final String UNPACK = "Unpack it first; only gzip is read directly.";
  private static final String FROM_R =
      "Export it with write.csv, or Matrix::writeMM if it is sparse.";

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
          new Known("BZh", "packed with bzip2", UNPACK),
          new Known("\u00fd7zXZ", "packed with xz", UNPACK),
          new Known("(\u00b5/\u00fd", "packed with Zstandard", UNPACK));

  private static final Set<String> BINARY_EXTENSIONS =
      Set.of("npy", "npz", "png", "jpg", "jpeg", "tif", "tiff");

  private ForeignFormats() {}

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
          throw source.refusal("is " + known.name() + ". " + known.wayOut());
        }
      }
      throw source.refusal(
          "is damaged, or in no format that ell1 reads: .npy, .npz, .mat, HDF5, .cfl, Matrix Market, LIBSVM, a text table, .xlsx, PNG, JPEG or TIFF.");
    }
    String extension = Writers.extension(source.label());
    if ((BINARY_EXTENSIONS.contains(extension) && head.length() < 8)
        || (extension.equals("mat") && head.startsWith("MATLAB"))) {
      throw source.damaged("it is too short for a ." + extension + " file");
    }
    // Coordinates would pass for a table of three columns.
    if (Writers.extension(source.label().replaceFirst("(?i)\\.gz$", "")).equals("mtx")
        && !MatrixMarket.recognises(head)) {
      throw source.refusal(
          1,
          "the banner is missing. Add one, such as %%MatrixMarket matrix coordinate real general");
    }
  }
}
