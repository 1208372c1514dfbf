package dev.ell1.testkit.planted;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.Matrices;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A recipe is a name for a problem, and users keep such names in their tests. The checksums were
 * taken with release 0.1.0, over every bit of A, b, the parameters and the optimum.
 */
class StableRecipesTest {
  @Test
  void aSeedOfRandomGivesTheProblemThatItAlwaysGave() {
    assertEquals(
        -1134882942598082276L, checksum(IntStream.range(-10, 70).mapToObj(Recipe::random)));
  }

  @Test
  void aSeedOfJqwikGivesTheProblemsThatItAlwaysGave() {
    Random random = new Random(5);
    var generator = PlantedProblems.recipes().generator(1000);
    assertEquals(
        -2546570386149915387L,
        checksum(Stream.generate(() -> generator.next(random).value()).limit(40)));
  }

  private static long checksum(Stream<Recipe> recipes) {
    long sum = 0;
    for (Recipe recipe : recipes.toList()) {
      Planted planted = Recipe.parse(recipe.toString()).plant();
      Problem problem = planted.problem();
      double[] weights = new double[problem.operator().columnCount()];
      Arrays.setAll(weights, problem.norm()::weight);
      double[] numbers = {problem.lambda(), problem.epsilon(), problem.tau(), planted.objective()};
      Object[] parts = {
        recipe.toString(),
        Matrices.columnsOf(problem.operator()),
        problem.data(),
        weights,
        numbers,
        planted.x(),
        planted.y()
      };
      sum = 31 * sum + Arrays.deepHashCode(parts);
    }
    return sum;
  }
}
