package dev.ell1;

import static dev.ell1.Rows.v;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.certificate.Certificate;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.L1Norm;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.WeightedNorm;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Signal;
import dev.ell1.spi.TermKinds;
import dev.ell1.stop.StoppingRule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DriverTest {
  private static final Rows T = Rows.real(v(1, 0, 1), v(0, 1, 1));
  private static final Problem BP = Problem.basisPursuit(T, v(1, 1));
  private static final Solver HONEST = Scripted.solver(Scripted::primalDual);
  private static final Solver UNCALLED =
      Scripted.solver(
          context -> {
            throw new AssertionError();
          });
  private static final Settings DEFAULTS = Settings.defaults();

  private static Solver claiming(Signal signal, double[] x, double[] y) {
    return Scripted.solver(context -> Scripted.staying(x, y, k -> signal));
  }

  @Test
  void aConvergingSolverEndsOptimalAtThePointThatWasCertified() {
    Solution solution = HONEST.solve(BP);
    assertEquals(Status.OPTIMAL, solution.status());
    assertArrayEquals(v(0, 0, 1), solution.x(), 1e-7);
    assertEquals(1, solution.nonzeros());
    assertTrue(Certificate.of(BP, solution.x(), solution.y()).proves(1e-8));
  }

  @ParameterizedTest
  @EnumSource(names = {"CERTIFY", "INFEASIBLE", "PUBLISHED_RULE_MET"})
  void noFalseClaimEndsASolve(Signal claim) {
    Solution solution =
        claiming(claim, v(1, 1, 0), v(0.5, 0.5)).solve(BP, DEFAULTS.withMaxIterations(50));
    assertEquals(Status.ITERATION_LIMIT, solution.status());
    assertEquals(50, solution.iterations());
    assertEquals(0.5, solution.certificate().gap(), 1e-15);
  }

  @Test
  void aStallIsReportedUnlessThePointIsOptimal() {
    assertEquals(Status.STALLED, claiming(Signal.STALLED, v(1, 1, 0), v(0, 0)).solve(BP).status());
    assertEquals(
        Status.OPTIMAL, claiming(Signal.STALLED, v(0, 0, 1), v(0.5, 0.5)).solve(BP).status());
  }

  @Test
  void aTrueProofOfInfeasibilityIsAcceptedAndReturned() {
    Rows twice = Rows.real(v(1, 1), v(1, 1));
    Solver solver = claiming(Signal.INFEASIBLE, v(0, 0), v(-3, 3));
    Solution solution = solver.solve(Problem.basisPursuitDenoising(twice, v(1, 2), 0.7));
    assertEquals(Status.INFEASIBLE, solution.status());
    assertArrayEquals(v(-Math.sqrt(0.5), Math.sqrt(0.5)), solution.y(), 1e-15);
    Problem wideEnough = Problem.basisPursuitDenoising(twice, v(1, 2), 0.71);
    assertEquals(
        Status.ITERATION_LIMIT, solver.solve(wideEnough, DEFAULTS.withMaxIterations(3)).status());
  }

  @Test
  void trivialProblemsNeverReachTheSolver() {
    for (Problem problem :
        List.of(
            Problem.basisPursuit(T, v(0, 0)),
            Problem.basisPursuitDenoising(T, v(1, 1), 1.5),
            Problem.lasso(T, v(1, 1), 2),
            Problem.lasso(T, v(-1, -1), 0.1).nonnegative(),
            Problem.envelope(T, v(3, 4), 1.4, 4),
            Problem.l1l1(T, v(5, 7), 2),
            Problem.ball(T, v(1, 1), 0))) {
      Solution solution = UNCALLED.solve(problem);
      assertEquals(Status.OPTIMAL, solution.status(), problem.toString());
      assertEquals(0, solution.nonzeros());
    }
    assertEquals(Status.INFEASIBLE, UNCALLED.solve(BP.withData(v(-1, -1)).nonnegative()).status());
  }

  @Test
  void checksTakeAtMostATenthOfTheProducts() {
    Random random = new Random(1);
    Problem problem =
        Problem.lasso(Rows.random(Field.REAL, 10, 30, random), Rows.gaussian(10, random), 1e-3);
    long atStart;
    try (Steps steps = HONEST.steps(problem, DEFAULTS)) {
      atStart = steps.products();
    }
    Solution solution = HONEST.solve(problem, DEFAULTS.withMaxIterations(300));
    long checks = solution.products() - atStart - 2 * 300;
    assertTrue(
        checks > 2 && checks <= solution.products() / 10 + 2, checks + " products in checks");
  }

  @Test
  void workOnColumnsCountsAsAShareOfAProduct() {
    Solver solver =
        Scripted.solver(
            context -> {
              context.countColumns(4);
              return Scripted.staying(v(0, 0, 1), v(0.5, 0.5), k -> Signal.CERTIFY);
            });
    // Aᴴb, the columns, the certificate, and its look at what cancels inside Ax.
    assertEquals(1 + 2 + 2 + 1, solver.solve(BP).products());
  }

  @Test
  void aLimitOrAnInterruptEndsEvenAnEndlessStep() {
    Solver endless =
        Scripted.solver(
            context ->
                Scripted.staying(
                    v(1, 1, 0),
                    v(0.5, 0.5),
                    k -> {
                      while (true) {
                        if (context.option(Scripted.GAMMA) < 1) {
                          Thread.currentThread().interrupt();
                        }
                        context.execution().checkCancelled();
                      }
                    }));
    assertEquals(
        Status.TIME_LIMIT,
        endless.solve(BP, DEFAULTS.withTimeLimit(Duration.ofMillis(5))).status());
    Solution cancelled = endless.solve(BP, DEFAULTS.withOption("gamma", 0.5));
    assertTrue(Thread.interrupted());
    assertEquals(Status.CANCELLED, cancelled.status());
    assertArrayEquals(v(1, 1, 0), cancelled.x());
    assertEquals(0.5, cancelled.certificate().gap(), 1e-15);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20, 40})
  void anOperatorThatTurnsToNaNEndsInFailureAtAFinitePoint(int goodProducts) {
    AtomicInteger left = new AtomicInteger(goodProducts);
    AtomicInteger open = new AtomicInteger();
    LinearOperator failing =
        new LinearOperator() {
          @Override
          public int rowCount() {
            return 2;
          }

          @Override
          public int columnCount() {
            return 3;
          }

          @Override
          public Products open(Execution execution) {
            open.incrementAndGet();
            Products good = T.open(execution);
            return new Products() {
              @Override
              public void apply(double[] x, double[] out) {
                good.apply(x, out);
                out[0] = left.decrementAndGet() < 0 ? Double.NaN : out[0];
              }

              @Override
              public void adjoint(double[] y, double[] out) {
                good.adjoint(y, out);
                out[0] = left.decrementAndGet() < 0 ? Double.NaN : out[0];
              }

              @Override
              public void close() {
                open.decrementAndGet();
              }
            };
          }
        };
    Solution solution = HONEST.solve(Problem.basisPursuit(failing, v(1, 2)));
    assertEquals(Status.NUMERICAL_FAILURE, solution.status());
    assertTrue(Vectors.isFinite(solution.x()) && Vectors.isFinite(solution.y()));
    assertEquals(goodProducts > 0, solution.nonzeros() > 0, "the last finite point is kept");
    assertEquals(0, open.get());
  }

  @Test
  void aCallersRuleStopsTheSolveAndTheTrueGapIsReported() {
    StoppingRule close = p -> p.iterations() >= 7 && Vectors.norm(p.x()) > 0;
    StoppingRule rule = close.or(StoppingRule.afterProducts(1000));
    List<Long> heard = new ArrayList<>();
    Solution solution =
        HONEST.solve(BP, DEFAULTS.withStop(rule).withListener(p -> heard.add(p.iterations())));
    assertEquals(Status.STOPPED, solution.status());
    assertEquals(List.of(1L, 2L, 3L, 4L, 5L, 6L, 7L), heard);
    assertEquals(
        Certificate.of(BP, solution.x(), solution.y()).gap(), solution.certificate().gap(), 1e-12);
  }

  @Test
  void aCombinedRuleKeepsItsNeedsWhenSerialized() throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(StoppingRule.afterIterations(3).or(StoppingRule.certified()));
    }
    StoppingRule rule =
        (StoppingRule)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertTrue(rule.needsCertificates() && !rule.needsPublishedRule());
    assertEquals(3, HONEST.solve(BP, DEFAULTS.withStop(rule)).iterations());
  }

  @Test
  void thePublishedStopUsesThePapersToleranceAndOneCertificate() {
    Solver solver =
        Scripted.solver(
            context -> {
              assertEquals(1e-3, context.tolerance());
              return Scripted.staying(
                  v(1e-4, 1e-4, 0.9999),
                  v(0.5, 0.5),
                  k -> k < 99 ? Signal.CERTIFY : Signal.PUBLISHED_RULE_MET);
            });
    Solution solution = solver.solve(BP, DEFAULTS.withStop(StoppingRule.published()));
    assertEquals(Status.STOPPED, solution.status());
    assertEquals(99, solution.iterations());
    assertEquals(3, solution.products());
  }

  @Test
  void anUnreachableToleranceStalls() {
    Solver stuck = claiming(Signal.CONTINUE, v(0, 0, 1 + 1e-14), v(0.5, 0.5));
    assertEquals(Status.STALLED, stuck.solve(BP, DEFAULTS.withTolerance(1e-16)).status());
  }

  @Test
  void aStartIsCheckedAndMadeAdmissible() {
    Settings start = DEFAULTS.withStart(v(-1, 2, 3));
    Problem problem = BP.nonnegative().withWeights(v(1, Double.POSITIVE_INFINITY, 1));
    try (Steps steps = HONEST.steps(problem, start)) {
      assertArrayEquals(v(0, 0, 3), steps.x());
    }
    assertThrows(BadInputException.class, () -> UNCALLED.solve(BP, DEFAULTS.withStart(v(1, 2))));
    assertThrows(
        BadInputException.class,
        () -> UNCALLED.solve(BP, DEFAULTS.withDualStart(v(1, Double.NaN))));
  }

  @Test
  void aSeriesStartsEachSolveAtTheLastAnswer() {
    List<Context> contexts = new ArrayList<>();
    List<Boolean> hadPrevious = new ArrayList<>();
    Solver solver =
        Scripted.solver(
            context -> {
              contexts.add(context);
              hadPrevious.add(context.previous().isPresent());
              return Scripted.primalDual(context);
            });
    Problem lasso = Problem.lasso(T, v(1, 1), 1);
    try (Series series = solver.series(DEFAULTS)) {
      Solution first = series.solve(lasso);
      assertArrayEquals(v(0, 0, 0.75), series.solve(lasso.withLambda(0.5)).x(), 1e-3);
      assertArrayEquals(first.x(), contexts.get(1).startX());
      series.solve(Problem.lasso(Rows.identity(2), v(3, 0), 1));
    }
    assertEquals(List.of(false, true, false), hadPrevious);
  }

  @Test
  void rowsInOtherUnitsAreNoProofOfInfeasibility() {
    for (boolean columns : new boolean[] {true, false}) {
      Rows balance = Rows.real(v(1e13, -1e13), v(1, 1)).withColumns(columns);
      Rows close = Rows.real(v(1, 1), v(1, 1 + 1e-13)).withColumns(columns);
      Settings brief = DEFAULTS.withMaxIterations(2);
      assertEquals(
          Status.ITERATION_LIMIT,
          claiming(Signal.INFEASIBLE, v(0, 0), v(0, 1))
              .solve(Problem.basisPursuit(balance, v(0, 2)), brief)
              .status());
      assertEquals(
          Status.ITERATION_LIMIT,
          claiming(Signal.INFEASIBLE, v(0, 0), v(-1, 1))
              .solve(Problem.basisPursuit(close, v(1, 2)), brief)
              .status());
    }
  }

  @Test
  void aRuleThatReadsTheCertificateGetsOne() {
    StoppingRule rule = progress -> progress.certificate().filter(c -> c.proves(1e-3)).isPresent();
    Solution solution = HONEST.solve(BP, DEFAULTS.withStop(rule));
    assertTrue(solution.status().isSuccess() && solution.iterations() < 200, solution.toString());
  }

  @Test
  void aListenerThatReadsTheCertificateChangesNothing() {
    Settings plain = DEFAULTS.withStop(StoppingRule.afterIterations(50));
    List<Boolean> heard = new ArrayList<>();
    assertEquals(
        HONEST.solve(BP, plain).products(),
        HONEST.solve(BP, plain.withListener(p -> heard.add(p.isCertified()))).products());
  }

  @Test
  void aFeasibleLastPointBeatsAnEarlierOneWithALuckierDual() {
    double[] x = v(0.6, 0.6, 0);
    double[] y = v(0.5, 0.5);
    Solver greedy =
        Scripted.solver(
            context ->
                Scripted.staying(
                    x,
                    y,
                    k -> {
                      if (k == 1) {
                        return Signal.CERTIFY;
                      }
                      System.arraycopy(v(0, 0, 1), 0, x, 0, 3);
                      y[0] = -0.5;
                      return Signal.STALLED;
                    }));
    assertArrayEquals(v(0, 0, 1), greedy.solve(BP).x());
  }

  @Test
  void aMessageSaysWhatToTryOrWhyXIsZero() {
    assertEquals("", HONEST.solve(BP).message());
    assertTrue(UNCALLED.solve(Problem.lasso(T, v(1, 1), 2)).message().contains("lambda max"));
    String stalled = claiming(Signal.STALLED, v(0, 0, 1.0005), v(0.5, 0.5)).solve(BP).message();
    assertTrue(stalled.matches(".*withEpsilon.*withTolerance 1e-3[^;]*"), stalled);
  }

  @Test
  void separableClassesWithoutAPenaltyHaveNoOptimum() {
    Rows a = Rows.real(v(1), v(2), v(-1));
    Problem separable =
        Problem.composite(
            a, v(1, 1, 0), new LogisticLoss(), new L1Norm(WeightedNorm.of(Field.REAL, 1), 0));
    Capabilities any = Scripted.ALL.withComposite(TermKinds.ANY);
    Solver solver = Solver.of(new Scripted("any", 0, any, Scripted::primalDual));
    Solution solution = solver.solve(separable);
    assertEquals(Status.NO_OPTIMUM, solution.status());
    assertTrue(solution.x()[0] > 0 && solution.message().contains("no optimum"));
    assertEquals(Status.OPTIMAL, solver.solve(separable.withData(v(1, 0, 0))).status());
  }

  @Test
  void aSolveInsideAnotherIsCountedAndCancelledWithIt() {
    long alone = HONEST.solve(BP).products();
    Scripted outer =
        new Scripted(
            "outer",
            0,
            Scripted.ALL,
            context -> {
              Solution inner =
                  context.solve("scripted", BP, DEFAULTS.withTolerance(context.tolerance()));
              return Scripted.staying(inner.x(), inner.y(), k -> Signal.CERTIFY);
            });
    Solver solver = Solvers.of(outer, HONEST.provider()).named("outer");
    assertTrue(solver.solve(BP).products() > alone);
    Scripted endless =
        new Scripted(
            "scripted",
            0,
            Scripted.ALL,
            context ->
                Scripted.staying(
                    v(1, 1, 0),
                    v(0, 0),
                    k -> {
                      while (true) {
                        context.execution().checkCancelled();
                      }
                    }));
    Settings limited = DEFAULTS.withTimeLimit(Duration.ofMillis(20));
    assertEquals(
        Status.TIME_LIMIT, Solvers.of(outer, endless).named("outer").solve(BP, limited).status());
  }

  @Test
  void severalRightHandSidesGiveWhatEachGivesAlone() {
    List<Problem> problems =
        List.of(BP, BP.withData(v(2, 0)), BP.withData(v(0, 0)), BP.withData(v(1, 3)));
    List<Solution> solutions = HONEST.solveAll(problems, DEFAULTS.withThreads(2));
    for (int k = 0; k < problems.size(); k++) {
      assertEquals(Status.OPTIMAL, solutions.get(k).status());
      assertArrayEquals(HONEST.solve(problems.get(k)).x(), solutions.get(k).x(), 1e-6);
    }
  }

  @RepeatedTest(50)
  void anInterruptCancelsTheSolvesOnEveryThread() {
    Thread.currentThread().interrupt();
    List<Solution> cancelled =
        HONEST.solveAll(Collections.nCopies(40, BP), DEFAULTS.withThreads(2));
    assertTrue(Thread.interrupted());
    assertTrue(cancelled.stream().allMatch(solution -> solution.status() == Status.CANCELLED));
  }
}
