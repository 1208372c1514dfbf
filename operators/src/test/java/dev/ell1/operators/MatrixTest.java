package dev.ell1.operators;

import static dev.ell1.operators.AlgebraTest.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MatrixTest {
  @Property(seed = "1", tries = 150)
  void bothKindsMultiplyAsDefined(
      @ForAll Field field,
      @ForAll @IntRange(min = 1, max = 70) int rows,
      @ForAll @IntRange(min = 1, max = 70) int columns) {
    Oracle oracle = Oracle.random(new SplittableRandom(rows), field, rows, columns, 0.3);
    for (Matrix matrix : List.of(oracle.dense(field), oracle.sparse(field))) {
      oracle.assertIs(matrix, Execution.serial());
      oracle.assertIs(matrix.onRealVectors(), Execution.serial());
      oracle.adjoint().assertIs(matrix.adjoint(), Execution.serial());
    }
  }

  @Property(seed = "2", tries = 6)
  void threadsMultiplyAsDefined(
      @ForAll Field field, @ForAll @IntRange(min = 2, max = 4) int threads) {
    Oracle oracle = Oracle.random(new SplittableRandom(threads), field, 517, 803, 0.3);
    oracle.assertIs(oracle.dense(field), Execution.of(threads));
    oracle.assertIs(oracle.sparse(field), Execution.of(threads));
  }

  @Example
  void everyFactoryGivesTheSameMatrix() {
    Oracle oracle = new Oracle(new double[][] {{1, 0, 2}, {0, 0, 3}}, new double[2][3]);
    Field real = Field.REAL;
    SparseMatrix summed =
        SparseMatrix.ofEntries(
            real, 2, 3, new int[] {1, 0, 1, 0}, new int[] {2, 2, 2, 0}, new double[] {5, 2, -2, 1});
    assertEquals(2, summed.column(2).size());
    for (Matrix matrix :
        List.of(
            summed,
            DenseMatrix.ofRows(oracle.re),
            DenseMatrix.ofColumnMajor(2, 3, new double[] {1, 0, 0, 0, 2, 3}),
            SparseMatrix.ofColumns(
                real, 2, 3, new int[] {0, 1, 1, 3}, new int[] {0, 1, 0}, new double[] {1, 3, 2}),
            SparseMatrix.ofRows(
                real, 2, 3, new int[] {0, 2, 3}, new int[] {2, 0, 2}, new double[] {2, 1, 3}))) {
      oracle.assertIs(matrix, Execution.serial());
    }
    new Oracle(new double[][] {{1, 3}}, new double[][] {{2, 4}})
        .assertIs(
            DenseMatrix.ofRows(Field.COMPLEX, new double[][] {{1, 2, 3, 4}}), Execution.serial());
  }

  @Example
  void onlyWrappingSharesTheCallersArrays() {
    double[][] columns = {{1, 2}};
    assertSame(columns[0], DenseMatrix.wrapColumns(Field.REAL, columns).column(0).asDense(2));
    DenseMatrix copy = DenseMatrix.ofColumns(Field.REAL, columns);
    columns[0][0] = 9;
    assertEquals(1, copy.column(0).value(0));
  }

  @Example
  void badEntriesAreRefusedWithTheirPlace() {
    Field real = Field.REAL;
    int[] zeros = {0, 0};
    double[] huge = {1e308, 1e308};
    assertRefused(
        "NaN in row 1, column 0",
        () -> DenseMatrix.ofRows(new double[][] {{1, 2}, {Double.NaN, 4}}));
    assertRefused("row 1 has 1 values", () -> DenseMatrix.ofRows(new double[][] {{1, 2}, {3}}));
    assertRefused("empty", () -> DenseMatrix.ofRows(new double[0][]));
    assertRefused("3 values", () -> DenseMatrix.ofRows(Field.COMPLEX, new double[1][3]));
    assertRefused(
        "Infinity in row 0, column 0",
        () -> SparseMatrix.ofEntries(real, 1, 1, zeros, zeros, huge));
    assertRefused(
        "row 2, column 0", () -> SparseMatrix.ofEntries(real, 2, 1, new int[] {0, 2}, zeros, huge));
    assertRefused(
        "imaginary", () -> SparseMatrix.ofEntries(Field.COMPLEX, 1, 1, zeros, zeros, huge));
    assertRefused(
        "column 0 run from 0 to 3",
        () -> SparseMatrix.ofColumns(real, 1, 2, new int[] {0, 3, 2}, zeros, huge));
    assertRefused("2 starts", () -> SparseMatrix.ofRows(real, 2, 2, zeros, zeros, huge));
    assertRefused("index 1", () -> DenseMatrix.ofRows(new double[1][1]).column(1));
  }
}
