package dev.ell1.io;

import static dev.ell1.io.Scratch.assertMatrix;
import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Field;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ScanFilesTest {
  /** A 1x2x3 array whose entry (0, i, j) is i + 2j − (i + 2j)/2 · √−1, row by row. */
  private static final double[] VALUES = {0, -0.0, 2, -1, 4, -2, 1, -0.5, 3, -1.5, 5, -2.5};

  @AutoClose final Scratch files = new Scratch();

  private static byte[] cflBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 6).forEach(k -> bytes.putFloat(k).putFloat(k / -2f));
    return bytes.array();
  }

  @Test
  void bartsPairIsReadByEitherNameOrByItsStem() {
    files.put("k.cfl", cflBytes());
    files.put("k.hdr", "# Dimensions\n1 2 3 1 1 \n# Command\nphantom k\n");
    for (String name : new String[] {"k.cfl", "k.hdr", "k"}) {
      assertArrayEquals(new int[] {1, 2, 3}, files.read(name).shape());
      assertArrayEquals(VALUES, files.read(name).values());
    }
  }

  @Test
  void bartsPairIsWrittenWithTheFirstIndexFastest() throws IOException {
    Path file = files.folder.resolve("k.cfl");
    ArrayFiles.write(file, DataArray.of(Field.COMPLEX, new int[] {1, 2, 3}, VALUES));
    assertArrayEquals(cflBytes(), Files.readAllBytes(file));
    assertEquals("# Dimensions\n1 2 3\n", Files.readString(files.folder.resolve("k.hdr")));
    String header = files.folder.resolve("k.hdr").toString();
    assertRefused(() -> Outputs.protecting(header).checkArray(file), "overwrite");
    assertRefused(
        () -> ArrayFiles.write(file, DataArray.ofVector(Field.REAL, new double[] {1e50})), "large");
  }

  @Test
  void halfAPairOrAMismatchedOneIsRefused() {
    files.put("k.cfl", cflBytes());
    assertRefused(() -> files.read("k.cfl"), "k.hdr", "missing");
    files.put("k.hdr", "# Dimensions\n2000000000 2000000000\n");
    assertRefused(() -> files.read("k.cfl"), "48 bytes", "cut short");
    files.put("alone.hdr", "# Dimensions\n2 3\n");
    assertRefused(() -> files.read("alone.hdr"), ".cfl");
  }

  private String scan() throws IOException {
    try (InputStream in = ScanFilesTest.class.getResourceAsStream("scan.h5")) {
      return files.put("scan.h5", in.readAllBytes()).toString();
    }
  }

  @Test
  void aFastMriFileGivesEachSliceAndItsPictureSize() throws IOException {
    assertTrue(FastMriFile.open(scan() + ":mask", files.options).isEmpty());
    FastMriFile scan = FastMriFile.open(scan(), files.options).orElseThrow();
    assertEquals(3, scan.sliceCount());
    assertArrayEquals(new int[] {2, 4, 5}, scan.kspace(1).shape());
    assertArrayEquals(
        IntStream.range(80, 160).mapToDouble(k -> k % 2 == 0 ? k / 2 : 1 - k).toArray(),
        scan.kspace(1).flatten());

    assertArrayEquals(new int[] {2, 3}, scan.pictureSize().orElseThrow());
    assertRefused(() -> scan.kspace(3), "0 to 2");
  }

  @Test
  void anyHdf5DatasetIsReadByItsPath() throws IOException {
    byte[] whole = Files.readAllBytes(Path.of(scan()));
    assertMatrix(new double[][] {{1, -2, 3}, {4, 5, 6}}, files.read("scan.h5:more/counts"));
    assertRefused(() -> files.read("scan.h5"), "kspace (3x2x4x5)", "ismrmrd_header (no numbers)");
    files.put("cut.h5", Arrays.copyOf(whole, 900));
    assertRefused(() -> files.read("cut.h5:kspace"), "cut.h5");
  }
}
