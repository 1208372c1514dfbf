package dev.ell1.io.internal.picture;

import dev.ell1.io.Picture;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes samples straight into a raster, so that they come back as they were. */
public final class PictureWriter {
  /** ImageIO's default of 0.75 leaves artefacts that would be blamed on a recovery. */
  private static final float JPEG_QUALITY = 0.95f;

  private PictureWriter() {}

  /** Writes in the format that ImageIO calls png, jpeg or tiff. */
  public static void write(Picture picture, String format, OutputStream out) throws IOException {
    boolean jpeg = format.equals("jpeg");
    int bits = Math.min(picture.bitDepth(), jpeg ? 8 : format.equals("png") ? 16 : 32);
    BufferedImage image = image(picture, picture.alpha().isPresent() && !jpeg, bits);
    ImageWriter writer = writerOf(format);
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageWriteParam parameters = writer.getDefaultWriteParam();
      if (jpeg) {
        parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        parameters.setCompressionQuality(JPEG_QUALITY);
      }
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, null), parameters);
    } finally {
      writer.dispose();
    }
  }

  /** Returns Java's own writer, since that of TwelveMonkeys lacks colour of 16 bits. */
  private static ImageWriter writerOf(String format) {
    Iterator<ImageWriter> writers = ImageIO.getImageWritersByFormatName(format);
    ImageWriter writer = writers.next();
    while (!writer.getClass().getModule().equals(ImageIO.class.getModule())) {
      writer = writers.next();
    }
    return writer;
  }

  private static BufferedImage image(Picture picture, boolean alpha, int bits) {
    int space = picture.channelCount() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB;
    int type =
        bits == 8
            ? DataBuffer.TYPE_BYTE
            : bits == 16 ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_FLOAT;
    int[] bands = IntStream.range(0, picture.channelCount() + (alpha ? 1 : 0)).toArray();
    BufferedImage image =
        ImageTypeSpecifier.createInterleaved(
                ColorSpace.getInstance(space), bands, type, alpha, false)
            .createBufferedImage(picture.width(), picture.height());
    double white = Math.pow(2, bits) - 1;
    for (int band : bands) {
      double[] plane =
          band < picture.channelCount() ? picture.channel(band) : picture.alpha().orElseThrow();
      if (bits < Float.SIZE) {
        Arrays.setAll(plane, k -> (double) Math.round(white * Math.max(0, Math.min(1, plane[k]))));
      }
      image.getRaster().setSamples(0, 0, picture.width(), picture.height(), band, plane);
    }
    return image;
  }
}
