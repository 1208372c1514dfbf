package dev.ell1.io;

import static dev.ell1.io.Scratch.assertMatrix;
import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Field;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

class MatlabTest {
  @AutoClose final Scratch files = new Scratch();

  /** The big-endian 2x3 matrix S with 5 at (1, 2) and 7 at (2, 3). */
  static byte[] level4Sparse() {
    ByteBuffer out =
        ByteBuffer.allocate(22 + 72)
            .putInt(1002)
            .putInt(3)
            .putInt(3)
            .putInt(0)
            .putInt(2)
            .put(new byte[] {'S', 0});
    out.asDoubleBuffer().put(new double[] {1, 2, 2, 2, 3, 3, 5, 7, 0});
    return out.array();
  }

  /** Writes, compressed, a struct whose only numbers are Problem.A = [0 -3; 0 0]. */
  static void writeStruct(Path file) throws IOException {
    Matrix a = Mat5.newMatrix(2, 2, MatlabType.Int16);
    a.setLong(0, 1, -3);
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray(
                "Problem",
                Mat5.newStruct()
                    .set("name", Mat5.newString("x"))
                    .set("notes", Mat5.newCell(1, 2))
                    .set("A", a)),
        file.toFile());
  }

  /** Writes A = [1 3 5; 2 4 6], a sparse S and a text, behind the 512 bytes of MATLAB's header. */
  static void writeVersion73(Path file) throws IOException {
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      hdf.putDataset("A", new double[][] {{1, 2}, {3, 4}, {5, 6}})
          .putAttribute("MATLAB_class", "double");
      hdf.putDataset("t", new short[][] {{'h'}, {'i'}}).putAttribute("MATLAB_class", "char");
      WritableGroup sparse = hdf.putGroup("S");
      sparse.putAttribute("MATLAB_sparse", 2L);
      sparse.putDataset("jc", new long[] {0, 0, 1});
      sparse.putDataset("ir", new long[] {1});
      sparse.putDataset("data", new double[] {7});
    }
    byte[] hdf = Files.readAllBytes(file);
    ByteBuffer out = ByteBuffer.allocate(512 + hdf.length).order(ByteOrder.LITTLE_ENDIAN);
    out.put(("MATLAB 7.3" + " ".repeat(114) + "\0\2IM").getBytes(StandardCharsets.US_ASCII))
        .put(512, hdf);
    // The superblock has its own address at byte 12, and a checksum of its first 44 bytes.
    out.putLong(512 + 12, 512);
    out.putInt(512 + 44, ChecksumUtils.checksum(Arrays.copyOfRange(out.array(), 512, 512 + 44)));
    Files.write(file, out.array());
  }

  @Test
  void level4HoldsSparseAndComplexMatrices() {
    ByteBuffer out =
        ByteBuffer.allocate(94 + 26).put(level4Sparse()).order(ByteOrder.LITTLE_ENDIAN);
    files.put(
        "a.mat",
        out.putInt(50)
            .putInt(2)
            .putInt(1)
            .putInt(1)
            .putInt(2)
            .put(new byte[] {'z', 0, 1, 2, 3, 4})
            .array());
    assertMatrix(new double[][] {{0, 5, 0}, {0, 0, 7}}, files.read("a.mat:S"));
    assertMatrix(new double[][] {{1, 3}, {2, 4}}, files.read("a.mat:z"));
    assertTrue(files.read("a.mat:z").isFrom(FileFormat.MAT));
  }

  @Test
  void theFieldsOfAStructHaveDottedNames() throws IOException {
    writeStruct(files.folder.resolve("a.mat"));
    assertMatrix(new double[][] {{0, -3}, {0, 0}}, files.read("a.mat:Problem.A"));
    assertMatrix(new double[][] {{0, -3}, {0, 0}}, files.read("a.mat"));
    assertRefused(() -> files.read("a.mat:Problem"), "a struct", "Problem.A");
    assertRefused(() -> files.read("a.mat:Problem.notes"), "a cell array");
  }

  @Test
  void bigEndianComplexArraysKeepTheirAxes() throws IOException {
    Matrix z = Mat5.newComplex(new int[] {2, 3, 2}, MatlabType.Single);
    z.setDouble(new int[] {1, 0, 1}, 1.5);
    z.setImaginaryDouble(new int[] {0, 2, 0}, -2);
    try (var sink = Sinks.newStreamingFile(files.folder.resolve("a.mat").toFile())) {
      Mat5.newMatFile().addArray("z", z).writeTo(sink.order(ByteOrder.BIG_ENDIAN));
    }
    double[] expected = new double[24];
    expected[2 * 7] = 1.5;
    expected[2 * 4 + 1] = -2;
    assertArrayEquals(expected, files.read("a.mat").flatten());
  }

  @Test
  void aLogicalSparseMatrixMayTagItsBytesAsDoubles() {
    ByteBuffer out = ByteBuffer.allocate(128 + 104).order(ByteOrder.LITTLE_ENDIAN);
    out.put((" ".repeat(124) + "\0\1IM").getBytes(StandardCharsets.US_ASCII));
    out.asIntBuffer()
        .put(
            new int[] {
              14, 88, 6, 8, 0x205, 2, 5, 8, 2, 2, 0x10001, 'L', 5, 8, 1, 0, 5, 12, 0, 1, 2, 0,
              0x20009, 0x0101
            });
    files.put("a.mat", Arrays.copyOf(out.array(), 128 + 96));
    assertMatrix(new double[][] {{0, 1}, {1, 0}}, files.read("a.mat"));
  }

  @Test
  void aVariableThatIsCutShortDoesNotBlockTheOthers() throws IOException {
    files.put("a.svm", "5 2:3\n6 1:4\n");
    Path file = files.folder.resolve("a.mat");
    ArrayFiles.write(file, files.read("a.svm"));
    assertArrayEquals(new double[] {5, 6}, files.read("a.mat:b").toVector());
    files.put("a.mat", Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 3));
    assertMatrix(new double[][] {{0, 3}, {4, 0}}, files.read("a.mat:A"));
    assertRefused(() -> files.read("a.mat:b"), "cut short");
  }

  @Test
  void version73HasItsAxesReversed() throws IOException {
    writeVersion73(files.folder.resolve("a.mat"));
    assertMatrix(new double[][] {{1, 3, 5}, {2, 4, 6}}, files.read("a.mat:A"));
    assertMatrix(new double[][] {{0, 0}, {0, 7}}, files.read("a.mat:S"));
    assertRefused(() -> files.read("a.mat"), "A (2x3)", "S (2x2, sparse)", "t (text)");
  }

  @Test
  void anotherLibraryReadsWhatWeWrite() throws IOException {
    Path file = files.folder.resolve("a.mat");
    ArrayFiles.write(
        file,
        DataArray.of(Field.COMPLEX, new int[] {2, 2}, new double[] {1, 2, 3, 4, 5, 6, 7, 8})
            .withName("2 b"));
    Matrix back = Mat5.readFromFile(file.toFile()).getMatrix("x2_b");
    assertEquals(3, back.getDouble(0, 1));
    assertEquals(6, back.getImaginaryDouble(1, 0));
  }
}
