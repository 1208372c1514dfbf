package dev.ell1.testkit;

import static dev.ell1.testkit.Catching.caughtBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Solver;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.Signal;
import dev.ell1.spi.SolverProvider;
import dev.ell1.testkit.internal.linear.Matrices;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Solvers that are right on small, well-conditioned problems with default settings, each with the
 * law that catches it all the same; and slow solvers, which those laws must pass.
 */
class HiddenFaultsTest {
  private static final List<Law> ON_HARD_CASES =
      List.of(
          Law.SIZE, Law.CORRELATION, Law.COLUMN_NORMS, Law.PARALLELISM, Law.COUNTING, Law.POLLING);

  /** Asserts that the fault is one which the basic law misses, and that the given law finds it. */
  private static String foundOnlyBy(Law law, SolverProvider wrong) {
    Conformance conformance = Conformance.of(Solver.of(wrong));
    conformance.withSample(6).check(Law.PLANTED_OPTIMUM).orThrow();
    return caughtBy(law, conformance).finding().orElseThrow();
  }

  private static void passesHardCases(SolverProvider right) {
    Conformance conformance = Conformance.of(Solver.of(right));
    for (Law law : ON_HARD_CASES) {
      Outcome outcome = conformance.check(law);
      assertEquals(Outcome.Verdict.HOLDS, outcome.verdict(), outcome.toString());
    }
  }

  @Test
  void theSolversThatTheWrongOnesAreMadeFromPassASample() {
    for (SolverProvider right : List.of(new Textbook(), new CoordinateDescent())) {
      Conformance conformance = Conformance.of(Solver.of(right)).withSample(2);
      EnumSet.complementOf(EnumSet.of(Law.SIZE, Law.POLLING))
          .forEach(law -> conformance.check(law).orThrow());
    }
  }

  @Test
  @Tag("long")
  void coordinateDescentPasses() {
    passesHardCases(new CoordinateDescent());
  }

  @Test
  @Tag("long")
  void aTenthOfTheStepIsMerelySlow() {
    passesHardCases(
        new Textbook() {
          @Override
          double stepLength(Context context) {
            return super.stepLength(context) / 10;
          }
        });
  }

  @Test
  @Tag("long")
  void oneCoordinateInEachStepIsMerelySlow() {
    passesHardCases(
        new CoordinateDescent() {
          private int steps;

          @Override
          public Iteration start(Context context) {
            steps = 0;
            return super.start(context);
          }

          @Override
          void step(Sweeps run) {
            update(run, steps++ % run.x.length);
            count(run.context, 1);
          }
        });
  }

  @Test
  @Tag("long")
  void neverLookingPastColumn1024ShowsOnWideProblems() {
    foundOnlyBy(
        Law.SIZE,
        new CoordinateDescent() {
          @Override
          void update(Sweeps run, int j) {
            super.update(run, j % 1024);
          }
        });
  }

  @Test
  @Tag("long")
  void roomFor256NonzerosShowsOnLargeSupports() {
    foundOnlyBy(
        Law.SIZE,
        new CoordinateDescent() {
          @Override
          void step(Sweeps run) {
            run.sweep();
            IntStream.range(0, run.x.length)
                .filter(j -> run.x[j] != 0)
                .skip(256)
                .forEach(j -> run.set(j, 0));
          }
        });
  }

  @Test
  void aStepThatAssumesWeakCorrelationDivergesOnCorrelatedColumns() {
    foundOnlyBy(
        Law.CORRELATION,
        new Textbook() {
          @Override
          double stepLength(Context context) {
            double[][] columns = Matrices.columnsOf(context.problem().operator());
            double longest = Arrays.stream(columns).mapToDouble(Vectors::norm).max().orElseThrow();
            return Math.max(super.stepLength(context), 1 / (10 * longest * longest));
          }
        });
  }

  @Test
  void takingShortColumnsForZerosShowsOnUnevenColumns() {
    foundOnlyBy(
        Law.COLUMN_NORMS,
        new CoordinateDescent() {
          @Override
          void update(Sweeps run, int j) {
            if (run.squares[j] > 1e-4 * Vectors.normInf(run.squares, Field.REAL)) {
              super.update(run, j);
            }
          }
        });
  }

  @Test
  void droppingTheRemainderOfASplitShowsOnSeveralThreads() {
    String finding =
        foundOnlyBy(
            Law.PARALLELISM,
            new CoordinateDescent() {
              @Override
              void update(Sweeps run, int j) {
                int threads = run.context.execution().threads();
                if (j < run.x.length / threads * threads) {
                  super.update(run, j);
                }
              }
            });
    assertTrue(finding.contains("threads"), finding);
  }

  @Test
  void anOptionThatScalesTheStepButNotTheThresholdShowsOffItsDefault() {
    Option<Double> share = Option.real("share", "(0, 1]", "of the longest step").withDefault(1.0);
    String finding =
        foundOnlyBy(
            Law.OPTIONS,
            new Textbook() {
              @Override
              public List<Option<?>> options() {
                return List.of(share);
              }

              @Override
              double stepLength(Context context) {
                return context.option(share) * super.stepLength(context);
              }

              @Override
              void prox(Context context, double[] v, double step) {
                super.prox(context, v, super.stepLength(context));
              }
            });
    assertTrue(finding.contains("share = 0.5"), finding);
  }

  @Test
  void sweepsThatAreNotCountedShowAsReads() {
    String finding =
        foundOnlyBy(
            Law.COUNTING,
            new CoordinateDescent() {
              @Override
              void step(Sweeps run) {
                IntStream.range(0, run.x.length).forEach(run::minimiseAlong);
              }
            });
    assertTrue(finding.contains("read columns"), finding);
  }

  @Test
  void copyingTheColumnsDoesNotHideThatNothingIsCounted() {
    foundOnlyBy(
        Law.COUNTING,
        new CoordinateDescent() {
          @Override
          List<Column> columns(Context context) {
            return super.columns(context).stream().map(column -> column.times(1)).toList();
          }

          @Override
          void count(Context context, int columns) {}
        });
  }

  @Test
  void manySweepsInOneStepMustPoll() {
    class ManySweeps extends CoordinateDescent {
      @Override
      void step(Sweeps run) {
        for (int sweep = 0; sweep < 150; sweep++) {
          run.sweep();
        }
      }
    }
    foundOnlyBy(Law.POLLING, new ManySweeps());
    SolverProvider polling =
        new ManySweeps() {
          @Override
          void count(Context context, int columns) {
            super.count(context, columns);
            context.execution().checkCancelled();
          }
        };
    Conformance.of(Solver.of(polling)).withSample(1).check(Law.POLLING).orThrow();
  }

  @Test
  void aHeuristicThatRecoversNothingIsCaught() {
    caughtBy(
        Law.RECOVERY,
        new Textbook() {
          @Override
          public Capabilities capabilities() {
            return Capabilities.serving(Model.BP).asHeuristicFor("random matrices");
          }

          @Override
          Signal step(Run run) {
            run.advance();
            return Signal.STALLED;
          }
        });
  }
}
