package dev.ell1.all;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterators;
import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.certificate.internal.PathCertifier;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.law.Soundness;
import dev.ell1.testkit.internal.law.Violation;
import dev.ell1.testkit.planted.Planted;
import dev.ell1.testkit.planted.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * No status and no bound of the automatic choice is false on disguised problems. {@code
 * -Dell1.seed=N} moves the long run to the recipes from N on.
 */
class DisguisedProblemsTest {
  /** Where double precision cannot decide, {@code stalled} is right; elsewhere it must solve. */
  private static final double LEAST_OPTIMAL_SHARE = 0.93;

  /** A few in a thousand creep on for longer, and nothing more is learnt from them. */
  private static final int MOST_STEPS = 20_000;

  private static final String FALSE = "false";

  @Test
  void noAnswerInASampleIsFalse() {
    count(Recipe::randomDisguised, 0, 1000);
    count(Recipe::randomDisguisedComposite, 0, 300);
  }

  @Test
  void noEndOfAPathInASampleIsFalse() {
    count(onPaths(Recipe::randomDisguised), 0, 200, DisguisedProblemsTest::endOfAPath);
    count(onPaths(Recipe::randomDisguisedComposite), 0, 200, DisguisedProblemsTest::endOfAPath);
  }

  @Test
  @Tag("long")
  void noEndOfFiveThousandPathsIsFalse() {
    long first = Long.getLong("ell1.seed", 0);
    for (LongFunction<Recipe> recipes :
        List.<LongFunction<Recipe>>of(Recipe::randomDisguised, Recipe::randomDisguisedComposite)) {
      System.out.println(
          "Paths: " + count(onPaths(recipes), first, 2_500, DisguisedProblemsTest::endOfAPath));
    }
  }

  /** Draws only the recipes that have a λ and a smooth loss on a real matrix. */
  private static LongFunction<Recipe> onPaths(LongFunction<Recipe> recipes) {
    return seed ->
        LongStream.iterate(1000 * seed, next -> next + 1)
            .mapToObj(recipes)
            .filter(
                recipe -> {
                  Problem problem = recipe.plant().problem();
                  return problem.hasLambda() && PathCertifier.suits(problem);
                })
            .findFirst()
            .orElseThrow();
  }

  private static Solution endOfAPath(Problem problem, Settings settings) {
    List<Problem> path =
        IntStream.of(5, 4, 3, 2, 1, 0)
            .mapToObj(k -> problem.withLambda(problem.lambda() * Math.pow(1.1, k)))
            .toList();
    try (Series series =
        Solvers.installed().select(Solvers.AUTO, problem, settings).series(settings)) {
      return Iterators.getLast(series.path(path));
    }
  }

  @Test
  @Tag("long")
  void noAnswerInAHundredThousandIsFalse() {
    long first = Long.getLong("ell1.seed", 0);
    System.out.println("Six models: " + count(Recipe::randomDisguised, first, 100_000));
    System.out.println("Composite: " + count(Recipe::randomDisguisedComposite, first, 100_000));
  }

  private static Map<String, Integer> count(
      LongFunction<Recipe> recipes, long firstSeed, int problems) {
    return count(recipes, firstSeed, problems, Solvers.installed()::solve);
  }

  /** Returns how many answers had each status. */
  private static Map<String, Integer> count(
      LongFunction<Recipe> recipes,
      long firstSeed,
      int problems,
      BiFunction<Problem, Settings, Solution> solver) {
    Settings settings = Settings.defaults().withThreads(1).withMaxIterations(MOST_STEPS);
    Map<String, Integer> counts = new TreeMap<>(Map.of(FALSE, 0));
    List<String> falsehoods = new ArrayList<>();
    for (long seed = firstSeed; seed < firstSeed + problems; seed++) {
      Planted planted = recipes.apply(seed).plant();
      Solution solution = solver.apply(planted.problem(), settings);
      try {
        Soundness.requireTrueClaims(planted, solution, Settings.DEFAULT_TOLERANCE);
        counts.merge(solution.status().toString(), 1, Integer::sum);
      } catch (Violation falsehood) {
        counts.merge(FALSE, 1, Integer::sum);
        falsehoods.add(planted + "\n    " + falsehood.getMessage());
      }
    }
    assertEquals(List.of(), falsehoods.stream().limit(10).toList(), counts.toString());
    // A sample may fall short by two standard errors.
    double expected = LEAST_OPTIMAL_SHARE * problems;
    double least = expected - 2 * Math.sqrt(expected * (1 - LEAST_OPTIMAL_SHARE));
    assertTrue(counts.getOrDefault("optimal", 0) >= least, counts.toString());
    return counts;
  }
}
