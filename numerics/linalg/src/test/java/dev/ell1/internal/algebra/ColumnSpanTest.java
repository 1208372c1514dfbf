package dev.ell1.internal.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ColumnSpanTest {
  private static ColumnSpan span(double[]... columns) {
    return ColumnSpan.of(
        Arrays.stream(columns).map(Column::dense).toList(), columns[0].length, Execution.serial());
  }

  @Test
  void whatIsLeftIsAccurateHoweverLargeTheFit() {
    double t = 1 << 22;
    double[] times = v(t, t + 1, t + 2, t + 3);
    double[] squares = Arrays.stream(times).map(s -> s * s).toArray();
    // The third difference is orthogonal to every quadratic.
    double[] vector = v(-1, 3, -3, 1);
    Vectors.axpy(2, squares, vector);
    double[] coefficients = span(v(1, 1, 1, 1), times, squares).removeFrom(vector);
    assertArrayEquals(v(-1, 3, -3, 1), vector, 1e-14);
    assertEquals(2, coefficients[2], 1e-14);
  }

  @Test
  void aColumnIsDependentOnlyWithinRounding() {
    assertEquals(1, span(v(1, 1), v(1, Math.nextUp(1.0)), v(0, 0)).rank());
    assertEquals(2, span(v(1, 1), v(1, 1 + 1e-13)).rank());
    assertEquals(2, span(v(1e200, 1e200), v(1e-200, 0)).rank());
  }

  @Test
  void aFineDictionaryFitsAnyVectorWithSmallCoefficients() {
    // In their own order, the first 20 of these columns are all but dependent.
    int m = 20;
    double[][] columns = new double[200][m];
    for (int j = 0; j < columns.length; j++) {
      double frequency = Math.PI * j / columns.length;
      Arrays.setAll(columns[j], i -> Math.cos(frequency * i));
    }
    double[] vector = gaussian(m, new Random(1));
    double[] coefficients = span(columns).removeFrom(vector.clone());
    assertTrue(Vectors.norm(coefficients) < 10 * Vectors.norm(vector));
    for (int j = 0; j < columns.length; j++) {
      Vectors.axpy(-coefficients[j], columns[j], vector);
    }
    assertEquals(0, Vectors.norm(vector), 1e-13);
  }

  @Test
  void everyColumnOfASingularMatrixLiesInItsSpan() {
    double[][] powers = new double[25][100];
    for (int j = 0; j < powers.length; j++) {
      int power = j;
      Arrays.setAll(powers[j], i -> Math.pow(1 + i / 99.0, power));
    }
    ColumnSpan span = span(powers);
    assertTrue(span.rank() < powers.length);
    for (double[] column : powers) {
      double[] left = column.clone();
      span.removeFrom(left);
      assertEquals(0, Vectors.norm(left) / Vectors.norm(column), 1e-13);
    }
  }

  @Property(seed = "1", tries = 20)
  void aRoundedSumIsDependentInAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    double[] large = gaussian(9, random);
    double[] small = gaussian(9, random);
    double[] sum = new double[9];
    Vectors.combine(1, large, 1e-9, small, sum);
    assertEquals(2, span(large, small, sum).rank());
    ColumnSpan sumFirst = span(sum, large, small);
    assertEquals(2, sumFirst.rank());
    sumFirst.removeFrom(small);
    assertEquals(0, Vectors.norm(small), 1e-14);
  }

  private static double[] v(double... values) {
    return values;
  }

  private static double[] gaussian(int length, Random random) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }
}
