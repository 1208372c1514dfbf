package dev.ell1.io.internal.picture;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import dev.ell1.io.internal.source.NamedFile;
import java.io.IOException;
import java.lang.reflect.Array;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Reads TIFF with TwelveMonkeys, since Java's own reader lacks BigTIFF and most predictors. */
final class Tiff {
  // The values of the tag SampleFormat, in section 19 of the TIFF 6.0 specification.
  private static final int UNSIGNED = 1;
  private static final int SIGNED = 2;
  private static final int FLOAT = 3;
  private static final int UNDEFINED = 4;

  private Tiff() {}

  static ImageReader reader() {
    return new TIFFImageReaderSpi().createReaderInstance(null);
  }

  /** Returns the kind of the first page's samples, which the decoded raster does not tell. */
  static SampleKind sampleKind(NamedFile source, ImageInputStream in) throws IOException {
    Directory tags = new TIFFReader().read(in);
    in.seek(0);
    int format = first(tags.getEntryById(TIFF.TAG_SAMPLE_FORMAT), UNSIGNED);
    int bits = first(tags.getEntryById(TIFF.TAG_BITS_PER_SAMPLE), 1);
    if (format > UNDEFINED || (format != FLOAT && bits > Integer.SIZE)) {
      throw source.refusal(
          "has samples that are complex, or integers of more than 32 bits. Save the array as .npy.");
    }
    return format == FLOAT
        ? SampleKind.FLOAT
        : format == SIGNED ? SampleKind.SIGNED : SampleKind.UNSIGNED;
  }

  private static int first(@Nullable Entry tag, int otherwise) {
    if (tag == null) {
      return otherwise;
    }
    Object value = tag.getValue();
    return ((Number) (value.getClass().isArray() ? Array.get(value, 0) : value)).intValue();
  }
}
