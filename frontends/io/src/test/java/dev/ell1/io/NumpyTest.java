package dev.ell1.io;

import static dev.ell1.io.Scratch.assertMatrix;
import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumpyTest {
  @AutoClose final Scratch files = new Scratch();

  /** Makes a file of version 2, whose header is not padded. */
  static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(type, fortran ? "True" : "False", shape);
    return ByteBuffer.allocate(12 + header.length() + data.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\2\0".getBytes(StandardCharsets.ISO_8859_1))
        .putInt(header.length())
        .put(header.getBytes(StandardCharsets.US_ASCII))
        .put(data)
        .array();
  }

  private static byte[] ints(String shape, int... values) {
    ByteBuffer data = ByteBuffer.allocate(4 * values.length);
    data.asIntBuffer().put(values);
    return npy(">i4", false, shape, data.array());
  }

  private static byte[] list(int... values) {
    return ints(values.length + ",", values);
  }

  private void archive(Map<String, byte[]> arrays) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(files.folder.resolve("a.npz")))) {
      for (Map.Entry<String, byte[]> array : new TreeMap<>(arrays).entrySet()) {
        zip.putNextEntry(new ZipEntry(array.getKey() + ".npy"));
        zip.write(array.getValue());
      }
    }
  }

  private DataArray sparse(String layout, Map<String, byte[]> arrays) throws IOException {
    Map<String, byte[]> all = new HashMap<>(arrays);
    all.put("format", npy("|S3", false, "", layout.getBytes(StandardCharsets.US_ASCII)));
    all.put("shape", list(2, 4));
    archive(all);
    return files.read("a.npz");
  }

  @ParameterizedTest
  @CsvSource({
    "|b1,01,1",
    "|i1,fe,-2",
    "|u1,fe,254",
    "<i2,feff,-2",
    ">u2,fffe,65534",
    ">i4,fffffffe,-2",
    "<u4,feffffff,4294967294",
    "<i8,feffffffffffffff,-2",
    ">u8,8000000000000401,9223372036854777856",
    "<f2,00be,-1.5",
    ">f2,0001,5.9604644775390625e-8",
    "<f2,007c,Infinity",
    ">f4,3fc00000,1.5",
    ">f8,3ff8000000000000,1.5",
    "<f16,00000000000000c0ffbf000000000000,-1.5"
  })
  void everyTypeIsDecoded(String type, String hex, double value) {
    files.put("a.npy", npy(type, false, "1,", HexFormat.of().parseHex(hex)));
    assertArrayEquals(new double[] {value}, files.read("a.npy").values());
  }

  @Test
  void fortranOrderRunsAlongTheFirstAxis() {
    files.put(
        "a.npy", npy("|u1", true, "2, 3, 2", new byte[] {0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11}));
    assertArrayEquals(
        IntStream.range(0, 12).asDoubleStream().toArray(), files.read("a.npy").flatten());
    assertRefused(() -> files.read("a.npy").toMatrix(), "2x3x2", "two axes");
  }

  @Test
  void aPickleIsRefusedAndNoOtherArrayIsTakenInItsPlace() throws IOException {
    archive(Map.of("A", list(1, 2), "meta", npy("|O", false, "", new byte[] {(byte) 0x80})));
    assertArrayEquals(new double[] {1, 2}, files.read("a.npz:A").toVector());
    assertRefused(() -> files.read("a.npz"), "meta (pickled Python objects)", "Name one");
    assertRefused(() -> files.read("a.npz:meta"), "pickled");
  }

  @Test
  void anArchiveOfSeveralListsThem() throws IOException {
    archive(Map.of("A", ints("1, 2", 1, 2), "b", list(3)));
    assertRefused(() -> files.read("a.npz"), "A (1x2), b (1 value)", "a.npz:A");
    assertRefused(() -> files.read("a.npz:c"), "'c'", "A (1x2)");
    assertArrayEquals(new double[] {3}, files.read("a.npz:b").toVector());
  }

  @Test
  void everySparseLayoutGivesTheSameMatrix() throws IOException {
    double[][] matrix = {{1, 0, 2, 0}, {0, 3, 0, 0}};
    assertMatrix(
        matrix,
        sparse(
            "csr",
            Map.of("indptr", list(0, 2, 3), "indices", list(2, 0, 1), "data", list(2, 1, 3))));
    assertMatrix(
        matrix,
        sparse(
            "csc",
            Map.of(
                "indptr", list(0, 1, 2, 3, 3), "indices", list(0, 1, 0), "data", list(1, 3, 2))));
    assertMatrix(
        matrix,
        sparse(
            "coo",
            Map.of("row", list(1, 0, 0, 1), "col", list(1, 2, 0, 1), "data", list(1, 2, 1, 2))));
    assertMatrix(
        matrix,
        sparse("coo", Map.of("coords", ints("2, 3", 0, 0, 1, 0, 2, 1), "data", list(1, 2, 3))));
    assertMatrix(
        matrix,
        sparse("dia", Map.of("offsets", list(0, 2), "data", ints("2, 3", 1, 3, 9, 9, 9, 2))));
    assertMatrix(
        matrix,
        sparse(
            "bsr",
            Map.of(
                "indptr",
                list(0, 2),
                "indices",
                list(1, 0),
                "data",
                ints("2, 2, 2", 2, 0, 0, 0, 1, 0, 0, 3))));
    assertRefused(
        () -> sparse("coo", Map.of("row", list(2), "col", list(0), "data", list(1))), "outside");
  }
}
