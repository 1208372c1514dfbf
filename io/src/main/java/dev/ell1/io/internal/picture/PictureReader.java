package dev.ell1.io.internal.picture;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.Source;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** Reads the samples of a picture from its raster, since getRGB would put a gamma curve on grey. */
public final class PictureReader {
  private PictureReader() {}

  public static Samples read(Source source) throws IOException {
    source.requireNoName();
    try (ImageInputStream in = new FileImageInputStream(source.path().toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw source.refusal("is not a PNG, JPEG or TIFF picture. Save it as one.");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, false, true);
        return samples(source, decode(source, reader));
      } finally {
        reader.dispose();
      }
    }
  }

  private static BufferedImage decode(Source source, ImageReader reader) throws IOException {
    // The JPEG reader only warns of a short file, and fills the rest with grey.
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((from, warning) -> warnings.add(warning));
    try {
      double pixels = (double) reader.getWidth(0) * reader.getHeight(0);
      Capacity.length(source.label(), pixels);
      Capacity.require(
          source.label(),
          Double.BYTES * pixels * reader.getImageTypes(0).next().getNumComponents());
      BufferedImage image = reader.read(0);
      if (warnings.stream()
          .anyMatch(warning -> warning.contains("Truncated") || warning.contains("remature"))) {
        throw new EOFException();
      }
      if (reader.getFormatName().startsWith("tif") && reader.getNumImages(true) > 1) {
        source.note("read the first of its " + reader.getNumImages(true) + " pages.");
      }
      return image;
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException("the picture cannot be decoded", e);
    }
  }

  private static Samples samples(Source source, BufferedImage image) {
    ColorModel model = image.getColorModel();
    int space = model.getColorSpace().getType();
    if (space != ColorSpace.TYPE_GRAY && space != ColorSpace.TYPE_RGB) {
      throw source.refusal("is neither grey nor RGB. Save it as one of those.");
    }
    Raster raster = image.getRaster();
    List<double[]> planes = new ArrayList<>();
    for (int component = 0; component < model.getNumComponents(); component++) {
      planes.add(
          model instanceof IndexColorModel palette
              ? lookUp(raster, palette, component)
              : scaled(raster, component));
    }
    boolean alpha = model.hasAlpha();
    if (alpha && Arrays.stream(planes.get(planes.size() - 1)).allMatch(sample -> sample == 1)) {
      planes.remove(planes.size() - 1);
      alpha = false;
    }
    if (alpha && model.isAlphaPremultiplied()) {
      double[] opacity = planes.get(planes.size() - 1);
      for (double[] plane : planes.subList(0, planes.size() - 1)) {
        Arrays.setAll(plane, k -> opacity[k] == 0 ? 0 : plane[k] / opacity[k]);
      }
    }
    if (planes.size() >= 3
        && Arrays.equals(planes.get(0), planes.get(1))
        && Arrays.equals(planes.get(0), planes.get(2))) {
      planes.subList(1, 3).clear();
    }
    int bits = raster.getSampleModel().getSampleSize(0) > 8 ? 16 : 8;
    return new Samples(image.getHeight(), image.getWidth(), planes, alpha, bits);
  }

  private static double[] band(Raster raster, int band) {
    int width = raster.getWidth();
    int height = raster.getHeight();
    return raster.getSamples(0, 0, width, height, band, new double[width * height]);
  }

  private static double[] lookUp(Raster raster, IndexColorModel palette, int component) {
    // The palette packs alpha, red, green and blue from the highest byte down.
    int shift = component == 3 ? 24 : 16 - 8 * component;
    double[] plane = band(raster, 0);
    Arrays.setAll(plane, k -> ((palette.getRGB((int) plane[k]) >> shift) & 0xff) / 255.0);
    return plane;
  }

  private static double[] scaled(Raster raster, int band) {
    double[] plane = band(raster, band);
    int type = raster.getDataBuffer().getDataType();
    if (type != DataBuffer.TYPE_FLOAT && type != DataBuffer.TYPE_DOUBLE) {
      int bits =
          raster.getSampleModel().getSampleSize(band) - (type == DataBuffer.TYPE_SHORT ? 1 : 0);
      double white = Math.scalb(1.0, bits) - 1;
      // Java hands out the upper half of unsigned 32-bit samples as negative numbers.
      Arrays.setAll(
          plane, k -> (bits == 32 && plane[k] < 0 ? plane[k] + white + 1 : plane[k]) / white);
    }
    return plane;
  }
}
