package dev.ell1.testkit;

import static dev.ell1.testkit.Catching.caughtBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import dev.ell1.Solver;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Feature;
import dev.ell1.spi.SolverProvider;
import dev.ell1.testkit.planted.Extreme;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Solvers that are wrong only with two features together, with one rare feature, at the far end of
 * a loss, or after one kind of change in a series. {@code -Dell1.seed=N} tries other draws.
 */
class RareFaultsTest {
  private static Conformance laws(SolverProvider provider) {
    return Conformance.of(Solver.of(provider)).withSeed(SolverConformance.seed());
  }

  /** Returns a solver that has λ or τ off by a tenth wherever the condition holds. */
  private static SolverProvider wrongWhere(Predicate<Problem> condition) {
    return new AnyTerms() {
      @Override
      Problem solved(Problem given, Optional<Problem> before) {
        if (!condition.test(given)) {
          return given;
        }
        return given.hasLambda()
            ? given.withLambda(0.9 * given.lambda())
            : given.withTau(0.9 * given.tau());
      }
    };
  }

  /** Returns a solver that keeps the problem before if the part that it watches is unchanged. */
  private static SolverProvider staleWhere(BiPredicate<Problem, Problem> overlooked) {
    return new AnyTerms() {
      @Override
      Problem solved(Problem given, Optional<Problem> before) {
        return before.filter(last -> overlooked.test(last, given)).orElse(given);
      }
    };
  }

  private static boolean isLoss(Problem problem, String name) {
    return problem.fidelity().describe().toLowerCase(Locale.ROOT).contains(name);
  }

  private static List<Double> rowWeights(Problem problem) {
    return IntStream.range(0, problem.yLength()).mapToObj(problem.fidelity()::weight).toList();
  }

  private static List<Double> ofGroups(
      Problem problem, ToDoubleBiFunction<GroupPenalty, Integer> value) {
    return problem.penalty().blocks().stream()
        .flatMap(
            sum ->
                IntStream.range(0, sum.groups().count()).mapToObj(g -> value.applyAsDouble(sum, g)))
        .toList();
  }

  private static boolean hasBounds(Problem problem) {
    return problem.penalty().blocks().filter(GroupPenalty::hasBounds).isPresent();
  }

  private static boolean hasRidge(Problem problem) {
    return problem.penalty().blocks().filter(sum -> sum.ridge() > 0).isPresent();
  }

  /** Returns true if two problems are of one kind, and differ in a part but not in b or λ. */
  private static boolean differIn(Problem a, Problem b, Function<Problem, Object> part) {
    return a.fidelity().getClass() == b.fidelity().getClass()
        && a.penalty().getClass() == b.penalty().getClass()
        && a.lambda() == b.lambda()
        && Arrays.equals(a.response(), b.response())
        && !part.apply(a).equals(part.apply(b));
  }

  @Test
  @Tag("long")
  void theSolverThatTheWrongOnesAreMadeFromPasses() {
    for (Law law : List.of(Law.PAIRS, Law.EXTREMES, Law.SERIES)) {
      Outcome outcome = laws(new AnyTerms()).check(law);
      assertEquals(Outcome.Verdict.HOLDS, outcome.verdict(), outcome.toString());
    }
  }

  @Test
  void oneFaultOfEachKindIsCaught() {
    caughtBy(Law.PAIRS, laws(wrongWhere(p -> hasBounds(p) && hasRidge(p))));
    caughtBy(Law.EXTREMES, laws(withSlope("poisson", (r, y) -> Math.min(1e9, y))));
    caughtBy(Law.SERIES, laws(staleWhere((a, b) -> differIn(a, b, RareFaultsTest::rowWeights))));
  }

