package dev.ell1.testkit.internal.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.linear.Field;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.PlainVectors;
import org.junit.jupiter.api.Test;

class ExactOracleTest {
  @Test
  void aSumOfProductsIsThatOfUnlimitedPrecision() {
    double near = 1 + 0x1p-52;
    double[] a = {1e300, near, -1, -0x1p-51, -1e300};
    assertEquals(0x1p-104, PlainVectors.exactDot(a, new double[] {1, near, 1, 1, 1}));
    assertEquals(Double.NaN, PlainVectors.exactDot(a, new double[] {1, Double.NaN, 1, 1, 1}));
  }

  @Test
  void anOffsetHidesNothingOfTheObjective() {
    double[][] columns = {{1, 1, 1, 1}, {-3, -1, 1, 3}};
    double[] b = {1.7e15 - 30, 1.7e15 - 10, 1.7e15 + 10, 1.7e15 + 30};
    Problem problem =
        Problem.lasso(DenseMatrix.wrapColumns(Field.REAL, columns), b, 20)
            .withWeights(new double[] {0, 1});
    double slope = 9.01;
    double expected = 10 * (10 - slope) * (10 - slope) + 20 * slope;
    assertEquals(expected, new ExactOracle(problem).objective(new double[] {1.7e15, slope}), 1e-12);
  }

  @Test
  void eachEquationCountsInItsOwnUnits() {
    double[][] columns = {{1e9, 0}, {0, 1}};
    ExactOracle oracle =
        new ExactOracle(
            Problem.basisPursuit(
                DenseMatrix.wrapColumns(Field.REAL, columns), new double[] {1e9, 1}));
    assertEquals(Math.sqrt(0.5), oracle.infeasibility(new double[] {1, 0}), 1e-12);
    assertEquals(0, oracle.infeasibility(new double[] {Math.nextUp(1.0), 1}));
  }
}
