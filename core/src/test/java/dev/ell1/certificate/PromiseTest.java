package dev.ell1.certificate;

import static dev.ell1.Rows.v;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Rows;
import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.linear.Field;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Bounded;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.Groups;
import dev.ell1.prox.SquaredLoss;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a certificate says does not depend on how the problem is written. */
class PromiseTest {
  private static final double STAMP = 1.7e9;

  private static Certificate checked(Problem problem, double... x) {
    return Solvers.of().certify(problem, x, Settings.defaults());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anOffsetInTheDataForgivesNoGap(boolean columns) {
    Rows a = Rows.real(v(1, -3), v(1, -1), v(1, 1), v(1, 3)).withColumns(columns);
    Problem line =
        Problem.lasso(a, v(STAMP - 30, STAMP - 10, STAMP + 10, STAMP + 30), 20)
            .withWeights(v(0, 1));
    assertEquals(0.81, checked(line, STAMP, 0).gap(), 1e-9);
    assertEquals(190, checked(line, 0, 0).dualValue(), 1e-5);
    assertTrue(checked(line, 0, 0).dualValue() <= 190 + 1e-9);
    assertTrue(checked(line, STAMP, 9).proves(1e-13));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPenalisedTimeStampBesideAnInterceptIsProved(boolean columns) {
    Rows a =
        Rows.real(v(1, STAMP - 3), v(1, STAMP - 1), v(1, STAMP + 1), v(1, STAMP + 3))
            .withColumns(columns);
    Problem line = Problem.lasso(a, v(-30.1, -9.7, 9.7, 30.1), 20).withWeights(v(0, 1));
    Certificate certificate = checked(line, -9 * STAMP, 9);
    assertEquals(190.1, certificate.objective(), 1e-12);
    assertTrue(certificate.proves(1e-12), certificate.toString());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEquationInSmallUnitsCounts(boolean columns) {
    Problem rows =
        Problem.basisPursuit(Rows.real(v(1e9, 0), v(0, 1)).withColumns(columns), v(1e9, 1));
    assertTrue(Certificate.of(rows, v(1, 0), v(1e-9, 0)).infeasibility() > 0.3);
    assertTrue(Certificate.of(rows, v(1, 1), v(1e-9, 1)).proves(1e-12));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theBoundDependsOnlyOnTheSpanOfTheUnpenalisedColumns(boolean columns) {
    Random random = new Random(1);
    double[][] raw = new double[40][];
    double[][] centred = new double[40][];
    for (int i = 0; i < raw.length; i++) {
      // Times that are multiples of 64 have exact squares.
      double u = 64.0 * random.nextInt(50);
      double t = STAMP + u;
      double other = random.nextGaussian();
      raw[i] = v(t * t, 1, other, t);
      centred[i] = v(u * u, 1, other, u);
    }
    double[] b = Rows.gaussian(40, random);
    double[] bounds = new double[2];
    for (int k = 0; k < 2; k++) {
      Rows a = Rows.real(k == 0 ? raw : centred).withColumns(columns);
      Problem problem = Problem.lasso(a, b, 0.5).withWeights(v(0, 0, 1, 0));
      bounds[k] = Certificate.of(problem, new double[4], b).dualValue();
    }
    assertTrue(bounds[1] > 1);
    assertEquals(bounds[1], bounds[0], 1e-11);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEnormousXPassesNoResidualOffAsRounding(boolean columns) {
    Rows twice = Rows.real(v(1, 1), v(1, 1)).withColumns(columns);
    assertFalse(checked(Problem.lasso(twice, v(1, 3), 0), 1e20, -1e20).proves(0.1));
    Problem equations = Problem.basisPursuit(twice, v(1, 3)).withWeights(v(0, 0));
    assertFalse(Certificate.of(equations, v(1e20, -1e20), v(0, 0)).proves(0.1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theRoundingOfOneRowDoesNotExcuseAnother(boolean columns) {
    Problem fit = Problem.lasso(Rows.real(v(1e18, 0), v(0, 1)).withColumns(columns), v(1e18, 1), 0);
    assertFalse(checked(fit, 1, 0).proves(0.1));
    assertEquals(0, checked(fit, Math.nextUp(1.0), 1).gap());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aNonnegativeFitIsProvedOnlyAtItsOptimum(boolean columns) {
    Rows a = Rows.real(v(1, 1, 0), v(0, 1e-9, 0), v(0, 0, 1)).withColumns(columns);
    Problem fit = Problem.lasso(a, v(1, 1, -1), 0).nonnegative();
    // The second column is nearly the first, and gains 1e-9 over it.
    assertTrue(checked(fit, 1, 0, 0).dualValue() <= 1 - 1e-9 + 1e-14);
    assertTrue(checked(fit, 0, 1 + 1e-9, 0).proves(1e-12));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void boundsFarFromAnUnpenalisedEntryCostTheProofNothing(boolean columns) {
    Rows ones = Rows.real(v(1), v(1), v(1)).withColumns(columns);
    Bounded wide = new Bounded(new GroupNorm(Groups.singletons(Field.REAL, 1), 0), -1e15, 1e15);
    Problem mean = Problem.composite(ones, v(0.1, 0.2, 0.4), new SquaredLoss(), wide);
    assertTrue(checked(mean, 0.7 / 3 + 1e-15).proves(1e-12));
  }
}
