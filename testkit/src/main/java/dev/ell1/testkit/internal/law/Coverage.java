package dev.ell1.testkit.internal.law;

import com.google.common.collect.Iterables;
import dev.ell1.Solver;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Need;
import dev.ell1.term.Terms;
import dev.ell1.testkit.internal.linear.Seeds;
import dev.ell1.testkit.planted.Extreme;
import dev.ell1.testkit.planted.LossKind;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds, for a combination of aspects, a problem that has them and that the solver takes. Which
 * aspects go together is not listed anywhere: the library and the solver are asked.
 */
public final class Coverage {
  /** One value of one trait. */
  public record Aspect<T>(Trait<T> trait, T value) {
    Recipe on(Recipe recipe) {
      return recipe.with(trait, value);
    }

    Recipe off(Recipe recipe) {
      return recipe.with(trait, trait.values().get(0));
    }

    public boolean isIn(Recipe recipe) {
      return recipe.get(trait).equals(value);
    }
  }

  private static final Aspect<Boolean> SLACK = new Aspect<>(Trait.SLACK, true);
  private static final Aspect<Boolean> PLANTED = new Aspect<>(Trait.DRAWN, false);

  private static final List<Trait<?>> OF_LOSS = List.of(Trait.LOSS, Trait.NAMED_LOSS);

  /** What takes a problem beyond the six models. */
  private static final List<Trait<?>> OF_TERMS =
      List.of(
          Trait.LOSS,
          Trait.NAMED_LOSS,
          Trait.NAMED_PENALTY,
          Trait.ROW_WEIGHTS,
          Trait.OFFSETS,
          Trait.BOUNDS,
          Trait.JOINT,
          Trait.ANALYSIS,
          Trait.RIDGE,
          Trait.GROUP_SIZE);

  /** Those whose values stand for a {@link Feature}. */
  private static final List<Trait<?>> OF_FEATURES =
      List.of(Trait.NUMBERS, Trait.NONNEGATIVE, Trait.WEIGHTS, Trait.SLACK);

  private final Solver solver;
  private final ProblemSampler sampler;
  private final Random random;

  /** The plainest problems that the solver takes, to which aspects are added. */
  private final List<Recipe> forms;

  /** The aspects that the solver takes in some problem. */
  private final List<Aspect<?>> taken;

  public Coverage(Solver solver, Terms terms, ProblemSampler sampler, Random random) {
    this.solver = solver;
    this.sampler = sampler;
    this.random = random;
    forms = new ArrayList<>(ProblemForms.all(solver.provider().capabilities(), terms));
    forms.addAll(ProblemForms.named(terms, solver::serves));
    taken = all(terms).stream().filter(aspect -> find(List.of(aspect), 0).isPresent()).toList();
  }

  /** Returns every model, term and feature, and every way to hold A, as a new list. */
  static List<Aspect<?>> all(Terms terms) {
    List<Aspect<?>> all = new ArrayList<>(List.of(new Aspect<>(Trait.MODEL, Model.BP)));
    Iterables.concat(
            List.of(Trait.MODEL), OF_TERMS, OF_FEATURES, List.of(Trait.STORAGE, Trait.ORTHONORMAL))
        .forEach(trait -> addValues(trait, terms, all));
    // One ridge term and one size of groups stand for the others.
    all.removeIf(each -> each.value instanceof Number size && !List.of(0.3, 3).contains(size));
    return all;
  }

  private static <T> void addValues(Trait<T> trait, Terms terms, List<Aspect<?>> all) {
    trait.values(terms).stream().skip(1).forEach(value -> all.add(new Aspect<>(trait, value)));
  }

