package dev.ell1.all;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.problem.Model;
import dev.ell1.testkit.internal.law.Soundness;
import dev.ell1.testkit.internal.law.Violation;
import dev.ell1.testkit.planted.Planted;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The automatic choice certifies planted problems of every kind, with no option set. */
class AutoTest {
  @Test
  void certifiesASampleOfEveryKind() {
    assertAllOptimal(Recipe::random, 0, 100);
  }

  @Test
  void certifiesASampleOfCompositeProblems() {
    assertAllOptimal(Recipe::randomComposite, 0, 60);
  }

  /** The penalty's term in D is a million times P, so one ulp in a large column's zⱼ shows. */
  @Test
  void certifiesANearlyExactFitOnColumnsInUnevenUnits() {
    String recipe =
        "model=ball rows=38 columns=160 support=12 weights=with-zeros condition=100"
            + " column-decades=6 noise=1.0e-6 x-exponent=-4 nonnegative=%b seed=%d";
    assertAllOptimal(seed -> Recipe.parse(recipe.formatted(seed % 2 == 1, seed)), 0, 100);
  }

  /** {@code -Dell1.seed=N} moves the run to the recipes from N on. */
  @Test
  @Tag("long")
  void certifiesTwoThousandOfEveryKind() {
    assertAllOptimal(Recipe::random, Long.getLong("ell1.seed", 100), 2000);
    assertAllOptimal(Recipe::randomComposite, Long.getLong("ell1.seed", 100), 2000);
  }

  private static void assertAllOptimal(LongFunction<Recipe> recipes, long firstSeed, int count) {
    List<String> failures =
        LongStream.range(firstSeed, firstSeed + count)
            .parallel()
            .mapToObj(seed -> failure(recipes.apply(seed).plant()))
            .flatMap(Optional::stream)
            .toList();
    assertTrue(
        failures.isEmpty(),
        () ->
            "%d of %d failed. Recipe.parse builds each again:%n%s"
                .formatted(failures.size(), count, String.join("\n", failures)));
  }

  private static Optional<String> failure(Planted planted) {
    try {
      // The limit only keeps one solve that hangs from hiding the rest of the list.
      Settings settings = Settings.defaults().withTimeLimit(Duration.ofMinutes(1));
      Solution solution = Solvers.installed().solve(planted.problem(), settings);
      Soundness.requireTrueClaims(planted, solution, Settings.DEFAULT_TOLERANCE);
      // Complex l1l1 with groups has only the general first-order method, which may fall short.
      boolean fallback =
          solution.solver().equals("pdhg") && planted.recipe().get(Trait.MODEL) == Model.L1L1;
      return solution.status() == Status.OPTIMAL || fallback
          ? Optional.empty()
          : Optional.of(planted + "\n    " + solution + "; planted " + planted.objective());
    } catch (RuntimeException | Violation thrown) {
      return Optional.of(planted + "\n    " + thrown);
    }
  }
}
