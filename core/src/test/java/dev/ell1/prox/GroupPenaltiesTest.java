package dev.ell1.prox;

import static dev.ell1.Rows.v;
import static dev.ell1.prox.LossesTest.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GroupPenaltiesTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Groups PAIRS = Groups.of(Field.REAL, new int[] {7, -2, 7, -2});
  private static final Groups SINGLES = Groups.singletons(Field.REAL, 4);

  /** Penalties on arrays of eight values. */
  static List<Penalty> penalties() {
    double[] weights = v(2, 0, INFINITY);
    Groups real = Groups.of(Field.REAL, new int[] {0, 1, 0, 2, 0, 1, 0, 0}).withWeights(weights);
    Groups complex = Groups.of(Field.COMPLEX, new int[] {0, 1, 0, 2}).withWeights(weights);
    Groups each = Groups.singletons(Field.REAL, 8).withWeights(v(1, 0, 0, 3, 1, INFINITY, 0, 1));
    double[] lower = v(-1, 0, -INFINITY, -0.1, 0, -1, -2, -INFINITY);
    double[] upper = v(INFINITY, INFINITY, 0.3, 0.1, 0, 1, 2, INFINITY);
    return List.of(
        new GroupNorm(real, 0.4),
        new GroupNorm(complex, 0.4),
        new ElasticNet(real, 0.4, 2),
        new ElasticNet(complex, 0, 2),
        new GroupBall(real, 1.5),
        new GroupBall(complex, 0),
        new Bounded(new GroupNorm(each, 0.4), lower, upper),
        new Bounded(new ElasticNet(each, 0.4, 0.5), lower, upper));
  }

  private static double[] prox(Penalty penalty, double... point) {
    penalty.prox(point, 1, point);
    return point;
  }

  @Test
  void proximalPointsFollowTheClosedForms() {
    assertArrayEquals(v(2.4, 0, 3.2, 0), prox(new GroupNorm(PAIRS, 1), 3, 0.6, 4, 0.6), 1e-15);
    assertArrayEquals(v(1.2, 0, 1.6, 0), prox(new ElasticNet(PAIRS, 1, 1), 3, 0, 4, 1), 1e-15);
    assertArrayEquals(v(1.8, 1, 2.4, 0), prox(new GroupBall(PAIRS, 4), 3, 3, 4, 0), 1e-15);
    Penalty box = new Bounded(new GroupNorm(SINGLES, 1), -0.5, 2);
    assertArrayEquals(v(2, -0.5, 1, 0), prox(box, 9, -9, 2, -1));
    assertEquals(INFINITY, box.value(v(2.5, 0, 0, 0)));
  }

  @ParameterizedTest
  @MethodSource("penalties")
  void theProximalPointAndItsDualCloseTheGap(Penalty penalty) {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double step = Math.pow(10, random.nextInt(4) - 2);
      double[] point = random.doubles(8, -3, 3).toArray();
      double[] p = new double[8];
      double[] u = new double[8];
      penalty.prox(point, step, p);
      Vectors.scale(1 / step, point, u);
      penalty.proxConjugate(u, 1 / step, u);
      assertEquals(0, penalty.gap(p, u), 1e-11);
      assertTrue(penalty.dualGauge(u) <= 1 + 1e-15);
      Vectors.axpy(step, u, p);
      assertArrayEquals(point, p, 1e-13);
    }
  }

  @Test
  void weightsFollowTheSortedLabels() {
    assertEquals(10 * 5, new GroupNorm(PAIRS.withWeights(v(0, 10)), 1).value(v(3, 1, 4, 1)));
  }

  @Test
  void columnsShareTheirGroupsOrHaveTheirOwn() {
    Groups rows = Groups.of(Field.REAL, new int[] {0, 1, 0});
    assertArrayEquals(new int[] {0, 0, 1, 1, 0, 0}, labels(rows.acrossColumns(2)));
    assertArrayEquals(new int[] {0, 1, 2, 3, 0, 1}, labels(rows.inEachColumn(2)));
  }

  private static int[] labels(Groups groups) {
    return IntStream.range(0, groups.entryCount()).map(groups::groupOf).toArray();
  }

  @Test
  void anEntryIsFreeOnlyWhereItIsUnbounded() {
    GroupPenalty norm = new GroupNorm(SINGLES.withWeights(v(0, 0, 1, 2)), 1);
    Bounded bounded = new Bounded(norm, v(0, -1, 0, -1), v(INFINITY, 1, 1, 1));
    assertTrue(bounded.isFreeUpwards(0));
    assertFalse(bounded.isFreeDownwards(0));
    assertEquals(1, bounded.freeCount());
    assertEquals(2, bounded.lambdaMax(v(9, 9, -9, -4)));
  }

  @Test
  void badBoundsAndWeightsAreRefused() {
    GroupNorm norm = new GroupNorm(SINGLES, 1);
    refused("lower bound 1.0 and the upper bound -1.0", () -> new Bounded(norm, 1, -1));
    refused("do not go with groups", () -> new Bounded(new GroupNorm(PAIRS, 1), -1, 1));
    refused("3 weights, but x has 2 groups", () -> PAIRS.withWeights(v(1, 1, 1)));
    refused("ridge is -1.0", () -> new ElasticNet(PAIRS, 1, -1));
  }
}
