package dev.ell1.all;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.planted.Planted;
import dev.ell1.testkit.planted.Recipe;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The automatic choice certifies planted problems of every kind, with no option set. */
class AutoTest {
  @Test
  void certifiesASampleOfEveryKind() {
    assertAllOptimal(0, 100);
  }

  /** {@code -Dell1.seed=N} moves the run to the recipes from N on. */
  @Test
  @Tag("long")
  void certifiesTwoThousandOfEveryKind() {
    assertAllOptimal(Long.getLong("ell1.seed", 100), 2000);
  }

  private static void assertAllOptimal(long firstSeed, int count) {
    List<String> failures =
        LongStream.range(firstSeed, firstSeed + count)
            .parallel()
            .mapToObj(seed -> failure(Recipe.random(seed).plant()))
            .flatMap(Optional::stream)
            .toList();
    assertTrue(
        failures.isEmpty(),
        () ->
            "%d of %d failed. Recipe.random(seed) builds each again:%n%s"
                .formatted(failures.size(), count, String.join("\n", failures)));
  }

  private static Optional<String> failure(Planted planted) {
    Problem problem = planted.problem();
    Solution solution;
    try {
      // The limit only keeps one solve that hangs from hiding the rest of the list.
      solution =
          Solvers.installed()
              .solve(problem, Settings.defaults().withTimeLimit(Duration.ofMinutes(1)));
    } catch (RuntimeException thrown) {
      return Optional.of(planted + "\n    " + thrown);
    }
    // A feasible y bounds the optimum from below, so this catches a certificate that flatters.
    double rounding = 1e-11 * Vectors.norm(problem.data()) * Vectors.norm(solution.y());
    double excess = solution.certificate().dualValue() - planted.objective();
    return solution.status() == Status.OPTIMAL && excess <= 1e-8 * planted.objective() + rounding
        ? Optional.empty()
        : Optional.of(planted + "\n    " + solution + "; planted " + planted.objective());
  }
}
