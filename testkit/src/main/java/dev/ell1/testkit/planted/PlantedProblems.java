package dev.ell1.testkit.planted;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import dev.ell1.problem.Model;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Feature;
import dev.ell1.term.Terms;
import dev.ell1.testkit.internal.law.ProblemForms;
import dev.ell1.testkit.internal.law.ProblemSampler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * Planted problems for jqwik properties. A failure shrinks towards small, real, dense and
 * well-scaled problems, and prints a recipe that {@link Recipe#parse} reads.
 */
public final class PlantedProblems {
  private static final Map<Trait<?>, Object> LAST =
      Map.of(Trait.MODEL, Model.BALL, Trait.ROWS, 40, Trait.SUPPORT, 40, Trait.COLUMNS, 100);

  private PlantedProblems() {}

  /**
   * Returns recipes of the six models, without disguises, up to 40×100. Map or filter them at will.
   */
  public static Arbitrary<Recipe> recipes() {
    List<Arbitrary<Integer>> traits = new ArrayList<>();
    for (Trait<?> trait : Trait.BASIC) {
      Object last = LAST.getOrDefault(trait, Iterables.getLast(trait.values()));
      traits.add(Arbitraries.integers().between(0, trait.values().indexOf(last)));
    }
    return Combinators.combine(
            Combinators.combine(traits).as(Ints::toArray), Arbitraries.longs().greaterOrEqual(0))
        .as((choices, seed) -> new Recipe(choices, seed, Terms.installed()))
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
    Arbitrary<Recipe> recipes = Arbitraries.of(ProblemForms.all(declared, Terms.installed()));
    recipes = vary(recipes, Trait.ROWS, rows -> rows >= 4 && rows <= 16);
    recipes = vary(recipes, Trait.COLUMNS, columns -> columns >= 4 && columns <= 40);
    recipes = vary(recipes, Trait.SUPPORT, support -> support <= 3);
    recipes = vary(recipes, Trait.NOISE, noise -> noise >= 0.03);
    for (Feature feature : declared.features()) {
      recipes =
          Combinators.combine(recipes, Arbitraries.of(false, false, true))
              .as((recipe, on) -> on ? ProblemSampler.give(recipe, feature) : recipe);
    }
    for (Trait<?> trait :
        List.of(Trait.STORAGE, Trait.ORTHONORMAL, Trait.A_EXPONENT, Trait.X_EXPONENT)) {
      recipes = vary(recipes, trait, value -> true);
    }
    Predicate<Recipe> served =
        each -> each.get(Trait.DRAWN) || declared.objection(each.plant().problem()).isEmpty();
    return Combinators.combine(recipes, Arbitraries.longs().between(0, 999_999))
        .as((recipe, seed) -> ProblemSampler.inUnitsOfK(recipe).withSeed(seed))
        .filter(served)
        .withoutEdgeCases();
  }

  private static <T> Arbitrary<Recipe> vary(
      Arbitrary<Recipe> recipes, Trait<T> trait, Predicate<T> allowed) {
    Arbitrary<T> values = Arbitraries.of(trait.values().stream().filter(allowed).toList());
    return Combinators.combine(recipes, values).as((recipe, value) -> recipe.with(trait, value));
  }
}
