package dev.ell1.testkit.internal.law;

import com.google.common.collect.Lists;
import dev.ell1.Solver;
import dev.ell1.input.BadInputException;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Need;
import dev.ell1.testkit.internal.random.Seeds;
import dev.ell1.testkit.planted.LossKind;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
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

  private static final List<Aspect<?>> MODELS = aspects(Trait.MODEL, 0);
  private static final List<Aspect<?>> LOSSES =
      join(aspects(Trait.LOSS, 1), aspects(Trait.NAMED_LOSS, 1));

  /** What takes a problem beyond the six models. */
  private static final List<Aspect<?>> OF_TERMS =
      join(
          LOSSES,
          aspects(Trait.NAMED_PENALTY, 1),
          aspects(Trait.ROW_WEIGHTS, 1),
          aspects(Trait.OFFSETS, 1),
          aspects(Trait.BOUNDS, 1),
          aspects(Trait.JOINT, 1),
          aspects(Trait.ANALYSIS, 1),
          List.of(new Aspect<>(Trait.RIDGE, 0.3), new Aspect<>(Trait.GROUP_SIZE, 3)));

  private static final Aspect<Boolean> SLACK = new Aspect<>(Trait.SLACK, true);
  private static final Aspect<Boolean> PLANTED = new Aspect<>(Trait.DRAWN, false);

  /** Those that stand for a {@link Feature}. */
  private static final List<Aspect<?>> FEATURES =
      join(
          aspects(Trait.NUMBERS, 1),
          aspects(Trait.NONNEGATIVE, 1),
          aspects(Trait.WEIGHTS, 1),
          List.of(SLACK));

  /** Every model, term and feature, and every way to hold A. */
  static final List<Aspect<?>> ALL =
      join(MODELS, OF_TERMS, FEATURES, aspects(Trait.STORAGE, 1), aspects(Trait.ORTHONORMAL, 1));

  private final Solver solver;
  private final ProblemSampler sampler;
  private final Random random;

  /** The plainest problems that the solver takes, to which aspects are added. */
  private final List<Recipe> forms;

  /** The aspects that the solver takes in some problem. */
  private final List<Aspect<?>> taken;

  public Coverage(Solver solver, ProblemSampler sampler, Random random) {
    this.solver = solver;
    this.sampler = sampler;
    this.random = random;
    forms = new ArrayList<>(ProblemForms.all(solver.provider().capabilities()));
    forms.addAll(ProblemForms.named(solver::serves));
    taken = ALL.stream().filter(aspect -> find(List.of(aspect), 0).isPresent()).toList();
  }

  private static <T> List<Aspect<?>> aspects(Trait<T> trait, int first) {
    return trait.values().stream().skip(first).<Aspect<?>>map(v -> new Aspect<>(trait, v)).toList();
  }

  @SafeVarargs
  private static List<Aspect<?>> join(List<Aspect<?>>... lists) {
    List<Aspect<?>> all = new ArrayList<>();
    for (List<Aspect<?>> list : lists) {
      all.addAll(list);
    }
    return all;
  }

  /** Returns the combinations to cover, in a random order. */
  public List<List<Aspect<?>>> goals() {
    List<List<Aspect<?>>> goals = new ArrayList<>();
    if (sampler == ProblemSampler.EXTREMES) {
      List<Aspect<?>> squared =
          List.of(
              new Aspect<>(Trait.LOSS, LossKind.SQUARED), new Aspect<>(Trait.NAMED_LOSS, "none"));
      for (List<Aspect<?>> end :
          Lists.cartesianProduct(aspects(Trait.EXTREME, 1), aspects(Trait.OFFSETS, 0))) {
        goals.add(join(squared, end));
        LOSSES.stream()
            .filter(taken::contains)
            .forEach(loss -> goals.add(join(List.of(loss), end)));
      }
    } else {
      taken.forEach(aspect -> goals.add(List.of(aspect)));
    }
    for (int i = 0; sampler == ProblemSampler.PAIRS && i < taken.size(); i++) {
      for (Aspect<?> earlier : taken.subList(0, i)) {
        List<Aspect<?>> pair = List.of(earlier, taken.get(i));
        goals.add(pair);
        if (FEATURES.containsAll(pair)) {
          // A solver's code for features often differs from model to model.
          MODELS.forEach(model -> goals.add(join(pair, List.of(model, PLANTED))));
        }
      }
    }
    Collections.shuffle(goals, random);
    return goals;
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
            && OF_TERMS.stream().allMatch(aspect -> aspect.off(wanted).equals(wanted));
    Recipe result = wanted.with(Trait.DRAWN, !plain);
    try {
      if (!goal.stream().allMatch(aspect -> aspect.isIn(result))) {
        return null;
      }
      Problem problem = Trial.problemOf(result);
      // A solver meets a concave penalty as a series of its tangents, so it belongs to that law.
      boolean suits = problem.penalty().isConvex() || sampler == ProblemSampler.ASPECTS;
      return suits && solver.serves(problem) ? result : null;
    } catch (BadInputException noSuchProblem) {
      return null;
    }
  }
}
