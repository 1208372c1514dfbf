package dev.ell1.io;

import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PicturesTest {
  @AutoClose final Scratch files = new Scratch();

  @ParameterizedTest
  @CsvSource({
    "png,8,1,false",
    "png,16,1,false",
    "png,8,1,true",
    "png,8,3,false",
    "png,16,3,true",
    "tif,8,1,false",
    "tif,16,1,false",
    "tif,16,3,false",
    "tif,8,3,true"
  })
  void losslessFormatsKeepEveryLevel(String extension, int bits, int channels, boolean alpha) {
    Random random = new Random(bits);
    double[][] planes = new double[channels + 1][];
    Arrays.setAll(
        planes,
        c ->
            random
                .ints(15, 0, 1 << bits)
                .mapToDouble(level -> level / ((1 << bits) - 1.0))
                .toArray());
    Picture picture = Picture.of(3, 5, Arrays.copyOf(planes, channels)).withBitDepth(bits);
    Path file = files.folder.resolve("a." + extension);
    Pictures.write(file, alpha ? picture.withAlpha(planes[channels]) : picture);
    Picture back = Pictures.read(file);
    assertArrayEquals(picture.channels(), back.channels());
    assertArrayEquals(alpha ? planes[channels] : null, back.alpha().orElse(null));
    assertEquals(bits, back.bitDepth());
    assertArrayEquals(
        channels == 1 ? new int[] {3, 5} : new int[] {3, 5, 3}, ArrayFiles.read(file).shape());
  }

  @Test
  void greyGetsNoGammaAndIsClipped() throws IOException {
    Path file = files.folder.resolve("a.png");
    Pictures.write(file, Picture.of(1, 4, new double[] {0.2, -1, 7, Double.NaN}));
    assertArrayEquals(
        new int[] {51, 0, 255, 0},
        ImageIO.read(file.toFile()).getRaster().getPixels(0, 0, 4, 1, new int[4]));
  }

  @Test
  void aPaletteIsLookedUp() throws IOException {
    byte[] on = {51, -1};
    BufferedImage image =
        new BufferedImage(
            2, 1, BufferedImage.TYPE_BYTE_INDEXED, new IndexColorModel(8, 2, on, new byte[2], on));
    image.getRaster().setSample(0, 0, 0, 1);
    Path file = files.folder.resolve("a.png");
    ImageIO.write(image, "png", file.toFile());
    assertArrayEquals(new double[][] {{1, 0.2}, {0, 0}, {1, 0.2}}, Pictures.read(file).channels());
  }

  @Test
  void aJpegComesBackNearlyButNotWhenCutShort() throws IOException {
    double[] grey = new Random(1).doubles(64 * 64, 0.4, 0.6).toArray();
    Path file = files.folder.resolve("a.jpg");
    Pictures.write(file, Picture.of(64, 64, grey));
    assertArrayEquals(grey, Pictures.read(file).channel(0), 0.05);
    files.put("a.jpg", Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
    assertRefused(() -> Pictures.read(file), "cut short");
  }
}
