package dev.ell1.testkit.planted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A disguise leaves the planted optimum in place, for the exact numbers in the arrays. */
class DisguiseTest {
  private static final MathContext DIGITS = new MathContext(60);

  @Test
  void thePlantedPairIsOptimalOnceTheUnpenalisedColumnsAreEliminatedInSixtyDigits() {
    for (int seed = 0; seed < 120; seed++) {
      Recipe recipe = Recipe.randomDisguised(seed).with(Trait.ROW_DECADES, 0);
      Planted planted = recipe.plant();
      // Projection eliminates columns only under the Euclidean norm.
      if (recipe.get(Trait.MODEL) != Model.L1L1 && planted.objective() > 0) {
        Certificate proof = certifyEliminated(planted);
        // The rounding of b counts against a residual that is only a share of it.
        double tolerance = 1e-10 + 1e-14 / recipe.get(Trait.NOISE);
        assertTrue(proof.proves(tolerance), recipe + ": " + proof);
        assertEquals(1, proof.objective() / planted.objective(), tolerance, recipe.toString());
      }
    }
  }

  @Test
  void eachDisguiseShowsInTheArrays() {
    Recipe plain = Recipe.parse("model=bp rows=8 columns=12 weights=with-zeros seed=1");
    double[] b = plain.with(Trait.OFFSET_DECADES, 9).plant().problem().data();
    assertEquals(1, b[0] / b[1], 1e-8);
    assertNotEquals(b[0], b[1]);
    DoubleSummaryStatistics units =
        Arrays.stream(plain.with(Trait.ROW_DECADES, 18).plant().problem().data())
            .map(Math::abs)
            .summaryStatistics();
    assertTrue(units.getMax() > 1e9 * units.getMin());
    double[] x = plain.with(Trait.BASIS_DECADES, 10).plant().x();
    assertTrue(Vectors.norm(x) > 1e7);
  }

  private static Certificate certifyEliminated(Planted planted) {
    Problem problem = planted.problem();
    Field domain = problem.operator().domain();
    Field range = problem.operator().range();
    double[][] columns = Matrices.columnsOf(problem.operator());
    double[] x = planted.x();
    double[] weights = new double[columns.length];
    Arrays.setAll(weights, problem.norm()::weight);
    List<BigDecimal[]> basis = new ArrayList<>();
    for (int j = 0; j < columns.length; j++) {
      boolean resting = domain.modulus(x, j) == 0;
      if (weights[j] == 0 && !resting) {
        for (int part = 0; part < domain.width(); part++) {
          basis.add(project(basis, columns[j]));
          PlainVectors.multiply(columns[j], 0, 1);
          x[domain.width() * j + part] = 0;
        }
        weights[j] = Double.POSITIVE_INFINITY;
      }
    }
    Arrays.setAll(columns, j -> rounded(project(basis, columns[j])));
    double[] b = rounded(project(basis, PlainVectors.widen(problem.data(), range)));
    Problem eliminated =
        problem
            .withSystem(
                Matrices.of(columns, range, Storage.DENSE, false), PlainVectors.narrow(b, range))
            .withWeights(weights);
    return Certificate.of(eliminated, x, planted.y());
  }

  private static BigDecimal[] project(List<BigDecimal[]> basis, double[] vector) {
    BigDecimal[] rest = Arrays.stream(vector).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
    for (BigDecimal[] other : basis) {
      BigDecimal share = dot(other, rest).divide(dot(other, other), DIGITS);
      Arrays.setAll(rest, p -> rest[p].subtract(share.multiply(other[p]), DIGITS));
    }
    return rest;
  }

  private static BigDecimal dot(BigDecimal[] a, BigDecimal[] b) {
    return IntStream.range(0, a.length)
        .mapToObj(p -> a[p].multiply(b[p], DIGITS))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static double[] rounded(BigDecimal[] vector) {
    return Arrays.stream(vector).mapToDouble(BigDecimal::doubleValue).toArray();
  }
}