  @TestFactory
  @Tag("long")
  Stream<DynamicTest> aFaultWithTwoFeaturesOrARareOneIsCaught() {
    Map<String, Predicate<Problem>> faults =
        Map.of(
            "bounds=true ridge=", p -> hasBounds(p) && hasRidge(p),
            "bounds=true loss=multinomial", p -> hasBounds(p) && isLoss(p, "multinomial"),
            "model=ball loss=poisson", p -> p.penalty().hasRadius() && isLoss(p, "poisson"),
            "row-weights=with-zeros numbers=complex",
                p -> rowWeights(p).contains(0.0) && Feature.of(p).contains(Feature.COMPLEX),
            "nonnegative=true loss=huber", p -> p.penalty().isNonnegative() && isLoss(p, "huber"),
            "nonnegative=true numbers=real-x",
                p -> Feature.of(p).containsAll(Set.of(Feature.NONNEGATIVE, Feature.REAL_X)),
            "offsets=true loss=logistic", p -> isLoss(p, "logistic") && Vectors.norm(p.data()) > 0);
    return cases(
        faults,
        (traits, condition) -> {
          String shrunk =
              caughtBy(Law.PAIRS, laws(wrongWhere(condition)))
                  .counterexample()
                  .orElseThrow()
                  .toString();
          Splitter.on(' ')
              .split(traits)
              .forEach(trait -> assertTrue(shrunk.contains(trait), shrunk));
        });
  }

  @TestFactory
  @Tag("long")
  Stream<DynamicTest> aFaultAtTheFarEndOfALossIsCaught() {
    Map<String, SolverProvider> faults =
        Map.of(
            "a logistic slope that overflows",
            withSlope("logistic", (r, y) -> Math.abs(r) > 709 ? Double.NaN : y),
            "a multinomial slope that overflows",
            withSlope("multinomial", (r, y) -> -r > 709 ? Double.NaN : y),
            "a Poisson slope that is cut off at 1e9",
            withSlope("poisson", (r, y) -> Math.max(-1e9, Math.min(1e9, y))),
            "a Poisson slope that is 0 below 1e-8",
            withSlope("poisson", (r, y) -> Math.abs(y) < 1e-8 ? 0 : y),
            "Huber's loss of a gross error",
            withSlope("huber", (r, y) -> Math.abs(r) > 1000 * Math.abs(y) ? 0 : y));
    return cases(
        faults,
        (name, wrong) -> {
          Recipe shrunk = caughtBy(Law.EXTREMES, laws(wrong)).counterexample().orElseThrow();
          assertTrue(shrunk.get(Trait.EXTREME) != Extreme.NONE, shrunk.toString());
        });
  }

  private static SolverProvider withSlope(String loss, DoubleBinaryOperator slope) {
    return new AnyTerms() {
      @Override
      void gradient(Problem problem, double[] r, double[] y) {
        super.gradient(problem, r, y);
        if (isLoss(problem, loss)) {
          Arrays.setAll(y, i -> slope.applyAsDouble(r[i], y[i]));
        }
      }
    };
  }

  @TestFactory
  @Tag("long")
  Stream<DynamicTest> aFaultAfterOneKindOfChangeIsCaught() {
    Map<String, BiPredicate<Problem, Problem>> faults =
        Map.of(
            "row weights", (a, b) -> differIn(a, b, RareFaultsTest::rowWeights),
            "weights",
                (a, b) -> differIn(a, b, p -> ofGroups(p, (sum, g) -> sum.groups().weight(g))),
            "bounds", (a, b) -> differIn(a, b, p -> ofGroups(p, GroupPenalty::upper)),
            "offsets", (a, b) -> differIn(a, b, p -> Doubles.asList(p.data())),
            "ridge",
                (a, b) -> hasRidge(a) && differIn(a, b, p -> ofGroups(p, (sum, g) -> sum.ridge())),
            "epsilon",
                (a, b) ->
                    differIn(a, b, Problem::epsilon)
                        || (a.lambda() != b.lambda() && a.epsilon() * b.epsilon() > 0),
            "tau", (a, b) -> differIn(a, b, Problem::tau),
            "a rising lambda", (a, b) -> a.model() == b.model() && b.lambda() > 3 * a.lambda(),
            "the loss", (a, b) -> isLoss(a, "squared") && isLoss(b, "huber"));
    return cases(faults, (name, overlooked) -> caughtBy(Law.SERIES, laws(staleWhere(overlooked))));
  }

  private static <T> Stream<DynamicTest> cases(Map<String, T> faults, BiConsumer<String, T> test) {
    return new TreeMap<>(faults)
        .entrySet().stream()
            .map(
                fault ->
                    DynamicTest.dynamicTest(
                        fault.getKey(), () -> test.accept(fault.getKey(), fault.getValue())));
  }
}
