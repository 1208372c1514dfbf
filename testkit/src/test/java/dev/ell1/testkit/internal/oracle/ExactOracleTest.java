package dev.ell1.testkit.internal.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.linear.Field;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.problem.Problem;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactOracleTest {
  @Test
  void aSumOfProductsIsThatOfUnlimitedPrecision() {
    Random random = new Random(3);
    for (int trial = 0; trial < 50; trial++) {
      ExactSum sum = new ExactSum();
      BigDecimal expected = BigDecimal.ZERO;
      for (int k = 0; k < 40; k++) {
        // Every other term cancels the leading digits of the sum so far.
        double a = Math.scalb(random.nextGaussian(), random.nextInt(120) - 60);
        double b = k % 2 == 0 ? random.nextGaussian() : -expected.doubleValue() / a;
        sum.addProduct(a, b);
        expected = expected.add(new BigDecimal(a).multiply(new BigDecimal(b)));
      }
      assertEquals(expected.doubleValue(), sum.rounded(), Math.ulp(expected.doubleValue()));
    }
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
