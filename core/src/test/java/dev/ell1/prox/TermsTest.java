package dev.ell1.prox;

import static dev.ell1.Rows.v;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Rows;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TermsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static double[] prox(Term term, double step, double... v) {
    term.prox(v, step, v);
    return v;
  }

  @Test
  void theSoftThresholdShrinksEachModulusByItsWeight() {
    WeightedNorm real = WeightedNorm.of(Field.REAL, 4);
    assertArrayEquals(v(2, -2, 0, 0), prox(new L1Norm(real, 2), 0.5, 3, -3, 1, -0.5), 0);
    assertArrayEquals(
        v(2, 0, 0, 0), prox(new L1Norm(real.nonnegative(), 2), 0.5, 3, -3, 1, -0.5), 0);
    assertArrayEquals(
        v(3, -1, 0, 0),
        prox(new L1Norm(real.withWeights(v(0, 2, INFINITY, 1)), 1), 1, 3, -3, 9, 1),
        0);
    assertArrayEquals(
        v(2.4, 3.2, 0, 0),
        prox(new L1Norm(WeightedNorm.of(Field.COMPLEX, 2), 1), 1, 3, 4, 0, 0.6),
        1e-15);
  }

  @Test
  void theBallsProjectAsWorkedByHand() {
    WeightedNorm norm = WeightedNorm.of(Field.REAL, 3);
    assertArrayEquals(v(2, -1, 0), prox(new L1Ball(norm, 3), 1, 4, -3, 1), 1e-15);
    assertArrayEquals(v(1, -1, 0.5), prox(new L1Ball(norm, 3), 1, 1, -1, 0.5), 0);
    assertArrayEquals(
        v(3, -1, 7), prox(new L1Ball(norm.withWeights(v(1, 2, 0)), 5), 1, 4, -3, 7), 1e-15);
    assertArrayEquals(
        v(0, 0, 7), prox(new L1Ball(norm.withWeights(v(49, 3, 0)), 0), 1, 1, 0.01, 7), 0);
    assertArrayEquals(v(0.6, 0.8), prox(L2Fidelity.ball(1), 9, 3, 4), 1e-15);
    assertArrayEquals(v(1.8, 2.4), prox(L2Fidelity.squaredDistance(1), 1, 3, 4), 1e-15);
  }

  @Property(seed = "1", tries = 200)
  void everyTermObeysMoreauAndFenchelYoung(
      @ForAll long seed, @ForAll Field field, @ForAll boolean nonnegative) {
    Random random = new Random(seed);
    WeightedNorm norm = WeightedNorm.of(field, 5).withWeights(v(0, 0.5, 1, 3, INFINITY));
    norm = nonnegative ? norm.nonnegative() : norm;
    double step = Math.exp(random.nextGaussian());
    double[] v = Rows.gaussian(norm.field().length(5), random);
    for (Term term :
        List.of(
            new L1Norm(norm, 0.7),
            new L1Norm(norm, 0),
            new L1Ball(norm, 0.8),
            L2Fidelity.ball(2),
            L2Fidelity.squaredDistance(2),
            new L1Fidelity(norm.field(), 5))) {
      double[] primal = prox(term, step, v.clone());
      double[] dual = v.clone();
      Vectors.scale(1 / step, dual, dual);
      term.proxConjugate(dual, 1 / step, dual);
      assertTrue(term.dualGauge(dual) <= 1 + 1e-14);
      assertEquals(Vectors.dot(primal, dual), term.value(primal) + term.conjugate(dual), 1e-11);
      Vectors.axpy(step, dual, primal);
      assertArrayEquals(v, primal, 1e-13);
    }
  }
}