  /** Returns the combinations to cover, in a random order. */
  public List<List<Aspect<?>>> goals() {
    List<List<Aspect<?>>> goals = new ArrayList<>();
    if (sampler == ProblemSampler.EXTREMES) {
      Aspect<?> unnamed = new Aspect<>(Trait.NAMED_LOSS, "none");
      for (Extreme extreme : EnumSet.complementOf(EnumSet.of(Extreme.NONE))) {
        for (boolean offsets : Trait.OFFSETS.values()) {
          Aspect<?> end = new Aspect<>(Trait.EXTREME, extreme);
          Aspect<?> shift = new Aspect<>(Trait.OFFSETS, offsets);
          goals.add(List.of(new Aspect<>(Trait.LOSS, LossKind.SQUARED), unnamed, end, shift));
          takenOf(OF_LOSS).forEach(loss -> goals.add(List.of(loss, end, shift)));
        }
      }
    } else {
      taken.forEach(aspect -> goals.add(List.of(aspect)));
    }
    for (int i = 0; sampler == ProblemSampler.PAIRS && i < taken.size(); i++) {
      Aspect<?> later = taken.get(i);
      for (Aspect<?> earlier : taken.subList(0, i)) {
        goals.add(List.of(earlier, later));
        if (OF_FEATURES.contains(earlier.trait) && OF_FEATURES.contains(later.trait)) {
          // A solver's code for features often differs from model to model.
          takenOf(List.of(Trait.MODEL))
              .forEach(model -> goals.add(List.of(earlier, later, model, PLANTED)));
        }
      }
    }
    Collections.shuffle(goals, random);
    return goals;
  }

  private Stream<Aspect<?>> takenOf(List<Trait<?>> traits) {
    return taken.stream().filter(aspect -> traits.contains(aspect.trait));
  }

  /** Returns true if a recipe has all aspects of the goal, and no slack that would hide them. */
  public boolean isMet(List<Aspect<?>> goal, List<Recipe> recipes) {
    return recipes.stream()
        .filter(recipe -> goal.contains(SLACK) || !SLACK.isIn(recipe))
        .anyMatch(recipe -> goal.stream().allMatch(aspect -> aspect.isIn(recipe)));
  }

  /** Returns a problem with the aspects of a goal, and with up to so many others. */
  public Optional<Recipe> find(List<Aspect<?>> goal, int extras) {
    Collections.shuffle(forms, random);
    boolean orthonormal =
        solver.provider().capabilities().need() == Need.ORTHONORMAL_ROWS
            || goal.contains(new Aspect<>(Trait.ORTHONORMAL, true));
    if (goal.stream().map(Aspect::trait).distinct().count() < goal.size()) {
      return Optional.empty();
    }
    for (Recipe form : forms) {
      Recipe recipe = with(shaped(form, orthonormal), goal, goal);
      for (int k = 0; recipe != null && k < extras; k++) {
        Aspect<?> extra = Seeds.pick(random, taken);
        Recipe more = extra.equals(SLACK) ? null : with(recipe, List.of(extra), goal);
        recipe = Objects.requireNonNullElse(more, recipe);
      }
      if (recipe != null) {
        return Optional.of(recipe);
      }
    }
    return Optional.empty();
  }

  private Recipe shaped(Recipe form, boolean orthonormal) {
    boolean tall = !orthonormal && random.nextBoolean();
    int columns = 4 * (tall ? 2 : 4 + random.nextInt(2));
    return form.with(Trait.DRAWN, true)
        .with(Trait.SLACK, false)
        .with(Trait.ROWS, (tall ? 16 : 10) + random.nextInt(6))
        .with(Trait.COLUMNS, columns)
        .with(Trait.SUPPORT, 2 + random.nextInt(2))
        .with(Trait.ORTHONORMAL, orthonormal)
        .withSeed(random.nextInt(1_000_000));
  }

  /** Returns the recipe with more aspects, or null unless it keeps the goal and is taken. */
  private @Nullable Recipe with(Recipe recipe, List<Aspect<?>> more, List<Aspect<?>> goal) {
    Recipe drawn = recipe.with(Trait.DRAWN, true);
    for (Aspect<?> aspect : more) {
      drawn = aspect.equals(PLANTED) ? drawn : aspect.on(drawn);
    }
    Recipe wanted = drawn;
    // The six models are planted, which gives an exact optimum even where it is 0.
    boolean plain =
        sampler == ProblemSampler.PAIRS
            && wanted.get(Trait.MODEL) != Model.COMPOSITE
            && OF_TERMS.stream().allMatch(trait -> isPlain(wanted, trait));
    Recipe result = wanted.with(Trait.DRAWN, !plain);
    // A solver meets a concave penalty as a series of its tangents, so it belongs to that law.
    Predicate<Problem> suits =
        problem ->
            (problem.penalty().isConvex() || sampler == ProblemSampler.ASPECTS)
                && solver.serves(problem);
    return goal.stream().allMatch(aspect -> aspect.isIn(result))
            && ProblemForms.exists(result, suits)
        ? result
        : null;
  }

  static boolean isPlain(Recipe recipe, Trait<?> trait) {
    return trait.values().get(0).equals(recipe.get(trait));
  }
}
