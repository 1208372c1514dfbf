package dev.ell1.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Norm;
import dev.ell1.prox.SmoothLoss;
import dev.ell1.prox.Term;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ProxLawsTest {
  private static final int LENGTH = 6;

  @Test
  void theTermsOfEveryModelPass() {
    for (int seed = 0; seed < 40; seed++) {
      Recipe small = Recipe.random(seed).with(Trait.ROWS, 5).with(Trait.COLUMNS, 9);
      Problem problem = small.plant().problem();
      ProxLaws.verify(problem.penalty(), problem.xLength(), seed);
      ProxLaws.verify(problem.fidelity(), problem.yLength(), seed);
    }
  }

  @Test
  void theTermsOfCompositeProblemsPass() {
    verifyComposite(16);
  }

  @Test
  @Tag("long")
  void theTermsOfManyCompositeProblemsPass() {
    verifyComposite(400);
  }

  private static void verifyComposite(int problems) {
    for (int seed = 0; seed < problems; seed++) {
      Recipe small = Recipe.randomComposite(seed).with(Trait.ROWS, 7).with(Trait.COLUMNS, 8);
      Problem problem = small.with(Trait.A_EXPONENT, 0).with(Trait.X_EXPONENT, 0).plant().problem();
      ProxLaws.verify(problem.penalty(), problem.xLength(), seed);
      ProxLaws.verify(problem.fidelity(), problem.yLength(), seed);
    }
  }

  @Test
  void aGapThatLeavesOutTheValueIsNoticed() {
    assertBreaks(
        "gap",
        new Absolute() {
          @Override
          public double gap(double[] v, double[] u) {
            return -Vectors.dot(u, v);
          }
        });
  }

  @Test
  void aUsersOwnTermPasses() {
    ProxLaws.verify(new Absolute(), LENGTH);
  }

  /** Its conjugate's prox is Moreau's difference, which rounds. */
  @Test
  void aNormOfAnyScalePasses() {
    for (double factor : new double[] {1e-6, 0.01, 1e6}) {
      for (int seed = 0; seed < 3; seed++) {
        ProxLaws.verify(new Scaled(factor, factor).times(1), LENGTH, seed);
      }
    }
    assertBreaks("conjugate", new Scaled(0.01, 0.00999).times(1));
  }

  private record Scaled(double factor, double dualFactor) implements Norm {
    @Override
    public double value(double[] x) {
      return factor * new Absolute().value(x);
    }

    @Override
    public double dual(double[] z) {
      return new Absolute().dualGauge(z) / dualFactor;
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      new Absolute().prox(v, factor * step, out);
    }
  }

  @Test
  void aSmoothLossIsHeldToItsGradientAndItsCurvature() {
    ProxLaws.verify(new Squares(1, 2), LENGTH);
    assertBreaks("convex", new Squares(1.01, 2));
    assertBreaks("curvature", new Squares(1, 0.9));
  }

  private static final class Squares extends SmoothLoss {
    private static final long serialVersionUID = 1;
    private final double slope;
    private final double bound;

    Squares(double slope, double bound) {
      this.slope = slope;
      this.bound = bound;
    }

    @Override
    public double value(double[] r) {
      return Vectors.dot(r, r) / 2;
    }

    @Override
    public void subgradient(double[] r, double[] out) {
      Vectors.scale(slope, r, out);
    }

    @Override
    public void curvature(double[] r, double[] out) {
      Arrays.fill(out, bound);
    }
  }

  @Test
  void hardThresholdingIsNotFirmlyNonexpansive() {
    assertBreaks(
        "firmly-nonexpansive",
        new Absolute() {
          @Override
          public void prox(double[] v, double step, double[] out) {
            Arrays.setAll(out, p -> Math.abs(v[p]) > step ? v[p] : 0);
          }
        });
  }

  @Test
  void aThresholdOffByOnePercentBreaksMoreausIdentity() {
    Term wrong =
        new Absolute() {
          @Override
          public void prox(double[] v, double step, double[] out) {
            super.prox(v, 1.01 * step, out);
          }
        };
    assertBreaks("moreau", wrong);
    assertBreaks("conjugate", wrong);
  }

  @Test
  void aValueThatBelongsToAnotherTermIsNotMinimised() {
    assertBreaks(
        "minimum",
        new Absolute() {
          @Override
          public double value(double[] v) {
            return 2 * super.value(v);
          }
        });
  }

  @Test
  void clearingTheOutputFirstFailsInPlace() {
    assertBreaks(
        "in-place",
        new Absolute() {
          @Override
          public void prox(double[] v, double step, double[] out) {
            Arrays.fill(out, 0);
            super.prox(v, step, out);
          }
        });
  }

  private static void assertBreaks(String law, Term term) {
    String message =
        assertThrows(AssertionError.class, () -> ProxLaws.verify(term, LENGTH)).getMessage();
    assertTrue(message.contains("  " + law + ": "), message);
  }

  /** The l1 norm, from its definition. */
  private static class Absolute implements Term {
    @Override
    public double value(double[] v) {
      return Arrays.stream(v).map(Math::abs).sum();
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      Arrays.setAll(out, p -> Math.signum(v[p]) * Math.max(0, Math.abs(v[p]) - step));
    }

    @Override
    public double conjugate(double[] u) {
      return 0;
    }

    @Override
    public void proxConjugate(double[] u, double step, double[] out) {
      Arrays.setAll(out, p -> Math.max(-1, Math.min(1, u[p])));
    }

    @Override
    public double dualGauge(double[] u) {
      return Arrays.stream(u).map(Math::abs).max().orElse(0);
    }
  }
}
