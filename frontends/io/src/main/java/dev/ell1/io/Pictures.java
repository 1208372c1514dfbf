package dev.ell1.io;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.picture.PictureReader;
import dev.ell1.io.internal.picture.PictureWriter;
import dev.ell1.io.internal.source.NamedFile;
import java.nio.file.Path;

/** Reads and writes PNG, JPEG and TIFF pictures. */
public final class Pictures {
  private Pictures() {}

  /** Reads a picture with the default options. */
  public static Picture read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /**
   * Reads a picture. A palette is looked up; three equal channels become one of grey; an alpha
   * channel that is 1 throughout is dropped. Floating-point samples are kept as they are.
   */
  public static Picture read(Path file, ReadOptions options) {
    return Readers.with(file, null, options, Readers.binary(PictureReader::picture));
  }

  /**
   * Writes a picture through a temporary file, as .png, .jpg or .tif according to the extension.
   * Samples are clipped to [0, 1] and rounded, and NaN is black. JPEG drops alpha.
   */
  public static void write(Path file, Picture picture) {
    String format = formatOf(file);
    Outputs.write(file, out -> PictureWriter.write(picture, format, out));
  }

  static String formatOf(Path file) {
    return switch (NamedFile.extension(file.toString())) {
      case "png" -> "png";
      case "jpg", "jpeg" -> "jpeg";
      case "tif", "tiff" -> "tiff";
      default ->
          throw new BadInputException(
              file + " has no extension of a picture. Use .png, .tif or .jpg.");
    };
  }
}
