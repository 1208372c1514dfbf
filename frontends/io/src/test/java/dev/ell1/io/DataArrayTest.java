package dev.ell1.io;

import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.linear.Field;
import dev.ell1.operators.Matrix;
import org.junit.jupiter.api.Test;

class DataArrayTest {
  private static DataArray vector(double... values) {
    return DataArray.ofVector(Field.REAL, values);
  }

  @Test
  void aMatrixHasTheColumnsOfItsRows() {
    for (int rows : new int[] {1, 2, 4}) {
      Matrix matrix =
          DataArray.of(Field.REAL, new int[] {rows, 4 / rows}, new double[] {0, 1, 2, 3})
              .toMatrix();
      assertEquals(4 / rows, matrix.columnCount());
      assertEquals(4 - 4 / rows, matrix.column(0).value(rows - 1));
    }
  }

  @Test
  void noCallerCanChangeTheArray() {
    double[] values = {1, 2};
    DataArray array = vector(values);
    values[0] = 9;
    array.toVector()[1] = 9;
    assertArrayEquals(new double[] {1, 2}, array.values());
  }

  @Test
  void theFirstValueThatIsNotFiniteIsNamed() {
    double[] values = {1, Double.NaN, Double.POSITIVE_INFINITY, 4};
    assertRefused(
        () -> DataArray.of(Field.REAL, new int[] {2, 2}, values).toMatrix(),
        "row 1, column 2",
        "NaN");
    assertRefused(() -> vector(values).toVector(), "entry 2");
    assertRefused(
        () -> DataArray.of(Field.REAL, new int[] {2, 2}, new double[4]).toVector(), "2x2");
    assertRefused(() -> vector().toVector(), "empty");
  }

  @Test
  void weightsMayBeInfiniteButNotNegative() {
    assertArrayEquals(new double[] {0, 1 / 0.0}, vector(0, 1 / 0.0).toWeights());
    assertRefused(() -> vector(0, -1).toWeights(), "entry 2", "-1");
  }

  @Test
  void indicesAreWholeAndCountFromTheirBase() {
    assertArrayEquals(new int[] {2, 0}, vector(3, 1).toIndices(1));
    assertRefused(() -> vector(3, 0).toIndices(1), "entry 2", "toIndices(0)");
    assertRefused(() -> vector(0.5).toIndices(0), "0.5");
  }

  @Test
  void compressedColumnsAreWrappedOnlyIfTheirRowsIncrease() {
    int[] starts = {0, 2, 3};
    double[] values = {1, 2, 3};
    Scratch.assertMatrix(
        new double[][] {{1, 3}, {2, 0}},
        DataArray.wrapSparse(Field.REAL, 2, starts, new int[] {0, 1, 0}, values));
    for (int[] rows : new int[][] {{1, 0, 0}, {0, 2, 0}, {0, 1}}) {
      Scratch.assertRefused(
          () -> DataArray.wrapSparse(Field.REAL, 2, starts, rows, values), "increasing");
    }
  }
}
