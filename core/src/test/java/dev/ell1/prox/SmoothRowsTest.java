package dev.ell1.prox;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.internal.algebra.Elementary;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SmoothRowsTest {
  private static final int LENGTH = 1200;
  private final SplittableRandom random = new SplittableRandom(3);

  private List<Loss> losses() {
    double[] weights = new double[LENGTH];
    Arrays.setAll(weights, i -> i < 700 ? 1 : i % 5 / 2.0);
    double[] shares = new double[LENGTH];
    Arrays.setAll(shares, i -> i % 9 == 0 ? random.nextDouble() : random.nextInt(2));
    double[] counts = new double[LENGTH];
    Arrays.setAll(counts, i -> i % 50 == 0 ? 2000 : random.nextInt(4));
    MultinomialLoss classes = new MultinomialLoss(3);
    return List.of(
        new SquaredLoss().withRowWeights(weights).withResponse(counts, LENGTH),
        new HuberLoss(0.7).withRowWeights(weights).withResponse(counts, LENGTH),
        new LogisticLoss().withRowWeights(weights).withResponse(shares, LENGTH),
        new LogisticLoss().withResponse(shares, LENGTH),
        new PoissonLoss().withRowWeights(weights).withResponse(counts, LENGTH),
        classes
            .withRowWeights(Arrays.copyOfRange(weights, 2 * LENGTH / 3, LENGTH))
            .withResponse(classes.indicators(random.ints(LENGTH / 3, 0, 3).toArray()), LENGTH / 3));
  }

  @Test
  void onePassGivesTheValueTheGradientAndTheCurvature() {
    for (Loss loss : losses()) {
      double[] r = random.doubles(LENGTH, -4, 4).toArray();
      double[][] fused = new double[2][LENGTH];
      double[] apart = new double[LENGTH];
      SmoothRows rows = loss.smoothRows().orElseThrow();
      double value =
          rows.evaluate(r, fused[0], fused[1], 0, 30)
              + rows.evaluate(r, fused[0], fused[1], 30, LENGTH);
      assertEquals(loss.value(r), value, 1e-14 * value, loss.toString());
      loss.subgradient(r, apart);
      assertArrayEquals(apart, fused[0], 1e-14 * Vectors.norm(apart));
      loss.curvature(r, apart);
      assertArrayEquals(apart, fused[1], 1e-14 * Vectors.norm(apart));
    }
  }

  @Test
  void theGapIsNeverBelowItsDefinitionAndAtMostThreePercentAbove() {
    for (Loss loss : losses()) {
      for (double distance : new double[] {1e-3, 0.05, 0.2, 3}) {
        double[] r = random.doubles(LENGTH, -2, 2).toArray();
        double[] y =
            Arrays.stream(r).map(v -> v + random.nextDouble(-distance, distance)).toArray();
        double[][] at = new double[2][LENGTH];
        loss.subgradient(y, y);
        SmoothRows rows = loss.smoothRows().orElseThrow();
        double rounding = 1e-14 * rows.evaluate(r, at[0], at[1], 0, LENGTH);
        double exact = loss.value(r) + loss.conjugate(y) - Vectors.dot(r, y);
        double found = rows.gap(r, at[0], at[1], y, 0, LENGTH);
        assertTrue(
            found >= exact - rounding && found <= 1.03 * exact + rounding,
            loss + ": " + found + " for " + exact);
      }
    }
  }

  @Test
  void aValueOutsideTheDomainHasNoFiniteGap() {
    for (Loss loss : losses().subList(1, 6)) {
      double[] r = new double[LENGTH];
      double[][] at = new double[2][LENGTH];
      SmoothRows rows = loss.smoothRows().orElseThrow();
      var unused = rows.evaluate(r, at[0], at[1], 0, LENGTH);
      double[] y = at[0].clone();
      y[1] = 10;
      assertEquals(Double.POSITIVE_INFINITY, rows.gap(r, at[0], at[1], y, 0, LENGTH));
    }
  }

  @Test
  void theLogisticLossKeepsTheDigitsOfRowsThatAreFittedWell() {
    SmoothRows rows =
        new LogisticLoss().withResponse(new double[] {1, 0}, 2).smoothRows().orElseThrow();
    double value = rows.evaluate(new double[] {-50, 50}, new double[2], new double[2], 0, 2);
    assertEquals(2 * Math.exp(-50), value, 1e-15 * value);
  }

  @Test
  void theExponentialAndTheLogarithmAreRightToTwoUlp() {
    for (int k = 0; k < 100_000; k++) {
      double x = random.nextDouble(-1, 1) * Math.pow(750, random.nextDouble(-2, 1));
      double exact = StrictMath.exp(x);
      assertEquals(exact, Elementary.exp(x), Double.isFinite(exact) ? 2 * Math.ulp(exact) : 0);
      double[] both = {x, 0};
      Elementary.exp(both, new double[2], 0, 1);
      assertEquals(exact, both[0], Double.isFinite(exact) ? 2 * Math.ulp(exact) : 0);
      double positive = Math.min(exact, 1e300);
      assertEquals(
          StrictMath.log1p(positive),
          Elementary.logOnePlus(positive),
          2 * Math.ulp(StrictMath.log1p(positive)));
    }
  }
}
