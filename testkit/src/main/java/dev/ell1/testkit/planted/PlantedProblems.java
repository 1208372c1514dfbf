package dev.ell1.testkit.planted;

import dev.ell1.problem.Model;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Feature;
import dev.ell1.testkit.internal.law.ProblemForms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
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

  /**
   * Returns recipes within a solver's capabilities, composite ones among them: up to 16×40, in any
   * units, and mostly well-conditioned. A failure shrinks towards its first model, without
   * features.
   */
  public static Arbitrary<Recipe> servedBy(Capabilities declared) {
    Set<Feature> has = declared.features();
    Arbitrary<Recipe> recipes = Arbitraries.of(ProblemForms.all(declared));
    recipes = vary(recipes, Trait.ROWS, rows -> rows >= 4 && rows <= 16);
    recipes = vary(recipes, Trait.COLUMNS, columns -> columns >= 4 && columns <= 40);
    recipes = vary(recipes, Trait.SUPPORT, support -> support <= 3);
    recipes =
        vary(
            recipes,
            Trait.NUMBERS,
            numbers -> numbers == Numbers.REAL || has.contains(Feature.valueOf(numbers.name())));
    recipes = vary(recipes, Trait.NONNEGATIVE, on -> !on || has.contains(Feature.NONNEGATIVE));
    recipes =
        vary(recipes, Trait.WEIGHTS, kind -> kind == Weights.NONE || has.contains(Feature.WEIGHTS));
    recipes = vary(recipes, Trait.SLACK, on -> !on || has.contains(Feature.ZERO_LAMBDA));
    recipes = vary(recipes, Trait.NOISE, noise -> noise >= 0.03);
    recipes = vary(recipes, Trait.STORAGE, storage -> true);
    recipes = vary(recipes, Trait.ORTHONORMAL, on -> true);
    recipes = vary(recipes, Trait.A_EXPONENT, exponent -> true);
    recipes = vary(recipes, Trait.X_EXPONENT, exponent -> true);
    // K has no units, so units of A would make [A; K] ill-conditioned.
    recipes =
        recipes.map(
            recipe ->
                recipe.get(Trait.ANALYSIS) == AnalysisKind.NONE
                    ? recipe
                    : recipe.with(Trait.A_EXPONENT, 0));
    return Combinators.combine(recipes, Arbitraries.longs().between(0, 999_999))
        .as(Recipe::withSeed)
        .filter(
            recipe ->
                recipe.get(Trait.DRAWN) || declared.objection(recipe.plant().problem()).isEmpty())
        .withoutEdgeCases();
  }

  private static <T> Arbitrary<Recipe> vary(
      Arbitrary<Recipe> recipes, Trait<T> trait, Predicate<T> allowed) {
    Arbitrary<T> values = Arbitraries.of(trait.values().stream().filter(allowed).toList());
    return Combinators.combine(recipes, values).as((recipe, value) -> recipe.with(trait, value));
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
