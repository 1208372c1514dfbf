package dev.ell1.operators.noise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import org.junit.jupiter.api.Test;

class DebiasingTest {
  private static final Problem LASSO =
      Problem.lasso(
          DenseMatrix.ofRows(new double[][] {{1, 0, 1e6, 1}, {0, 1, 1e6, 1}, {0, 0, 0, 1}}),
          new double[] {1, 3, 0},
          1);

  @Test
  void entriesAboveTheThresholdAreFittedAndTheRestCleared() {
    double[] fitted = Debiasing.refit(LASSO, new double[] {0.5, 1e-9, 1e-7, 0}, 1e-8).orElseThrow();
    assertArrayEquals(new double[] {-2, 0, 3e-6, 0}, fitted, 1e-12);
  }

  @Test
  void aNonnegativeXStaysSo() {
    double[] fitted =
        Debiasing.refit(LASSO.nonnegative(), new double[] {1, 0, 1e-7, 0}).orElseThrow();
    assertArrayEquals(new double[] {0, 0, 2e-6, 0}, fitted, 1e-12);
  }

  @Test
  void anUnpenalisedEntryIsKeptHoweverSmall() {
    Problem free = LASSO.withWeights(new double[] {0, 1, 1, 1});
    double[] fitted = Debiasing.refit(free, new double[] {0.1, 0.1, 0, 0}, 0.5).orElseThrow();
    assertArrayEquals(new double[] {1, 0, 0, 0}, fitted, 1e-12);
  }

  @Test
  void aComplexEntryIsChosenByItsModulus() {
    Problem complex =
        Problem.lasso(Operators.identity(2).onComplexVectors(), new double[] {3, 4, 1, 1}, 1);
    double[] fitted = Debiasing.refit(complex, new double[] {0.8, 0.8, 0.9, 0}, 1).orElseThrow();
    assertArrayEquals(new double[] {3, 4, 0, 0}, fitted, 1e-12);
  }

  @Test
  void itIsSkippedWithNoEntriesOrMoreThanRows() {
    assertTrue(Debiasing.refit(LASSO, new double[4]).isEmpty());
    assertTrue(Debiasing.refit(LASSO, new double[] {1, 1, 1, 1}).isEmpty());
  }
}
