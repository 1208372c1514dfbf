package dev.ell1.testkit;

import static dev.ell1.testkit.Catching.caughtBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Solver;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.spi.Context;
import dev.ell1.spi.Option;
import dev.ell1.spi.Request;
import dev.ell1.spi.Signal;
import dev.ell1.term.Terms;
import dev.ell1.testkit.planted.Recipe;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** Solvers that may well converge but misbehave, each with the law that catches it. */
class WrongConductTest {
  @Test
  void decliningEverythingFailsEveryLawThatNeedsASolve() {
    Textbook wrong =
        new Textbook() {
          @Override
          public Optional<String> objection(Request request) {
            return Optional.of("it would rather not");
          }
        };
    caughtBy(Law.DECLARATION, wrong);
    for (Law law : List.of(Law.STORAGE, Law.LIMITS, Law.ALLOCATION)) {
      assertTrue(caughtBy(law, wrong).finding().orElseThrow().contains("it would rather not"));
    }
  }

  @Test
  void decliningADeclaredFeatureBreaksTheDeclaration() {
    Textbook wrong =
        new Textbook() {
          @Override
          public Optional<String> objection(Request request) {
            return Optional.of("it is hard").filter(why -> request.problem().norm().isWeighted());
          }
        };
    assertTrue(caughtBy(Law.DECLARATION, wrong).finding().orElseThrow().contains("weights"));
  }

  @Test
  void twoOptionsWithOneNameBreakTheRefusal() {
    caughtBy(
        Law.REFUSAL,
        new Textbook() {
          @Override
          public List<Option<?>> options() {
            return List.of(Option.flag("step", "one"), Option.real("step", "(0, 1]", "another"));
          }
        });
  }

  /** It opens the operator itself, and never closes it. */
  static class BypassesTheContext extends Textbook {
    @Override
    Products products(Context context) {
      return context.problem().operator().open(Execution.serial());
    }
  }

  @Test
  void uncountedProductsAreDishonest() {
    assertTrue(
        caughtBy(Law.HONESTY, new BypassesTheContext())
            .finding()
            .orElseThrow()
            .contains("reported"));
  }

  @Test
  void anOperatorLeftOpenIsNoticed() {
    assertTrue(
        caughtBy(Law.INPUTS, new BypassesTheContext()).finding().orElseThrow().contains("open"));
  }

  @Test
  void negativeIteratesOfANonnegativeProblemAreDishonest() {
    caughtBy(
        Law.HONESTY,
        new Textbook() {
          @Override
          void prox(Context context, double[] v, double step) {
            super.prox(context, v, step);
            v[0] -= 1e-300;
          }
        });
  }

  @Test
  void aLongStepThatNeverPollsBreaksTheLimits() {
    caughtBy(
        Law.LIMITS,
        new BypassesTheContext() {
          @Override
          Signal step(Run run) {
            for (int inner = 0; inner < 500; inner++) {
              run.advance();
            }
            return Signal.CONTINUE;
          }
        });
  }

  @Test
  void swallowingAnInterruptIsNoticed() {
    caughtBy(
        Law.INTERRUPTION,
        new Textbook() {
          @Override
          Signal step(Run run) {
            try {
              run.advance();
            } catch (CancellationException swallowed) {
              Thread.interrupted();
            }
            return Signal.CONTINUE;
          }
        });
  }

  @Test
  void rethrowingANumericalFailureIsNoticed() {
    caughtBy(
        Law.BREAKDOWN,
        new Textbook() {
          @Override
          Signal step(Run run) {
            try {
              return super.step(run);
            } catch (ArithmeticException failure) {
              throw new IllegalStateException(failure);
            }
          }
        });
  }

  @Test
  void writingIntoALentArrayIsNoticed() {
    caughtBy(
        Law.INPUTS,
        new Textbook() {
          @Override
          double[] startX(Context context) {
            double[] x = context.adjointOfData();
            prox(context, x, 1);
            return x;
          }
        });
  }

  @Test
  void normalisingAColumnInPlaceIsNoticed() {
    caughtBy(
        Law.INPUTS,
        new Textbook() {
          @Override
          double[] startX(Context context) {
            if (context.problem().operator().hasColumns()) {
              Column first = context.products().columns().fetch(new int[] {0}).get(0);
              double[] values = first.asDense(context.problem().yLength());
              Vectors.scale(1 / Vectors.norm(values), values, values);
            }
            return context.startX();
          }
        });
  }

  @Test
  void stateKeptBetweenSolvesIsNotRepeatable() {
    caughtBy(
        Law.REPEATABILITY,
        new Textbook() {
          private double[] last = {};

          @Override
          double[] startX(Context context) {
            last = Arrays.copyOf(last, context.problem().xLength());
            return last;
          }
        });
  }

  @Test
  void aSharedBufferIsNotSafeFromTwoThreads() {
    Textbook wrong =
        new Textbook() {
          private double[] shared = {};

          @Override
          double[] scratch(int length) {
            shared = shared.length == length ? shared : new double[length];
            return shared;
          }
        };
    caughtBy(Law.THREADS, wrong);
    Conformance.of(Solver.of(wrong)).check(Law.REPEATABILITY).orThrow();
  }

  @Test
  void aCopyInEachStepIsAnAllocation() {
    caughtBy(
        Law.ALLOCATION,
        new Textbook() {
          final AtomicReference<double[]> before = new AtomicReference<>();

          @Override
          Signal step(Run run) {
            before.set(run.x.clone());
            return super.step(run);
          }
        });
  }

  @Test
  void aStepThatNeverEndsIsReportedAndTheOtherLawsDoNotWait() {
    CompletableFuture<Signal> release = new CompletableFuture<>();
    Textbook wrong =
        new Textbook() {
          @Override
          Signal step(Run run) {
            return release.join();
          }
        };
    Conformance conformance =
        new Conformance(
            Solver.of(wrong), List.of(), Terms.installed(), 1, law -> 6, Duration.ofMillis(300));
    try {
      assertTrue(
          caughtBy(Law.HONESTY, conformance).finding().orElseThrow().contains("did not return"));
      assertTrue(caughtBy(Law.INPUTS, conformance).finding().orElseThrow().contains("Not tried"));
    } finally {
      release.complete(Signal.STALLED);
    }
  }

  @Test
  void aFailureReplaysFromItsSeedAndFromItsText() {
    Conformance conformance = Conformance.of(Solver.of(new BypassesTheContext())).withSeed(77);
    Outcome first = conformance.check(Law.HONESTY);
    Recipe recipe = Recipe.parse(first.counterexample().orElseThrow().toString());
    assertEquals(first.toString(), conformance.check(Law.HONESTY).toString());
    assertEquals(first.toString(), conformance.check(Law.HONESTY, recipe).toString());
    assertNotEquals(
        first.counterexample(), conformance.withSeed(78).check(Law.HONESTY).counterexample());
  }
}
