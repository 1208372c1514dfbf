package dev.ell1.auto.internal.activeset;

import static dev.ell1.auto.internal.activeset.Cases.DEFAULTS;
import static dev.ell1.auto.internal.activeset.Cases.gaussian;
import static dev.ell1.auto.internal.activeset.Cases.optimum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.auto.internal.activeset.Cases.Storage;
import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each problem has a twin in kind units, with exactly the same optimum. */
class DisguiseTest {
  private static final int ROWS = 12;
  private static final int COLUMNS = 20;

  private final Random random = new Random(4);

  private static void assertSameOptimum(Problem twin, Problem disguised) {
    double expected = optimum(twin).certificate().objective();
    double found = optimum(disguised, DEFAULTS.withTolerance(1e-6)).certificate().objective();
    assertEquals(expected, found, 1e-5 * expected, disguised.toString());
  }

  /** Returns weights that leave the first entries unpenalised. */
  private static double[] freeing(int count) {
    return IntStream.range(0, COLUMNS).mapToDouble(j -> j < count ? 0 : 1).toArray();
  }

  /** Returns a copy of the rows whose first columns are 1, t, t², … for t = origin + i. */
  private static double[][] withPowers(double[][] rows, Field field, int count, double origin) {
    double[][] copy = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < ROWS; i++) {
      Arrays.fill(copy[i], 0, field.length(count), 0);
      for (int j = 0; j < count; j++) {
        copy[i][field.length(j)] = Math.pow(origin + i, j);
      }
    }
    return copy;
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void anOffsetInTheDataAndTheBasisOfTheFreeColumnsChangeNoOptimum(Storage storage) {
    for (Field field : Field.values()) {
      double[][] rows = gaussian(ROWS, field.length(COLUMNS), 0.7, random);
      double[] b = random.ints(field.length(ROWS), -50, 50).asDoubleStream().toArray();
      double[] shifted = b.clone();
      Arrays.setAll(shifted, i -> b[i] + (i % field.width() == 0 ? 1.7e9 : 0));
      Operator years = storage.of(field, withPowers(rows, field, 3, 2000));
      Operator plain = storage.of(field, withPowers(rows, field, 3, -6));
      for (Problem model : Cases.models(storage.of(field, rows), b)) {
        Problem twin = model.withSystem(plain, b).withWeights(freeing(3));
        assertSameOptimum(twin, twin.withSystem(years, shifted));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void aNonnegativeInterceptAbsorbsAnOffset(Storage storage) {
    Operator a = storage.of(withPowers(gaussian(ROWS, COLUMNS, 0.7, random), Field.REAL, 1, 0));
    double[] b = random.ints(ROWS, 950, 1050).asDoubleStream().toArray();
    double[] shifted = Arrays.stream(b).map(value -> value + 1.7e9).toArray();
    for (Problem model : List.of(Problem.lasso(a, b, 20), Problem.l1l1(a, b, 1))) {
      Problem twin = model.withWeights(freeing(1)).nonnegative();
      assertSameOptimum(twin, twin.withData(shifted));
    }
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void theUnitsOfAnEquationChangeNoOptimum(Storage storage) {
    for (Field field : Field.values()) {
      double[][] rows = gaussian(ROWS, field.length(COLUMNS), 0.7, random);
      double[] b = gaussian(field.length(ROWS), random);
      Problem twin = Problem.basisPursuit(storage.of(field, rows), b);
      double[][] scaled = new double[ROWS][];
      Arrays.setAll(
          scaled, i -> Arrays.stream(rows[i]).map(value -> Math.scalb(value, 5 * i)).toArray());
      Arrays.setAll(b, p -> Math.scalb(b[p], 5 * (p / field.width())));
      assertSameOptimum(twin, Problem.basisPursuit(storage.of(field, scaled), b));
    }
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void aComplexBallOfRadiusZeroFitsItsFreeColumn(Storage storage) {
    Operator a = storage.of(Field.COMPLEX, Cases.v(1, 0, 2, 1), Cases.v(1, 0, 0, 3));
    Problem problem = Problem.ball(a, Cases.v(1, 2, 3, 6), 0).withWeights(Cases.v(0, 1));
    assertArrayEquals(Cases.v(2, 4, 0, 0), optimum(problem).x(), 1e-12);
  }
}
