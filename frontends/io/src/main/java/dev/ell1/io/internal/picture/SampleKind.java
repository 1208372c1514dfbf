package dev.ell1.io.internal.picture;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import dev.ell1.io.internal.source.NamedFile;
import java.io.IOException;
import java.lang.reflect.Array;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** How a picture stores its samples, in the order of SampleFormat in section 19 of TIFF 6.0. */
enum SampleKind {
  UNSIGNED,
  SIGNED,
  FLOAT;

  /** The value of SampleFormat for samples that are to be read as unsigned. */
  private static final int UNDEFINED = 4;

  /** Returns the kind of a TIFF file's first page, which the decoded raster does not tell. */
  static SampleKind ofTiff(NamedFile source, ImageInputStream in) throws IOException {
    Directory tags = new TIFFReader().read(in);
    in.seek(0);
    int format = firstOrOne(tags.getEntryById(TIFF.TAG_SAMPLE_FORMAT));
    SampleKind kind = format > 0 && format < UNDEFINED ? values()[format - 1] : UNSIGNED;
    int bits = firstOrOne(tags.getEntryById(TIFF.TAG_BITS_PER_SAMPLE));
    source.require(
        format <= UNDEFINED && (kind == FLOAT || bits <= Integer.SIZE),
        "has samples that are complex, or integers of more than 32 bits. Save the array as .npy.");
    return kind;
  }

  private static int firstOrOne(@Nullable Entry tag) {
    Object value = tag == null ? 1 : tag.getValue();
    return ((Number) (value.getClass().isArray() ? Array.get(value, 0) : value)).intValue();
  }

  /** Returns the value of a sample: 1 for the largest integer, and a float as it is. */
  double value(double stored, int bits) {
    // A raster hands out bytes without their sign, and integers of 32 bits with one.
    long high = (long) stored << (Long.SIZE - bits);
    return switch (this) {
      case UNSIGNED -> (double) (high >>> (Long.SIZE - bits)) / (double) ((1L << bits) - 1);
      case SIGNED -> (double) (high >> (Long.SIZE - bits)) / (double) ((1L << (bits - 1)) - 1);
      case FLOAT -> stored;
    };
  }
}
