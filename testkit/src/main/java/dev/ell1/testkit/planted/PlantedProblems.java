package dev.ell1.testkit.planted;

import dev.ell1.problem.Model;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * Planted problems for jqwik properties. A failure shrinks towards small, real, dense and
 * well-scaled problems, and prints a recipe that {@link Recipe#parse} reads.
 */
public final class PlantedProblems {
  private static final int MOST_ROWS = 40;
  private static final int MOST_COLUMNS = 100;

  private PlantedProblems() {}

  /**
   * Returns recipes of the six models, without disguises, up to 40×100. Map or filter them at will.
   */
  public static Arbitrary<Recipe> recipes() {
    List<Arbitrary<Integer>> traits = new ArrayList<>();
    for (Trait<?> trait : Trait.BASIC) {
      traits.add(Arbitraries.integers().between(0, lastChoice(trait)));
    }
    Arbitrary<int[]> choices =
        Combinators.combine(traits).as(all -> all.stream().mapToInt(i -> i).toArray());
    return Combinators.combine(choices, Arbitraries.longs().greaterOrEqual(0))
        .as(Recipe::new)
        .withoutEdgeCases();
  }

  /** Returns the problems of {@link #recipes()}. */
  public static Arbitrary<Planted> any() {
    return recipes().map(Recipe::plant);
  }

  private static int lastChoice(Trait<?> trait) {
    if (trait.equals(Trait.MODEL)) {
      return trait.indexOf(Model.BALL);
    } else if (trait.equals(Trait.COLUMNS)) {
      return trait.indexOf(MOST_COLUMNS);
    }
    boolean bounded = trait.equals(Trait.ROWS) || trait.equals(Trait.SUPPORT);
    return bounded ? trait.indexOf(MOST_ROWS) : trait.values().size() - 1;
  }
}
