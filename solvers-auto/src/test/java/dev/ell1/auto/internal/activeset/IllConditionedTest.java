package dev.ell1.auto.internal.activeset;

import static dev.ell1.auto.internal.activeset.Cases.DEFAULTS;
import static dev.ell1.auto.internal.activeset.Cases.gaussian;
import static dev.ell1.auto.internal.activeset.Cases.optimum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Solution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IllConditionedTest {
  private final Random random = new Random(5);

  private static Operator blur(int n, double width) {
    double[][] rows = new double[n][n];
    for (int i = 0; i < n; i++) {
      int centre = i;
      Arrays.setAll(rows[i], j -> Math.exp(-Math.pow((j - centre) / width, 2) / 2));
    }
    return DenseMatrix.ofRows(rows);
  }

  @Test
  void nonnegativeLeastSquaresOnABlurMeetsItsOptimalityConditions() {
    Operator a = blur(100, 3);
    double[] b = a.apply(Arrays.stream(Cases.spikes(100, 5, random)).map(Math::abs).toArray());
    Vectors.axpy(0.1, gaussian(100, random), b);
    double[] x = optimum(Problem.lasso(a, b, 0).nonnegative()).x();
    Vectors.axpy(-1, a.apply(x), b);
    double[] z = a.applyAdjoint(b);
    for (int j = 0; j < x.length; j++) {
      assertTrue(x[j] >= 0 && z[j] <= 1e-9 && (x[j] == 0 || z[j] >= -1e-9), "entry " + j);
    }
  }

  @Test
  void aSupportTooIllConditionedForAGramMatrixIsSolved() {
    // The columns t to t¹¹ have a condition number of 8e7 after scaling.
    double[][] rows = new double[30][11];
    for (int i = 0; i < rows.length; i++) {
      double t = (i + 1) / 30.0;
      Arrays.setAll(rows[i], j -> Math.pow(t, j + 1));
    }
    Operator a = DenseMatrix.ofRows(rows);
    double[] planted = random.doubles(11, 1, 2).toArray();
    Problem problem = Problem.lasso(a, a.apply(planted), 0).nonnegative();
    assertArrayEquals(planted, optimum(problem).x(), 1e-5);
  }

  @Test
  void basisPursuitOnASingularBlurIsCertifiedAndCostsNoMoreThanTheSignal() {
    Operator a = blur(60, 5);
    double[] signal = new double[60];
    signal[20] = 1;
    signal[21] = -1;
    signal[23] = 1;
    signal[40] = -1;
    Solution solution =
        optimum(Problem.basisPursuit(a, a.apply(signal)), DEFAULTS.withTolerance(1e-6));
    assertTrue(solution.certificate().objective() <= 4 + 1e-5);
  }

  @Test
  void aLineOffTheGridCostsAboutItsAmplitude() {
    int n = 256;
    double[][] rows = new double[12][2 * n];
    double[] b = new double[24];
    for (int i = 0; i < rows.length; i++) {
      double turn = 2 * Math.PI * i / n;
      Arrays.setAll(rows[i], p -> Math.cos(turn * Math.floorDiv(p, 2) - p % 2 * Math.PI / 2));
      b[2 * i] = Math.cos(turn * 70.4);
      b[2 * i + 1] = Math.sin(turn * 70.4);
    }
    Solution solution = optimum(Problem.basisPursuit(DenseMatrix.ofRows(Field.COMPLEX, rows), b));
    // The first row is all ones and b₀ = 1, so no x costs less than 1.
    assertEquals(1.005, solution.certificate().objective(), 0.005);
    assertTrue(solution.nonzeros() <= 24, solution.toString());
  }
}
