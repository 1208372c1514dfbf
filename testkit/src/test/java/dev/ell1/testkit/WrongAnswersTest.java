package dev.ell1.testkit;

import static dev.ell1.testkit.Catching.caughtBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Solvers;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.WeightedNorm;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Signal;
import dev.ell1.testkit.planted.Edge;
import dev.ell1.testkit.planted.Numbers;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import dev.ell1.testkit.planted.Weights;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Solvers with a fault in their mathematics, each with the law that catches it. */
class WrongAnswersTest {
  static class ThresholdOff extends Textbook {
    @Override
    void prox(Context context, double[] v, double step) {
      super.prox(context, v, 1.01 * step);
    }
  }

  @Test
  void aThresholdOffByOnePercentIsNoFixedPoint() {
    String finding = caughtBy(Law.FIXED_POINT, new ThresholdOff()).finding().orElseThrow();
    assertTrue(finding.contains("prox"), finding);
  }

  @Test
  void aThresholdOffByOnePercentDisagreesWithItsPeers() {
    Textbook wrong =
        new ThresholdOff() {
          @Override
          public String name() {
            return "wrong";
          }
        };
    Solvers both = Solvers.of(wrong, new Textbook());
    caughtBy(Law.AGREEMENT, Conformance.of(both.named("wrong")).withPeers(both));
    Outcome right = Conformance.of(both.named("textbook")).withPeers(both).check(Law.AGREEMENT);
    assertEquals(Outcome.Verdict.HOLDS, right.verdict());
  }

  @Test
  void ignoringWeightsMissesThePlantedOptimum() {
    Textbook wrong =
        new Textbook() {
          @Override
          void prox(Context context, double[] v, double step) {
            Problem problem = context.problem();
            double[] ones = new double[problem.operator().columnCount()];
            Arrays.fill(ones, 1);
            problem.withWeights(ones).penalty().prox(v, step, v);
          }
        };
    Recipe shrunk = caughtBy(Law.PLANTED_OPTIMUM, wrong).counterexample().orElseThrow();
    assertEquals(Weights.POSITIVE, shrunk.get(Trait.WEIGHTS));
    assertEquals(Numbers.REAL, shrunk.get(Trait.NUMBERS));
    assertTrue(shrunk.get(Trait.ROWS) <= 4 && shrunk.get(Trait.COLUMNS) <= 4, shrunk.toString());
  }

  @Test
  void forgettingTheConjugateMissesThePlantedOptimum() {
    Textbook wrong =
        new Textbook() {
          @Override
          Products products(Context context) {
            boolean complex = context.problem().operator().domain() == Field.COMPLEX;
            return new Products() {
              @Override
              public void apply(double[] x, double[] out) {
                context.products().apply(x, out);
              }

              @Override
              public void adjoint(double[] y, double[] out) {
                conjugate(y);
                context.products().adjoint(y, out);
                conjugate(y);
                conjugate(out);
              }

              private void conjugate(double[] v) {
                for (int p = 1; complex && p < v.length; p += 2) {
                  v[p] = -v[p];
                }
              }
            };
          }
        };
    Recipe shrunk = caughtBy(Law.PLANTED_OPTIMUM, wrong).counterexample().orElseThrow();
    assertEquals(Numbers.COMPLEX, shrunk.get(Trait.NUMBERS));
  }

  @Test
  void shrinkingRealAndImaginaryPartsApartDependsOnPhases() {
    caughtBy(
        Law.PHASES,
        new Textbook() {
          @Override
          public Capabilities capabilities() {
            return Capabilities.serving(Model.LASSO).with(Feature.COMPLEX);
          }

          @Override
          void prox(Context context, double[] v, double step) {
            WeightedNorm.of(Field.REAL, v.length).shrink(v, step * context.problem().lambda(), v);
          }
        });
  }

  @Test
  void skippingTheLastEntryDependsOnTheOrder() {
    caughtBy(
        Law.PERMUTATION,
        new Textbook() {
          @Override
          void prox(Context context, double[] v, double step) {
            super.prox(context, v, step);
            v[v.length - 1] = 0;
          }
        });
  }

