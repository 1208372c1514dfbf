package dev.ell1.toolbox;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.spi.Signal;
import org.junit.jupiter.api.Test;

class RestartsTest {
  private final double[] x = {1};
  private final double[] y = {0};

  @Test
  void circlingIteratesAreReplacedByTheirCentre() {
    double[] carried = {2};
    Restarts restarts = new Restarts(true, x, y, carried);
    for (int k = 1; k <= 20; k++) {
      assertEquals(1, restarts.beforeStep(1));
      x[0] = Math.cos(k * Math.PI / 5);
      y[0] = Math.sin(k * Math.PI / 5);
      carried[0] = 2 * x[0] + 7;
    }
    restarts.beforeStep(1);
    assertArrayEquals(new double[] {0, 0, 7}, new double[] {x[0], y[0], carried[0]}, 1e-14);
  }

  @Test
  void driftingIteratesAreLeftAloneAndMoveTheWeightHalfWayToTheirRatio() {
    Restarts restarts = new Restarts(true, x, y);
    drift(restarts, 20);
    assertEquals(Math.sqrt(18.0 / 2), restarts.beforeStep(2), 1e-14);
    assertEquals(21, x[0]);
  }

  @Test
  void aDualThatKeepsGrowingIsOfferedAsAProof() {
    assertEquals(0, drift(new Restarts(false, x, y), 100));
    y[0] = 0;
    assertEquals(3, drift(new Restarts(true, x, y), 100)); // after epochs 2, 3 and 4
  }

  /** Returns the number of claims of infeasibility. */
  private int drift(Restarts restarts, int steps) {
    int claims = 0;
    for (int k = 0; k < steps; k++) {
      restarts.beforeStep(2);
      x[0] += 1;
      y[0] += 18;
      claims += restarts.orDiverging(Signal.CONTINUE, y) == Signal.INFEASIBLE ? 1 : 0;
    }
    return claims;
  }
}
