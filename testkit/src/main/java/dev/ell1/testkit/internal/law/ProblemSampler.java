package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.random.Seeds.pick;

import dev.ell1.problem.Model;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Need;
import dev.ell1.testkit.planted.Edge;
import dev.ell1.testkit.planted.Numbers;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Storage;
import dev.ell1.testkit.planted.Trait;
import dev.ell1.testkit.planted.Weights;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;

/** The problems that a law is tried on: small ones, within what the solver declares. */
public enum ProblemSampler {
  /** Well-conditioned, in any units from 1e-8 to 1e8. */
  WELL_CONDITIONED,
  /** As {@link #WELL_CONDITIONED}, each with an {@link Edge}. */
  DEGENERATE,
  /** As {@link #WELL_CONDITIONED}, in units near 1, which a paper's constants may assume. */
  UNSCALED,
  /** Ill-conditioned and with a small λ, for laws that hold at every step, however slow. */
  ILL_CONDITIONED,
  /** Each model on its own, then each feature on its own. */
  DECLARED,
  /** Whether declared or not. */
  EVERYTHING;

  /**
   * The greatest κ on which a solver must converge. A gradient method then gains eight digits in
   * κ²·ln 10⁸ ≈ 1,800 steps once it has the support, and the default budget is fifty times that.
   */
  private static final double MOST_CONDITION = 10;

  private static final double FEATURE_SHARE = 0.4;

  /** A tie voids the linear rate that the budget rests on, so no law demands convergence there. */
  private static final List<Edge> EDGES =
      List.copyOf(EnumSet.complementOf(EnumSet.of(Edge.NONE, Edge.TIE)));

  private static final Capabilities ALL =
      Capabilities.serving(Model.BP, Trait.MODEL.values().toArray(Model[]::new))
          .with(Feature.COMPLEX, Feature.values());

  /**
   * Returns the recipe with the given number. Models and features take turns, so that few draws
   * cover all; more features come by chance.
   */
  public Recipe draw(Capabilities declared, int number, Random random) {
    Capabilities within = this == EVERYTHING ? ALL : declared;
    List<Model> models = Trait.MODEL.values().stream().filter(within.models()::contains).toList();
    Recipe recipe = shape(models.get(number % models.size()), within.need(), random);
    List<Feature> features = List.copyOf(within.features());
    if (this == DECLARED) {
      int turn = number % (models.size() + features.size()) - models.size();
      return turn < 0 ? recipe : giveAnyModel(recipe, features.get(turn), models);
    }
    for (Feature feature : features) {
      boolean rare = feature == Feature.ZERO_LAMBDA || feature == Feature.REAL_X;
      if (random.nextDouble() < (rare ? FEATURE_SHARE / 2 : FEATURE_SHARE)) {
        recipe = give(recipe, feature);
      }
    }
    int turn = number % (features.size() + 1);
    recipe = turn < features.size() ? give(recipe, features.get(turn)) : recipe;
    if (recipe.get(Trait.MODEL).hasTau()) {
      recipe = recipe.with(Trait.SLACK, random.nextDouble() < FEATURE_SHARE / 2);
    }
    if (this == DEGENERATE) {
      recipe = recipe.with(Trait.EDGE, EDGES.get(number / models.size() % EDGES.size()));
    }
    recipe = vary(recipe, Trait.CONDITION, this == ILL_CONDITIONED ? 4 : 2, random);
    recipe = vary(recipe, Trait.NOISE, this == ILL_CONDITIONED ? 6 : 3, random);
    recipe = vary(recipe, Trait.X_DECADES, 2, random);
    if (this != UNSCALED && random.nextBoolean()) {
      recipe = recipe.with(Trait.A_EXPONENT, pick(random, Trait.A_EXPONENT.values()));
      recipe = recipe.with(Trait.X_EXPONENT, pick(random, Trait.X_EXPONENT.values()));
    }
    return recipe;
  }

  /** Returns true if the law is fair on this trial. Shrinking stays within these too. */
  public boolean admits(Trial trial) {
    return switch (this) {
      case DECLARED, EVERYTHING -> true;
      case ILL_CONDITIONED -> trial.capabilities().objection(trial.problem).isEmpty();
      case WELL_CONDITIONED, DEGENERATE, UNSCALED ->
          ILL_CONDITIONED.admits(trial) && trial.conditioning().condition() <= MOST_CONDITION;
    };
  }

  private Recipe shape(Model model, Need need, Random random) {
    boolean orthonormal = need == Need.ORTHONORMAL_ROWS || random.nextInt(3) == 0;
    boolean tall = !orthonormal && this != DECLARED && random.nextInt(4) == 0;
    int rows = 8 + random.nextInt(9);
    int columns = tall ? 4 + random.nextInt(rows - 4) : rows + 2 + random.nextInt(2 * rows);
    boolean explicit = need != Need.PRODUCTS && (need == Need.COLUMNS || !orthonormal);
    List<Storage> storages =
        explicit ? List.of(Storage.DENSE, Storage.SPARSE) : Trait.STORAGE.values();
    return Recipe.of(model, rows, columns)
        .with(Trait.SUPPORT, 1 + random.nextInt(Math.min(rows, columns) / 4))
        .with(Trait.STORAGE, pick(random, storages))
        .with(Trait.ORTHONORMAL, orthonormal)
        .withSeed(random.nextInt(1_000_000));
  }

  private static Recipe giveAnyModel(Recipe recipe, Feature feature, List<Model> models) {
    Model model = models.stream().filter(Model::hasLambda).findFirst().orElse(models.get(0));
    return give(recipe.with(Trait.MODEL, model), feature);
  }

  private static Recipe give(Recipe recipe, Feature feature) {
    return switch (feature) {
      case COMPLEX -> recipe.with(Trait.NUMBERS, Numbers.COMPLEX);
      case REAL_X -> recipe.with(Trait.NUMBERS, Numbers.REAL_X);
      case NONNEGATIVE -> {
        Numbers numbers = recipe.get(Trait.NUMBERS);
        yield recipe
            .with(Trait.NUMBERS, numbers == Numbers.COMPLEX ? Numbers.REAL : numbers)
            .with(Trait.NONNEGATIVE, true);
      }
      case WEIGHTS -> recipe.with(Trait.WEIGHTS, Weights.POSITIVE);
      case ZERO_WEIGHTS -> recipe.with(Trait.WEIGHTS, Weights.WITH_ZEROS);
      case ZERO_LAMBDA -> recipe.with(Trait.SLACK, true);
    };
  }

  /** Gives a trait one of its first few values. */
  private static <T> Recipe vary(Recipe recipe, Trait<T> trait, int few, Random random) {
    return recipe.with(trait, trait.values().get(random.nextInt(few)));
  }
}
