package dev.ell1.io;

import static dev.ell1.io.Scratch.assertMatrix;
import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseTextTest {
  @AutoClose final Scratch files = new Scratch();

  private DataArray market(String text) {
    files.put("a.mtx", "%%MatrixMarket " + text.replace("/", "\r\n"));
    return files.read("a.mtx");
  }

  @ParameterizedTest
  @CsvSource({
    "matrix array real general/% note//2 2/1/2/3/4, 1 3 2 4",
    "Matrix Array Integer Symmetric/2 2/1/2/3, 1 2 2 3",
    "matrix array real skew-symmetric/2 2/1.0D+00, 0 -1 1 0",
    "matrix array complex hermitian/2 2/1 0/2 3/4 0, 1 0 2 -3 2 3 4 0",
    "matrix coordinate pattern symmetric/2 2 2/2 1/2 2, 0 1 1 1",
    "matrix coordinate complex symmetric/2 2 1/2 1 2 3, 0 0 2 3 2 3 0 0",
    "matrix coordinate real skew-symmetric/2 2 1/2 1 5, 0 -5 5 0",
    "matrix coordinate real general/2 2 3/2 2 1/1 2 7/2 2 1, 0 7 0 2",
    "vector coordinate real general/3 1/2 5, 0 5 0"
  })
  void everyFieldAndSymmetryIsExpanded(String text, String rowByRow) {
    assertArrayEquals(
        Arrays.stream(rowByRow.split(" ")).mapToDouble(Double::parseDouble).toArray(),
        market(text).values());
    assertEquals(text.contains("coordinate"), market(text).isSparse());
  }

  @ParameterizedTest
  @CsvSource({
    "matrix array quaternion general/1 1/1, line 1",
    "matrix array real symmetric/2 3, square",
    "matrix array real general/2 1/1, cut short",
    "matrix array real general/1 1/1/2, line 4",
    "matrix coordinate real general/2 2 1/0 1 5, no row 0",
    "matrix coordinate real general/2 2 1/1 1 5 6, more numbers",
    "'matrix coordinate real general/2 2 1/1 1 1,500', not a real number",
    "matrix coordinate real symmetric/2 2 2/2 1 5/1 2 5, both sides"
  })
  void aFileThatBreaksTheFormatIsRefused(String text, String cause) {
    assertRefused(() -> market(text), "a.mtx", cause);
  }

  @Test
  void aStoredNanIsRefusedWithItsPlace() {
    assertRefused(
        () -> market("matrix coordinate real general/2 3 1/2 3 nan").toMatrix(),
        "a.mtx, row 2, column 3");
  }

  @Test
  void libsvmBringsItsRightHandSide() {
    files.put("data", "# three rows\n3\n+1 qid:7 1:0.5 3:-2 # one\n-1 2:1e3\n");
    DataArray a = files.read("data");
    assertMatrix(new double[][] {{0, 0, 0}, {0.5, 0, -2}, {0, 1000, 0}}, a);
    assertTrue(a.isSparse());
    assertArrayEquals(new double[] {3, 1, -1}, a.rightHandSide().orElseThrow().toVector());
    assertArrayEquals(new double[] {3, 1, -1}, files.read("data:b").toVector());
  }

  @Test
  void libsvmMayCountFromZeroButNotBackwards() {
    files.put("data", "1 1:5\n2 0:7\n");
    assertMatrix(new double[][] {{0, 5}, {7, 0}}, files.read("data"));
    assertEquals(0, files.read("data").indexBase().orElseThrow());
    files.put("data", "1 1:5\n2 3:7 3:1\n");
    assertRefused(() -> files.read("data"), "line 2", "increase");
  }
}