  @Test
  void stoppingEarlyMissesATightTolerance() {
    Textbook wrong =
        new Textbook() {
          @Override
          Signal step(Run run) {
            run.advance();
            return run.moved <= 1e-10 * Vectors.norm(run.x) ? Signal.STALLED : Signal.CONTINUE;
          }
        };
    assertTrue(caughtBy(Law.TOLERANCE, wrong).finding().orElseThrow().contains("1.0E-10"));
  }

  @Test
  void aFixedAbsoluteToleranceDependsOnTheUnits() {
    caughtBy(
        Law.SCALING,
        new Textbook() {
          @Override
          Signal step(Run run) {
            run.advance();
            return run.moved <= 1e-14 ? Signal.STALLED : Signal.CONTINUE;
          }
        });
  }

  @Test
  void dividingByTheNormOfAColumnFailsOnAZeroColumn() {
    Textbook wrong =
        new Textbook() {
          @Override
          double[] startX(Context context) {
            double[] x = context.startX();
            double[] back = context.adjointOfData();
            Arrays.setAll(x, p -> x[p] / Math.abs(back[p]));
            return x;
          }
        };
    Recipe shrunk = caughtBy(Law.DEGENERATE, wrong).counterexample().orElseThrow();
    assertEquals(Edge.ZERO_COLUMN, shrunk.get(Trait.EDGE));
  }

  @Test
  void needingColumnsWithoutSayingSoDependsOnTheStorage() {
    Textbook wrong =
        new Textbook() {
          @Override
          Products products(Context context) {
            context.products().columns();
            return context.products();
          }
        };
    String finding = caughtBy(Law.STORAGE, wrong).finding().orElseThrow();
    assertTrue(finding.contains("UnsupportedOperationException"), finding);
  }

  @Test
  void ignoringTheStartIsNotStationary() {
    caughtBy(
        Law.STATIONARY,
        new Textbook() {
          @Override
          double[] startX(Context context) {
            return new double[context.problem().xLength()];
          }
        });
  }

  @Test
  void keepingTheLastProblemsDataFailsInASeries() {
    caughtBy(
        Law.WARM_START,
        new Textbook() {
          @Override
          public Iteration start(Context context) {
            Run run = new Run(context);
            context.previous().ifPresent(before -> Vectors.copy(((Run) before).b, run.b));
            return run;
          }
        });
  }

  @Test
  void tooLongAStepIsNotMonotone() {
    caughtBy(
        Law.MONOTONE,
        new Textbook() {
          @Override
          double stepLength(Context context) {
            return 2.2 * super.stepLength(context);
          }
        });
  }

  @Test
  void istaDoesNotHaveTheRateOfFista() {
    caughtBy(Law.RATE, declaring(Textbook.LASSO.promising(Promise.RATE_1_OVER_K_SQUARED)));
  }

  @Test
  void aLassoIsNotFeasibleForBasisPursuit() {
    caughtBy(Law.FEASIBILITY, declaring(Capabilities.serving(Model.BP).promisingOnlyFeasibility()));
  }

  @Test
  void promisingOnlyFeasibilityIsNoWayOutOfTheLasso() {
    caughtBy(Law.FEASIBILITY, declaring(Textbook.LASSO.promisingOnlyFeasibility()));
  }

  @Test
  void infeasibilityMustBeDetectedOncePromised() {
    Capabilities claim = Capabilities.serving(Model.BP).promising(Promise.DETECTS_INFEASIBILITY);
    caughtBy(Law.INFEASIBILITY, declaring(claim));
  }

  @Test
  void aPublishedRuleMustBeSignalled() {
    caughtBy(Law.PUBLISHED_STOP, declaring(Textbook.LASSO.withPublishedStop(1e-6)));
  }

  private static Textbook declaring(Capabilities capabilities) {
    return new Textbook() {
      @Override
      public Capabilities capabilities() {
        return capabilities;
      }
    };
  }
}
