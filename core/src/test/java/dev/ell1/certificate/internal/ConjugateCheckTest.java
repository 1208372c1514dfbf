package dev.ell1.certificate.internal;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.algebra.Elementary;
import dev.ell1.prox.HuberLoss;
import dev.ell1.prox.Loss;
import dev.ell1.prox.MultinomialLoss;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.prox.SeparableLoss;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConjugateCheckTest {
  /** The loss eʳ − 1 − r, whose third derivative is its second. */
  private static final class Exponential extends SeparableLoss {
    private static final long serialVersionUID = 1;
    private final double rate;
    private final double curvatureFactor;

    Exponential(double rate, double curvatureFactor) {
      this.rate = rate;
      this.curvatureFactor = curvatureFactor;
    }

    @Override
    protected double valueAt(double b, double r) {
      return Math.expm1(r) - r;
    }

    @Override
    protected double slopeAt(double b, double r) {
      return Math.expm1(r);
    }

    @Override
    protected double curvatureAt(double b, double r) {
      return curvatureFactor * Math.exp(r);
    }

    @Override
    protected double conjugateAt(double b, double u) {
      return Elementary.xLogX(1 + u) - u;
    }

    @Override
    protected double leastSlope(double b) {
      return -1;
    }

    @Override
    protected double curvatureRate() {
      return rate;
    }
  }

  private static void check(Loss loss, double[] b) {
    Loss posed = loss.withResponse(b, b.length / loss.blockSize());
    ConjugateCheck.ofRows(posed, posed.smoothRows().orElseThrow(), b.length);
  }

  @Test
  void aRateOrACurvatureThatUnderstatesTheGapIsRefused() {
    for (Loss wrong :
        List.of(new Exponential(0, 1), new Exponential(0.5, 1), new Exponential(1, 2))) {
      BadInputException refusal =
          assertThrows(BadInputException.class, () -> check(wrong, new double[20]));
      assertTrue(refusal.getMessage().contains("curvatureRate"));
    }
    check(new Exponential(1, 1), new double[20]);
    check(new Exponential(Double.POSITIVE_INFINITY, 2), new double[20]);
    check(new HuberLoss(1), new double[20]);
    check(new PoissonLoss(), new double[] {0, 1, 7, 1e6});
    check(new MultinomialLoss(2), new double[] {0, 1, 1, 0});
  }
}
