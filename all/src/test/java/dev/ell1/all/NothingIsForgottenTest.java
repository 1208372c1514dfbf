package dev.ell1.all;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Sets;
import com.google.common.reflect.ClassPath;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.ConcavePenalty;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.prox.Term;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.SolverProvider;
import dev.ell1.spi.TermKinds;
import dev.ell1.term.NamedTerm;
import dev.ell1.term.Terms;
import dev.ell1.testkit.Conformance;
import dev.ell1.testkit.Law;
import dev.ell1.testkit.Outcome;
import dev.ell1.testkit.internal.law.Coverage;
import dev.ell1.testkit.internal.law.ProblemSampler;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Every term and feature that exists is in some problem that a law has a solver solve. */
class NothingIsForgottenTest {
  private static final List<Problem> SOLVED = new CopyOnWriteArrayList<>();

  /**
   * A solver that declares everything, notes each problem, and has the automatic choice solve it.
   */
  @BeforeAll
  static void runTheLaws() {
    Capabilities everything =
        Capabilities.serving(Model.BP, Model.values())
            .withComposite(TermKinds.of("any terms", problem -> true))
            .with(Feature.COMPLEX, Feature.values());
    SolverProvider noting =
        new SolverProvider() {
          @Override
          public String name() {
            return "noting";
          }

          @Override
          public String description() {
            return "Notes its problems";
          }

          @Override
          public Capabilities capabilities() {
            return everything;
          }

          @Override
          public Iteration start(Context context) {
            SOLVED.add(context.problem());
            return Solvers.installed().serving(context.problem()).get(0).provider().start(context);
          }
        };
    Conformance.of(Solver.of(noting)).check(Law.PAIRS).orThrow();
  }

  private static Set<Class<?>> classesOf(Problem problem) {
    Set<Class<?>> classes =
        new HashSet<>(List.of(problem.fidelity().getClass(), problem.penalty().getClass()));
    problem.penalty().origin().ifPresent(norm -> classes.add(norm.getClass()));
    return classes;
  }

  @Test
  void everyModelAndEveryPairOfFeaturesThatCanHoldTogether() {
    // x has one field, a complex x has no sign, and with λ = 0 no weight is told from another.
    Set<Set<Feature>> impossible =
        Set.of(
            Set.of(Feature.COMPLEX, Feature.REAL_X),
            Set.of(Feature.COMPLEX, Feature.NONNEGATIVE),
            Set.of(Feature.ZERO_LAMBDA, Feature.ZERO_WEIGHTS));
    Set<Set<Feature>> missing = new HashSet<>(Sets.combinations(EnumSet.allOf(Feature.class), 2));
    missing.removeIf(
        pair -> SOLVED.stream().anyMatch(problem -> Feature.of(problem).containsAll(pair)));
    assertEquals(impossible, missing);
    assertEquals(
        EnumSet.allOf(Model.class),
        SOLVED.stream().map(Problem::model).collect(Collectors.toSet()));
  }

  @Test
  void everyPublicClassOfATerm() throws IOException {
    Set<Class<?>> missing = new HashSet<>();
    for (ClassPath.ClassInfo info :
        ClassPath.from(getClass().getClassLoader()).getTopLevelClassesRecursive("dev.ell1")) {
      if (!info.getName().matches(".*(\\.internal\\.|\\.simd\\.|\\.testkit\\.|-info).*")) {
        Class<?> type = info.load();
        int modifiers = type.getModifiers();
        if (Term.class.isAssignableFrom(type)
            && Modifier.isPublic(modifiers)
            && !Modifier.isAbstract(modifiers)) {
          missing.add(type);
        }
      }
    }
    assertTrue(missing.contains(PoissonLoss.class));
    SOLVED.forEach(problem -> missing.removeAll(classesOf(problem)));
    // A solver gets only the tangents of this one: see the test below.
    assertEquals(Set.of(ConcavePenalty.class), missing);
  }

  @Test
  void everyInstalledTerm() {
    List<String> missing = new ArrayList<>();
    for (NamedTerm term : Terms.installed().all()) {
      Problem example = term.example(Operators.identity(6), new Random(1));
      Set<Class<?>> own = classesOf(example);
      Predicate<Class<?>> isOwn =
          type -> term.kind().equals("loss") == Fidelity.class.isAssignableFrom(type);
      List<Class<?>> wanted = own.stream().filter(isOwn).toList();
      boolean drawn =
          example.penalty().isConvex()
              ? SOLVED.stream().anyMatch(problem -> classesOf(problem).containsAll(wanted))
              : startsASeries(term);
      if (!drawn) {
        missing.add(term.name());
      }
    }
    assertEquals(List.of(), missing);
  }

  private static boolean startsASeries(NamedTerm concave) {
    Solver fista = Solvers.installed().named("fista");
    Coverage coverage =
        new Coverage(fista, Terms.installed(), ProblemSampler.ASPECTS, new Random(1));
    return coverage.goals().stream()
        .filter(goal -> goal.get(0).value().equals(concave.name()))
        .flatMap(goal -> coverage.find(goal, 0).stream())
        .anyMatch(
            recipe ->
                Conformance.of(fista).check(Law.SERIES, recipe).verdict() == Outcome.Verdict.HOLDS);
  }
}
