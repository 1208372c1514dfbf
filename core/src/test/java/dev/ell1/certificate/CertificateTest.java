package dev.ell1.certificate;

import static dev.ell1.Rows.v;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Rows;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CertificateTest {
  private static final Rows EYE = Rows.identity(2);
  private static final double[] B = {3, 4};

  private static void assertValues(
      Problem problem, double objective, double dual, double infeasibility) {
    // At x = (1, 0) the residual is (2, 4). The y of norm 2.5 overshoots |y| ≤ 1 twice.
    Certificate certificate = Certificate.of(problem, v(1, 0), v(1.5, 2));
    assertEquals(objective, certificate.objective(), 1e-14);
    assertEquals(dual, certificate.dualValue(), 1e-14);
    assertEquals(infeasibility, certificate.infeasibility(), 1e-14);
    assertEquals(Math.abs(objective - dual) / Math.max(objective, dual), certificate.gap(), 1e-14);
  }

  @Test
  void eachModelGivesTheValuesOfItsDefinition() {
    double r = Math.sqrt(20);
    assertValues(Problem.basisPursuit(EYE, B), 1, 6.25, r / 5);
    assertValues(Problem.basisPursuitDenoising(EYE, B, 2), 1, 6.25 - 2.5, (r - 2) / 5);
    assertValues(Problem.lasso(EYE, B, 1), 11, 6.25 - 1.25 * 1.25 / 2, 0);
    assertValues(
        Problem.envelope(EYE, B, 1, 2), (r - 2) * (r - 2) / 2 + 1, 3.75 - 1.25 * 1.25 / 2, 0);
    assertValues(Problem.l1l1(EYE, B, 3), 9, 6.25, 0);
    assertValues(Problem.ball(EYE, B, 0.5), 10, 12.5 - 2.5 * 2.5 / 2 - 1, 1);
  }

  @Test
  void theReturnedDualIsTheFeasibleOne() {
    assertArrayEquals(v(0.75, 1), Certificate.of(Problem.basisPursuit(EYE, B), B, v(1.5, 2)).y());
    Problem nonnegative = Problem.basisPursuit(EYE, B).nonnegative();
    assertArrayEquals(v(-9, 1), Certificate.of(nonnegative, B, v(-9, 1)).y());
  }

  @Test
  void anInadmissibleXHasAnInfiniteObjective() {
    Problem lasso = Problem.lasso(EYE, B, 0);
    for (Problem problem :
        List.of(lasso.nonnegative(), lasso.withWeights(v(Double.POSITIVE_INFINITY, 1)))) {
      Certificate certificate = Certificate.of(problem, v(-1, 4), B);
      assertEquals(Double.POSITIVE_INFINITY, certificate.objective());
      assertFalse(certificate.proves(0.99));
    }
  }

  @Test
  void anOptimumOfZeroIsProvedWhateverNoiseIsInY() {
    Problem slack = Problem.ball(EYE, B, 1000);
    assertEquals(0, Certificate.of(slack, v(3, Math.nextUp(4.0)), v(1e-15, -1e-15)).gap());
  }

  @Property(seed = "1", tries = 100)
  void theGapDoesNotDependOnUnits(@ForAll long seed, @ForAll boolean tiny) {
    Random random = new Random(seed);
    Rows a = Rows.random(Field.COMPLEX, 4, 6, random);
    double[] b = Rows.gaussian(8, random);
    double[] x = Rows.gaussian(12, random);
    double[] y = Rows.gaussian(8, random);
    double gap = Certificate.of(Problem.envelope(a, b, 0.3, 0.2), x, y).gap();
    double unit = tiny ? 1e-40 : 1e40;
    for (double[] vector : List.of(b, x, y)) {
      Vectors.scale(unit, vector, vector);
    }
    assertEquals(
        gap, Certificate.of(Problem.envelope(a, b, 0.3 * unit, 0.2 * unit), x, y).gap(), 1e-12);
  }

  @Property(seed = "2", tries = 300)
  void anyDualIsMadeFeasibleOnUnpenalisedEntries(
      @ForAll long seed,
      @ForAll Field field,
      @ForAll boolean nonnegative,
      @ForAll boolean columns) {
    Random random = new Random(seed);
    Rows a = Rows.random(field, 9, 7, random).withColumns(columns);
    Problem problem =
        Problem.lasso(a, Rows.gaussian(field.length(9), random), 0.5)
            .withWeights(v(0, 0, 0, 1, 2, 3, 4));
    problem = nonnegative ? problem.nonnegative() : problem;
    double[] x = new double[problem.xLength()];
    x[0] = 1;
    double[] y = Certificate.of(problem, x, Rows.gaussian(problem.yLength(), random)).y();
    double[] z = Rows.adjoint(problem.operator(), y);
    assertTrue(Vectors.norm(y) > 0.01, "the projection did not give up");
    assertEquals(0, z[0], 1e-11);
    for (int j = 0; j < 7; j++) {
      double reach = nonnegative ? z[j] : field.modulus(z, j);
      assertTrue(reach <= 0.5 * problem.norm().weight(j) + 1e-11);
    }
  }

  @Test
  void aTinyUnpenalisedColumnCannotHideAnImprovement() {
    // x = (2, 0) is far from optimal: the second column is tiny, but free to be used hugely.
    for (boolean columns : new boolean[] {false, true}) {
      Rows a = Rows.real(v(1, 0), v(0, 1e-13)).withColumns(columns);
      Problem problem = Problem.lasso(a, B, 1).withWeights(v(1, 0));
      assertEquals(2.5, Certificate.of(problem, v(2, 0), v(1, 4)).dualValue(), 1e-12);
    }
  }
}
