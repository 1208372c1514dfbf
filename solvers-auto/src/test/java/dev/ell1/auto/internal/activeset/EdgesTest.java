package dev.ell1.auto.internal.activeset;

import static dev.ell1.auto.internal.activeset.Cases.optimum;
import static dev.ell1.auto.internal.activeset.Cases.v;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.auto.internal.activeset.Cases.Storage;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Odd scales and degenerate data, each with its answer worked by hand. */
@ParameterizedClass
@EnumSource(Storage.class)
class EdgesTest {
  private final Storage storage;
  private final Operator wide;
  private final Operator eye;
  private final Operator dependent;

  EdgesTest(Storage storage) {
    this.storage = storage;
    this.wide = storage.of(v(1, 0, 1), v(0, 1, 1));
    this.eye = storage.of(v(1, 0, 0), v(0, 1, 0), v(0, 0, 1));
    this.dependent = storage.of(v(1, 1, 0), v(1, 1, 0), v(0, 1, 1));
  }

  /** A gap of 1e-8 pins x to about 1e-4 where the objective is curved; zeros must be exact. */
  private static void assertAnswer(Problem problem, double... expected) {
    double[] x = optimum(problem).x();
    assertArrayEquals(expected, x, 2e-4 * Vectors.norm(expected));
    Field field = problem.operator().domain();
    for (int j = 0; j < x.length / field.width(); j++) {
      assertEquals(field.modulus(expected, j) == 0, field.modulus(x, j) == 0, Arrays.toString(x));
    }
  }

  private static void assertObjective(Problem problem, double expected) {
    assertEquals(expected, optimum(problem).certificate().objective(), 1e-8 * expected);
  }

  @Test
  void unitsDoNotMatter() {
    assertAnswer(Problem.basisPursuit(wide, v(1e-8, 1e-8)), 0, 0, 1e-8);
    assertAnswer(Problem.basisPursuit(wide, v(1e8, 1e8)), 0, 0, 1e8);
    assertAnswer(Problem.basisPursuit(wide.scaled(1e-8), v(1, 1)), 0, 0, 1e8);
    assertAnswer(Problem.lasso(storage.of(v(0.01), v(0.01)), v(0.01, 0.01), 1e-4), 0.5);
  }

  @Test
  void tinyParametersAreHonoured() {
    assertObjective(
        Problem.basisPursuitDenoising(wide, v(1e-3, 1e-3), Math.sqrt(2) * 1e-5), 9.9e-4);
    assertAnswer(Problem.lasso(wide, v(1, 1), 1e-8), 0, 0, 1 - 5e-9);
  }

  @Test
  void degenerateColumnsAreHarmless() {
    assertObjective(Problem.lasso(storage.of(v(1, 1), v(1, 1)), v(1, 1), 1e-3), 9.9975e-4);
    assertObjective(Problem.lasso(storage.of(v(1, -1)), v(2), 1), 1.5);
    assertAnswer(Problem.lasso(storage.of(v(1, -1), v(1, 0), v(1, 1)), v(2, 2, 2), 0.3), 1.9, 0);
    assertAnswer(Problem.lasso(storage.of(v(1, 0), v(2, 0)), v(1, 2), 1), 0.8, 0);
  }

  @Test
  void nothingToFitGivesZero() {
    assertAnswer(Problem.basisPursuit(wide, v(0, 0)), 0, 0, 0);
    assertAnswer(Problem.lasso(wide, v(0, 0), 1), 0, 0, 0);
    assertAnswer(Problem.basisPursuitDenoising(wide, v(1, 1), 2), 0, 0, 0);
  }

  @Test
  void weightsFreeAndFixEntries() {
    Problem lasso = Problem.lasso(eye, v(3, 3, 3), 1);
    assertAnswer(lasso.withWeights(v(1, 2, 0)), 2, 1, 3);
    assertAnswer(lasso.withWeights(v(0, 1, Double.POSITIVE_INFINITY)), 3, 2, 0);
    assertAnswer(lasso.withData(v(-3, 3, 3)).withWeights(v(0, 1, 0)).nonnegative(), 0, 2, 3);
    assertAnswer(Problem.ball(eye, v(3, 3, 3), 0).withWeights(v(1, 2, 0)), 0, 0, 3);
    assertAnswer(Problem.lasso(storage.of(v(1), v(1)), v(1, 3), 0), 2);
  }

  @Test
  void dependentRowsAreSolvedOrProvedInconsistent() {
    assertAnswer(Problem.basisPursuit(dependent, v(1, 1, 1)), 0, 1, 0);
    for (double epsilon : v(0, 0.5)) {
      Solution solution =
          Cases.SOLVER.solve(Problem.basisPursuitDenoising(dependent, v(1, 2, 1), epsilon));
      assertEquals(Status.INFEASIBLE, solution.status());
      assertArrayEquals(v(-Math.sqrt(0.5), Math.sqrt(0.5), 0), solution.y(), 1e-11);
    }
  }

  @Test
  void complexEntriesKeepTheirPhase() {
    Operator turned = storage.of(Field.COMPLEX, v(1, 0, 0, 0, 0, 1), v(0, 0, 1, 0, 0, 1));
    assertAnswer(Problem.basisPursuit(turned, v(1, 0, 1, 0)), 0, 0, 0, 0, 0, -1);
    assertAnswer(Problem.basisPursuit(turned, v(1, 0, 1, 0)).real(), 1, 1, 0);
    assertAnswer(
        Problem.lasso(eye.onComplexVectors(), v(0, 0, 3, 4, 0, 0.6), 1), 0, 0, 2.4, 3.2, 0, 0);
  }

  @Test
  void anOutlierIsIgnored() {
    Problem problem = Problem.l1l1(storage.of(v(1), v(1), v(1)), v(2, 2, 9), 1);
    assertAnswer(problem, 2);
    assertObjective(problem, 9);
  }
}
