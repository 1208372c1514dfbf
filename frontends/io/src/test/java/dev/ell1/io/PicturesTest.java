package dev.ell1.io;

import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.Deflater;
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

  /** Writes a grey TIFF of one row, in the classic form or as BigTIFF. */
  private Path tiff(boolean big, int format, int bits, int predictor, String hex) {
    byte[] data = HexFormat.of().parseHex(hex);
    if (predictor > 1) {
      Deflater deflater = new Deflater();
      deflater.setInput(data);
      deflater.finish();
      byte[] packed = new byte[100];
      data = Arrays.copyOf(packed, deflater.deflate(packed));
      deflater.end();
    }
    int[][] tags = {
      {256, 4 * hex.length() / bits},
      {257, 1},
      {258, bits},
      {259, predictor > 1 ? 8 : 1},
      {262, 1},
      {273, 400},
      {277, 1},
      {278, 1},
      {279, data.length},
      {317, predictor},
      {339, format}
    };
    ByteBuffer file = ByteBuffer.allocate(400 + data.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put(
        HexFormat.of()
            .parseHex(
                big ? "49492b000800000010000000000000000b00000000000000" : "49492a00080000000b00"));
    for (int[] tag : tags) {
      file.putShort((short) tag[0]).putShort((short) 3);
      file = big ? file.putLong(1).putLong(tag[1]) : file.putInt(1).putInt(tag[1]);
    }
    return files.put("a.tif", file.put(400, data).array());
  }

  @ParameterizedTest
  @CsvSource({
    "2, 8, 1, 817f, -1, 1",
    "2, 16, 1, 0180ff7f, -1, 1",
    "2, 32, 1, 01000080ffffff7f, -1, 1",
    "1, 32, 1, ffffffff00000000, 1, 0",
    "1, 12, 1, fff333, 1, 0.2",
    "1, 16, 2, 33333333, 0.2, 0.4",
    "3, 16, 1, 00c27861, -3, 700",
    "3, 32, 1, 000040c000002f44, -3, 700",
    "3, 32, 3, c084fcefd1000000, -3, 700",
    "3, 64, 1, 00000000000008c00000000000e08540, -3, 700"
  })
  void tiffSamplesKeepTheirSignAndFloatsTheirValue(
      int format, int bits, int predictor, String hex, double first, double second) {
    for (boolean big : new boolean[] {false, true}) {
      assertArrayEquals(
          new double[] {first, second},
          Pictures.read(tiff(big, format, bits, predictor, hex)).channel(0));
    }
  }

  @Test
  void aTiffThatIsCutShortIsRefused() throws IOException {
    for (int predictor : new int[] {1, 2}) {
      Path file = tiff(false, 1, 16, predictor, "0123456789abcdef");
      files.put("a.tif", Arrays.copyOf(Files.readAllBytes(file), 405));
      assertRefused(() -> Pictures.read(file), "cut short");
    }
  }

  @Test
  void complexTiffSamplesAreRefused() {
    assertRefused(() -> Pictures.read(tiff(false, 6, 64, 1, "0000803f0000803f")), "complex");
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
