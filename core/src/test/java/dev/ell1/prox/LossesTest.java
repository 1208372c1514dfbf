package dev.ell1.prox;

import static dev.ell1.Rows.v;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Vectors;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LossesTest {
  private static final double[] WEIGHTS = v(1, 0, 2.5, 1e-3, 40, 1);

  static List<Loss> losses() {
    MultinomialLoss three = new MultinomialLoss(3);
    double[] b = v(1, 3, 0, 1e6, 0.5, 0);
    return List.of(
        weighted(new SquaredLoss(), b),
        weighted(new HuberLoss(0.7), b),
        weighted(new QuantileLoss(0.3), b),
        weighted(new PoissonLoss(), b),
        weighted(new LogisticLoss(), v(1, 0, 0, 1, 1, 0)),
        weighted(three, three.indicators(new int[] {0, 1, 2, 2, 1, 0})));
  }

  private static Loss weighted(Loss loss, double[] b) {
    return loss.withRowWeights(WEIGHTS).withResponse(b, WEIGHTS.length);
  }

  /** Returns the loss of one row at the linear predictor η. */
  private static double at(Loss loss, double[] b, double... eta) {
    Loss bound = loss.withOffsets(eta).withResponse(b, 1);
    return bound.value(bound.data());
  }

  @Test
  void valuesFollowTheDefinitions() {
    assertEquals(2, at(new SquaredLoss(), v(3), 1));
    assertEquals(0.5 * (2 - 0.25), at(new HuberLoss(0.5), v(3), 1));
    assertEquals(0.75 * 2, at(new QuantileLoss(0.25), v(1), 3));
    assertEquals(Math.log(1 + Math.exp(2)) - 2, at(new LogisticLoss(), v(1), 2), 1e-15);
    assertEquals(Math.exp(2) - 6 + 3 * Math.log(3) - 3, at(new PoissonLoss(), v(3), 2), 1e-14);
    double softmax = Math.log(Math.exp(1) + Math.exp(2) + Math.exp(4)) - 2;
    assertEquals(softmax, at(new MultinomialLoss(3), v(0, 1, 0), 1, 2, 4), 1e-15);
  }

  @Test
  void smallLossesKeepTheirDigits() {
    assertEquals(1, at(new LogisticLoss(), v(1), 200) / Math.exp(-200), 1e-15);
    assertEquals(1, at(new MultinomialLoss(2), v(1, 0), 200, 0) / Math.exp(-200), 1e-15);
    Loss counts = new PoissonLoss().withResponse(v(1e15), 1);
    assertEquals(1e15 * 1e-18 / 2, counts.value(v(1e-9)), 1e-12);
    assertEquals(1e12 / 1e15 / 2, counts.conjugate(v(1e6)), 1e-12);
  }

  @ParameterizedTest
  @MethodSource("losses")
  void theProximalPointAndItsDualCloseTheGap(Loss loss) {
    Random random = new Random(1);
    int length = loss.data().length;
    for (int trial = 0; trial < 200; trial++) {
      double size = Math.pow(10, random.nextInt(4) - 2);
      double step = Math.pow(10, random.nextInt(5) - 2);
      double[] point = random.doubles(length, -size, size).toArray();
      double[] p = new double[length];
      double[] u = new double[length];
      loss.prox(point, step, p);
      Vectors.scale(1 / step, point, u);
      loss.proxConjugate(u, 1 / step, u);
      assertEquals(0, loss.gap(p, u), 1e-11 * (loss.value(p) + Math.abs(Vectors.dot(p, u))));
      Vectors.axpy(step, u, p);
      assertArrayEquals(point, p, 1e-10 * (size + step));
    }
  }

  @ParameterizedTest
  @MethodSource("losses")
  void theCurvatureIsTheSlopeOfTheGradient(Loss loss) {
    int length = loss.data().length;
    double[] r = new Random(2).doubles(length, -2, 2).toArray();
    double[] curvature = new double[length];
    double[] before = new double[length];
    double[] after = new double[length];
    loss.curvature(r, curvature);
    loss.subgradient(r, before);
    for (int i = 0; i < length; i++) {
      double[] moved = r.clone();
      moved[i] += 1e-7;
      loss.subgradient(moved, after);
      double c = curvature[i];
      double expected = loss.blockSize() > 1 && c > 0 ? c - c * c / loss.weight(i) : c;
      assertEquals(expected, (after[i] - before[i]) / 1e-7, 1e-5 * c);
    }
  }

  @ParameterizedTest
  @MethodSource("losses")
  void clippingBringsAnyDualPointIntoTheDomain(Loss loss) {
    double[] y = new Random(3).doubles(loss.data().length, -9, 9).toArray();
    assertEquals(Double.POSITIVE_INFINITY, loss.conjugate(y));
    loss.clipDual(y, y);
    assertTrue(Double.isFinite(loss.conjugate(y)));
    assertTrue(loss.dualGauge(y) <= 1);
    loss.dualWeights(y, y);
    assertEquals(0, y[loss.blockSize()], "the row of weight 0");
  }

  @Test
  void onlyASeparatingDirectionFallsForEver() {
    Loss labels = new LogisticLoss().withResponse(v(1, 0, 1), 3);
    assertTrue(labels.fallsForEver(v(2, -1, 0), 0));
    assertFalse(labels.fallsForEver(v(2, 1, 0), 0));
    assertFalse(labels.fallsForEver(v(0, 0, 0), 0));
    Loss counts = new PoissonLoss().withResponse(v(0, 4), 2);
    assertTrue(counts.fallsForEver(v(-1, 0), 0));
    assertFalse(counts.fallsForEver(v(-1, -1), 0));
    Loss classes = new MultinomialLoss(2).withResponse(v(1, 0, 0, 1), 2);
    assertTrue(classes.fallsForEver(v(1, 0, 5, 5), 0));
    assertFalse(classes.fallsForEver(v(1, 0, 5, 4), 0));
  }

  @Test
  void theGreaterOfTwoLabelsIsOne() {
    assertArrayEquals(v(0, 1, 0), LogisticLoss.indicators(v(-1, 1, -1)));
    assertArrayEquals(v(1, 0, 0), LogisticLoss.indicators(v(2, 1, 1)));
  }

  @Test
  void badInputIsRefusedWithItsValueAndPlace() {
    refused("entry 3 (counting from 0) is 7.0", () -> LogisticLoss.indicators(v(1, 1, 2, 7)));
    refused("Entry 1 of b (counting from 0) is 2.0", () -> at(new LogisticLoss(), v(0, 2), 0, 0));
    refused("Entry 0 of b (counting from 0) is -1.0", () -> at(new PoissonLoss(), v(-1), 0));
    refused("Row 0 of b", () -> at(new MultinomialLoss(2), v(1, 1), 0, 0));
    refused("Row weight 1", () -> new SquaredLoss().withRowWeights(v(1, -2)));
    refused("2 row weights", () -> at(new SquaredLoss().withRowWeights(v(1, 1)), v(1), 0));
    refused("quantile is 1.0", () -> new QuantileLoss(1));
    refused("delta is 0.0", () -> new HuberLoss(0));
  }

  static void refused(String words, Executable call) {
    String message = String.valueOf(assertThrows(BadInputException.class, call).getMessage());
    assertTrue(message.contains(words), message);
  }
}
