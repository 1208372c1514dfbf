package dev.ell1.io.internal.picture;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import dev.ell1.io.Picture;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.Source;
import dev.ell1.linear.Field;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** Reads the samples of a picture from its raster, since getRGB would put a gamma curve on grey. */
public final class PictureReader extends ArrayFormat {
  /** A picture and its user hold three copies of the samples, and the collector needs room. */
  private static final int COPIES = 4;

  public PictureReader() {
    super("PNG, JPEG, TIFF", List.of());
  }

  @Override
  public boolean recognises(Source source) {
    return source.has(0, "\u0089PNG") || source.has(0, "\u00ff\u00d8\u00ff") || isTiff(source);
  }

  /** Reads an array of height × width, with a third axis for colour. */
  @Override
  public Contents read(Source source) throws IOException {
    source.requireUnpacked();
    Picture picture = picture(source);
    picture.alpha().ifPresent(alpha -> source.note("left out the alpha channel."));
    return new Contents(Dense.ofRowMajor(Field.REAL, picture.shape(), picture.values()), "");
  }

  /** Returns true for TIFF and BigTIFF, in either byte order. */
  private static boolean isTiff(Source source) {
    return Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(magic -> source.has(0, magic));
  }

  public static Picture picture(Source source) throws IOException {
    source.requireNoName();
    try (ImageInputStream in = new FileImageInputStream(source.path().toFile())) {
      boolean tiff = isTiff(source);
      SampleKind kind = tiff ? SampleKind.ofTiff(source, in) : SampleKind.UNSIGNED;
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      source.require(
          tiff || readers.hasNext(), "is not a PNG, JPEG or TIFF picture. Save it as one.");
      // Java's own reader lacks BigTIFF and most predictors, which that of TwelveMonkeys has.
      ImageReader reader =
          tiff ? new TIFFImageReaderSpi().createReaderInstance(null) : readers.next();
      try {
        reader.setInput(in, false, true);
        Picture samples = decode(source, reader, kind);
        if (tiff && reader.getNumImages(true) > 1) {
          source.note("read the first of its %s pages.", reader.getNumImages(true));
        }
        return samples;
      } finally {
        reader.dispose();
      }
    }
  }

  private static Picture decode(Source source, ImageReader reader, SampleKind kind)
      throws IOException {
    // The JPEG reader only warns of a short file, and fills the rest with grey.
    StringJoiner warnings = new StringJoiner(" ");
    reader.addIIOReadWarningListener((from, warning) -> warnings.add(warning));
    double pixels = (double) reader.getWidth(0) * reader.getHeight(0);
    Capacity.length(source.label(), pixels);
    int components = reader.getImageTypes(0).next().getNumComponents();
    Capacity.require(source.label(), COPIES * Double.BYTES * pixels * components);
    if (kind != SampleKind.UNSIGNED) {
      // As an image, floats would be clipped to the range from 0 to 1.
      ColorModel model = reader.getRawImageType(0).getColorModel();
      return samples(source, model, reader.readRaster(0, null), kind);
    }
    BufferedImage image = reader.read(0);
    if (warnings.toString().matches("(?s).*(Truncated|remature).*")) {
      throw new EOFException();
    }
    return samples(source, image.getColorModel(), image.getRaster(), kind);
  }

  private static Picture samples(Source source, ColorModel model, Raster raster, SampleKind kind) {
    int space = model.getColorSpace().getType();
    int channels = model.getNumComponents() - (model.hasAlpha() ? 1 : 0);
    boolean known = space == ColorSpace.TYPE_GRAY || space == ColorSpace.TYPE_RGB;
    source.require(
        known && channels == model.getNumColorComponents(),
        "is neither grey nor RGB. Save it as one of those.");
    List<double[]> planes = new ArrayList<>();
    for (int component = 0; component < model.getNumComponents(); component++) {
      planes.add(plane(model, raster, kind, component));
    }
    double[] alpha = model.hasAlpha() ? planes.remove(channels) : null;
    if (alpha != null && model.isAlphaPremultiplied()) {
      planes.forEach(plane -> Arrays.setAll(plane, k -> alpha[k] == 0 ? 0 : plane[k] / alpha[k]));
    }
    if (planes.stream().allMatch(plane -> Arrays.equals(plane, planes.get(0)))) {
      planes.subList(1, channels).clear();
    }
    Picture opaque =
        Picture.of(raster.getHeight(), raster.getWidth(), planes.toArray(double[][]::new))
            .withBitDepth(raster.getSampleModel().getSampleSize(0) > 8 ? 16 : 8);
    return alpha == null || Arrays.stream(alpha).allMatch(sample -> sample == 1)
        ? opaque
        : opaque.withAlpha(alpha);
  }

  private static double[] plane(ColorModel model, Raster raster, SampleKind kind, int component) {
    int band = model instanceof IndexColorModel ? 0 : component;
    double[] plane =
        raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), band, (double[]) null);
    if (model instanceof IndexColorModel palette) {
      // The palette packs alpha, red, green and blue from the highest byte down.
      int shift = component == 3 ? 24 : 16 - 8 * component;
      Arrays.setAll(plane, k -> ((palette.getRGB((int) plane[k]) >> shift) & 0xff) / 255.0);
    } else {
      int bits = model.getComponentSize(component);
      Arrays.setAll(plane, k -> kind.value(plane[k], bits));
    }
    return plane;
  }
}
