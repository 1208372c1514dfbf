package dev.ell1.auto.internal.interior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each cone is tried on the projection of a point on its set, which has a closed form. */
class ConeTest {
  private static final int LENGTH = 6;
  private static final List<int[]> GROUPS =
      List.of(new int[] {0, 3}, new int[] {5, 1, 2}, new int[] {4});

  /** Minimises ‖w − a‖²/2 over the set of a cone, where w − a + v = 0. */
  private static final class Projection extends PredictorCorrector {
    final double[] w = new double[LENGTH];
    private final double[] dw = new double[LENGTH];
    private final double[] point;
    private final Cone cone;
    private final BiConsumer<double[], double[]> solve;

    /** Takes the solution of (I + G)·dw = rhs as a function. */
    Projection(double[] point, Cone cone, BiConsumer<double[], double[]> solve) {
      this.point = point;
      this.cone = cone;
      this.solve = solve;
    }

    int run() {
      int steps = 0;
      for (; complementarity() > 1e-12 && steps < 100; steps++) {
        assertTrue(step(0.99));
      }
      return steps;
    }

    @Override
    protected List<Cone> cones() {
      return List.of(cone);
    }

    @Override
    protected boolean factor(double mean) {
      return true;
    }

    @Override
    protected StepLengths direct(double target, boolean corrected) {
      double[] rhs = new double[LENGTH];
      cone.aim(target, corrected, rhs);
      Arrays.setAll(rhs, i -> point[i] - w[i] - rhs[i]);
      solve.accept(rhs, dw);
      return cone.follow(dw, null).together();
    }

    @Override
    protected void advance(StepLengths lengths) {
      Vectors.axpy(lengths.ofSlacks(), dw, w);
    }
  }

  @Property(seed = "1", tries = 200)
  void theLinearConeClampsAPoint(@ForAll long seed) {
    Random random = new Random(seed);
    double[] point = draw(random, 3);
    double[] lower = random.doubles(LENGTH, -2, -0.1).toArray();
    double[] upper = random.doubles(LENGTH, 0.1, 2).toArray();
    lower[0] = Double.NEGATIVE_INFINITY;
    upper[1] = Double.POSITIVE_INFINITY;
    LinearCone cone = LinearCone.inside(lower, upper, new double[LENGTH], point, 1);
    Projection projection =
        new Projection(
            point,
            cone,
            (rhs, dw) -> {
              Arrays.fill(dw, 1);
              cone.addGains(dw);
              Arrays.setAll(dw, i -> rhs[i] / dw[i]);
            });

    assertEquals(2 * LENGTH - 2, cone.degree());
    assertTrue(projection.run() < 25);
    double[] clamped = new double[LENGTH];
    Arrays.setAll(clamped, i -> Math.max(lower[i], Math.min(upper[i], point[i])));
    assertArrayEquals(clamped, projection.w, 1e-7);

    double[] force = new double[LENGTH];
    cone.force(force);
    cone.roundForce(force);
    cone.roundToBounds(projection.w);
    for (int i = 0; i < LENGTH; i++) {
      boolean inside = clamped[i] == point[i];
      assertEquals(point[i] - clamped[i], force[i], inside ? 0 : 1e-7);
      assertEquals(clamped[i], projection.w[i], inside ? 1e-7 : 0);
    }
  }

  @Property(seed = "2", tries = 200)
  void theSecondOrderConesShortenEachGroup(@ForAll long seed) {
    Random random = new Random(seed);
    double[] point = draw(random, 1);
    double[] radii = random.doubles(GROUPS.size(), 0.1, 2).toArray();
    SecondOrderCones cones = new SecondOrderCones(GROUPS, g -> radii[g], point, 1, 1);
    Projection projection =
        new Projection(point, cones, (rhs, dw) -> solveShifted(cones, 1, rhs, dw));

    assertTrue(projection.run() < 25);
    double[] force = point.clone();
    cones.roundForce(force);
    for (int g = 0; g < GROUPS.size(); g++) {
      double norm =
          Math.sqrt(Arrays.stream(GROUPS.get(g)).mapToDouble(i -> point[i] * point[i]).sum());
      for (int i : GROUPS.get(g)) {
        assertEquals(point[i] * Math.min(1, radii[g] / norm), projection.w[i], 1e-5);
        assertEquals(norm < radii[g] ? 0 : point[i], force[i]);
      }
    }
  }

  @Property(seed = "3", tries = 100)
  void theInverseGainAgreesWithTheEigenvalues(@ForAll long seed) {
    Random random = new Random(seed);
    SecondOrderCones cones = new SecondOrderCones(GROUPS, g -> 1 + g, draw(random, 1), 0.1, 1);
    cones.startNear(draw(random, 1), 0.1);
    cones.linearise();
    double[] in = draw(random, 1);
    double[] expected = new double[LENGTH];
    double[] found = new double[LENGTH];
    solveShifted(cones, 0, in, expected);
    cones.addInverseGain(in, found);
    assertArrayEquals(expected, found, 1e-10 * Vectors.norm(expected));
  }

  /** Solves (shift·I + G)·out = in from the eigenvalues of G. */
  private static void solveShifted(
      SecondOrderCones cones, double shift, double[] in, double[] out) {
    double[] axes = new double[LENGTH];
    cones.axes(axes);
    for (int g = 0; g < GROUPS.size(); g++) {
      double along = Arrays.stream(GROUPS.get(g)).mapToDouble(i -> axes[i] * in[i]).sum();
      for (int i : GROUPS.get(g)) {
        out[i] =
            along * axes[i] / (shift + cones.gainAlong(g))
                + (in[i] - along * axes[i]) / (shift + cones.gainAcross(g));
      }
    }
  }

  private static double[] draw(Random random, double deviation) {
    double[] values = new double[LENGTH];
    Arrays.setAll(values, i -> deviation * random.nextGaussian());
    return values;
  }
}
