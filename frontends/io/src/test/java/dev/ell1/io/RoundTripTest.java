package dev.ell1.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.linear.Field;
import dev.ell1.operators.SparseMatrix;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RoundTripTest {
  private static final List<String> EXTENSIONS =
      List.of("npy", "npz", "mat", "mtx", "csv", "tsv", "txt", "csv.gz", "mtx.gz");
  private static final double[] EDGES = {
    0,
    -0.0,
    1,
    2,
    1.234,
    Double.NaN,
    Double.MIN_VALUE,
    Double.MAX_VALUE,
    Double.NEGATIVE_INFINITY,
    Double.POSITIVE_INFINITY
  };

  private static double[] values(Random random, int count) {
    double[] values = new double[count];
    Arrays.setAll(
        values,
        k ->
            random.nextBoolean()
                ? EDGES[random.nextInt(EDGES.length)]
                : Double.longBitsToDouble(random.nextLong()));
    return values;
  }

  static DataArray sparse(Random random, Field field, int rows, int columns) {
    double density = random.nextDouble();
    int[] places =
        IntStream.range(0, rows * columns).filter(k -> random.nextDouble() < density).toArray();
    int[] starts = new int[columns + 1];
    Arrays.setAll(starts, j -> (int) Arrays.stream(places).filter(k -> k < j * rows).count());
    return DataArray.wrapSparse(
        field,
        rows,
        starts,
        Arrays.stream(places).map(k -> k % rows).toArray(),
        random.doubles(field.length(places.length)).toArray());
  }

  private static DataArray throughFile(DataArray array, String extension) throws IOException {
    try (Scratch files = new Scratch()) {
      ArrayFiles.write(files.folder.resolve("a." + extension), array);
      return files.read("a." + extension);
    }
  }

  @Property(seed = "1", tries = 40)
  void everyWriterKeepsEveryBitOfADenseMatrix(
      @ForAll long seed,
      @ForAll Field field,
      @ForAll @IntRange(min = 1, max = 5) int rows,
      @ForAll @IntRange(min = 1, max = 5) int columns)
      throws IOException {
    double[] values = values(new Random(seed), field.length(rows * columns));
    for (String extension : EXTENSIONS) {
      DataArray back =
          throughFile(DataArray.of(field, new int[] {rows, columns}, values), extension);
      assertArrayEquals(new int[] {rows, columns}, back.shape(), extension);
      assertArrayEquals(values, back.values(), extension);
    }
  }

  @Property(seed = "2", tries = 25)
  void sparseStaysSparseWhereTheFormatAllows(
      @ForAll long seed,
      @ForAll Field field,
      @ForAll @IntRange(min = 1, max = 5) int rows,
      @ForAll @IntRange(min = 1, max = 5) int columns)
      throws IOException {
    DataArray array = sparse(new Random(seed), field, rows, columns);
    for (String extension : EXTENSIONS) {
      DataArray back = throughFile(array, extension);
      assertArrayEquals(array.values(), back.values(), extension);
      assertEquals(
          extension.matches("npz|mat|mtx.*"), back.toMatrix() instanceof SparseMatrix, extension);
    }
  }

  @Property(seed = "3", tries = 25)
  void binaryFormatsKeepAnyRank(@ForAll long seed, @ForAll Field field) throws IOException {
    Random random = new Random(seed);
    int[] shape = random.ints(3 + random.nextInt(2), 1, 4).toArray();
    double[] values = values(random, field.length(Arrays.stream(shape).reduce(1, (a, b) -> a * b)));
    for (String extension : List.of("npy", "npz", "mat")) {
      DataArray back = throughFile(DataArray.of(field, shape, values), extension);
      assertArrayEquals(shape, back.shape(), extension);
      assertArrayEquals(values, back.values(), extension);
    }
  }

  @Test
  void matricesLargerThanEveryBufferComeBack() throws IOException {
    for (int[] shape : new int[][] {{7, 9001}, {9001, 7}}) {
      double[] values = new Random(4).doubles(7 * 9001).toArray();
      for (String extension : List.of("npy", "mat", "mtx", "csv")) {
        assertArrayEquals(
            values, throughFile(DataArray.of(Field.REAL, shape, values), extension).values());
      }
    }
  }

  @Property(seed = "5", tries = 150)
  void namesComeBackFromATable(
      @ForAll long seed, @ForAll boolean namedRows, @ForAll @IntRange(min = 1, max = 3) int columns)
      throws IOException {
    List<String> names =
        new ArrayList<>(
            List.of(
                "a",
                "=1+1",
                "-5",
                "@x",
                "'=y",
                "12",
                "0.5",
                "1, 5",
                "NA",
                "TRUE",
                "a \"b\", c",
                "x;y",
                "#",
                "12 kg",
                "Total",
                "\u00e9\n2"));
    Collections.shuffle(names, new Random(seed));
    DataArray array =
        DataArray.of(
                Field.REAL,
                new int[] {2, columns},
                new Random(seed).doubles(2L * columns).toArray())
            .withColumnNames(names.subList(0, columns))
            .withRowNames(namedRows ? names.subList(3, 5) : List.of());
    for (String extension : List.of("csv", "tsv")) {
      DataArray back = throughFile(array, extension);
      assertArrayEquals(array.values(), back.values());
      assertEquals(array.columnNames(), back.columnNames());
      assertEquals(array.rowNames(), back.rowNames());
    }
  }

  @Test
  void textThatASpreadsheetWouldRunIsGuarded() throws IOException {
    assertEquals(
        "\"'=x\",\"n\",\"\"\n\"' +\"\"a\"\"\",-2,\n\"b\",-0.1,Inf\n",
        new CsvTable(List.of("=x", "n", ""))
            .add(Arrays.asList(" +\"a\"", -2, null))
            .add(Arrays.asList("b", -0.1, 1 / 0.0))
            .toString());
    try (Scratch files = new Scratch()) {
      Path file = files.folder.resolve("x.csv");
      ArrayFiles.write(
          file, DataArray.ofVector(Field.REAL, new double[] {-1}).withRowNames(List.of("=A1")));
      assertEquals("\"\",\"x\"\n\"'=A1\",-1.0\n", Files.readString(file, StandardCharsets.UTF_8));
    }
  }
}
