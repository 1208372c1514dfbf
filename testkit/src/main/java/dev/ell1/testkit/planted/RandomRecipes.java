package dev.ell1.testkit.planted;

import dev.ell1.problem.Model;
import dev.ell1.testkit.internal.linear.Seeds;
import java.util.List;
import java.util.Random;

/** The distributions of random recipes. A seed must keep giving the recipe that it gives now. */
final class RandomRecipes {
  private static final List<Model> SIX_MODELS =
      List.of(Model.BP, Model.BPDN, Model.LASSO, Model.ENVELOPE, Model.L1L1, Model.BALL);

  private final Random random;
  private Recipe recipe;

  private RandomRecipes(Random random, Recipe recipe) {
    this.random = random;
    this.recipe = recipe;
  }

  /** Each difficulty is there about one time in three. */
  static Recipe anyKind(long seed) {
    Random random = Seeds.random(~seed);
    boolean large = random.nextInt(20) == 0;
    int rows = 2 + random.nextInt(large ? 149 : 59);
    int widest = large ? 400 : 160;
    boolean tall = random.nextInt(4) == 0;
    int columns =
        tall ? 2 + random.nextInt(rows - 1) : Math.min(widest, rows + random.nextInt(4 * rows));
    double filled = random.nextDouble();
    Model model = Seeds.pick(random, SIX_MODELS);
    RandomRecipes kind = new RandomRecipes(random, Recipe.of(model, rows, columns).withSeed(seed));
    kind.set(Trait.SUPPORT, 1 + (int) (filled * filled * Math.min(rows, columns)));
    kind.vary(Trait.NUMBERS, 0.45);
    kind.vary(Trait.NONNEGATIVE, 0.3);
    kind.vary(Trait.WEIGHTS, 0.5);
    kind.vary(Trait.SLACK, 0.1);
    kind.vary(Trait.STORAGE, 0.6);
    kind.vary(Trait.EDGE, 0.3);
    kind.vary(Trait.ORTHONORMAL, 0.2);
    kind.vary(Trait.CONDITION, 0.5);
    kind.vary(Trait.COLUMN_DECADES, 0.25);
    kind.vary(Trait.X_DECADES, 0.3);
    kind.vary(Trait.NOISE, 0.7);
    kind.vary(Trait.A_EXPONENT, 0.5);
    kind.vary(Trait.X_EXPONENT, 0.5);
    kind.vary(Trait.WEIGHT_EXPONENT, 0.2);
    return kind.recipe;
  }

  /** Every recipe has at least one disguise, on a problem that is otherwise mostly easy. */
  static Recipe disguised(long seed) {
    Random random = Seeds.random(~seed);
    int rows = 5 + random.nextInt(8);
    int columns = 5 + random.nextInt(2 * rows - 4);
    Model model = random.nextInt(4) == 0 ? Model.BP : Seeds.pick(random, SIX_MODELS);
    RandomRecipes kind = new RandomRecipes(random, Recipe.of(model, rows, columns).withSeed(seed));
    kind.set(Trait.SUPPORT, 1 + random.nextInt(Math.min(rows, columns) - 3));
    kind.vary(Trait.NUMBERS, 0.3);
    kind.vary(Trait.NONNEGATIVE, 0.15);
    kind.vary(Trait.SLACK, 0.1);
    kind.vary(Trait.STORAGE, 0.4);
    kind.vary(Trait.NOISE, 0.5);
    kind.vary(Trait.A_EXPONENT, 0.3);
    kind.vary(Trait.X_EXPONENT, 0.3);
    kind.vary(Trait.ROW_DECADES, 0.7);
    if (kind.recipe.get(Trait.ROW_DECADES) == 0 || random.nextInt(3) == 0) {
      kind.set(Trait.WEIGHTS, Weights.WITH_ZEROS);
      kind.vary(Trait.BASIS_DECADES, 0.6);
      kind.vary(Trait.OFFSET_DECADES, kind.recipe.get(Trait.BASIS_DECADES) > 0 ? 0.4 : 1);
    }
    return kind.recipe;
  }

  /** One recipe in four has a penalty on Kx. */
  static Recipe composite(long seed) {
    Random random = Seeds.random(~seed);
    int rows = 8 + random.nextInt(33);
    int columns = 8 + random.nextInt(2 * rows - 7);
    boolean analysis = random.nextInt(4) == 0;
    List<Model> forms =
        List.of(Model.BP, Model.BPDN, Model.L1L1, analysis ? Model.LASSO : Model.BALL);
    Model model = analysis || random.nextInt(4) == 0 ? Seeds.pick(random, forms) : Model.COMPOSITE;
    RandomRecipes kind = new RandomRecipes(random, Recipe.of(model, rows, columns).withSeed(seed));
    kind.set(Trait.SUPPORT, 1 + random.nextInt(Math.min(rows, columns) / 2));
    if (analysis) {
      kind.vary(Trait.ANALYSIS, 1);
    } else {
      kind.vary(Trait.LOSS, 0.8);
      kind.vary(Trait.ROW_WEIGHTS, 0.4);
      kind.vary(Trait.RIDGE, 0.4);
      kind.vary(Trait.JOINT, 0.4);
      kind.vary(Trait.GROUP_SIZE, kind.recipe.isComposite() ? 0.3 : 1);
      kind.vary(Trait.BOUNDS, 0.4);
    }
    kind.vary(Trait.NUMBERS, 0.3);
    kind.vary(Trait.WEIGHTS, 0.6);
    kind.vary(Trait.SLACK, 0.2);
    kind.vary(Trait.STORAGE, 0.6);
    kind.vary(Trait.EDGE, 0.4);
    kind.vary(Trait.CONDITION, 0.2);
    kind.vary(Trait.CORRELATION, 0.15);
    kind.vary(Trait.COLUMN_DECADES, 0.15);
    kind.vary(Trait.X_DECADES, 0.15);
    kind.vary(Trait.NOISE, 0.3);
    kind.vary(Trait.A_EXPONENT, 0.4);
    kind.vary(Trait.X_EXPONENT, 0.4);
    return kind.recipe;
  }

  static Recipe disguisedComposite(long seed) {
    Random random = Seeds.random(~seed);
    List<DisguiseKind> kinds = Trait.DISGUISE.values();
    DisguiseKind kind = Seeds.pick(random, kinds.subList(1, kinds.size()));
    while (true) {
      Recipe plain = composite(random.nextInt(Integer.MAX_VALUE)).with(Trait.NUMBERS, Numbers.REAL);
      if (kind == DisguiseKind.CODED_OUTLIERS && random.nextInt(4) == 0) {
        plain = plain.with(Trait.GROUP_SIZE, 1);
      }
      Recipe recipe = plain.with(Trait.DISGUISE, kind);
      if (recipe.get(Trait.DISGUISE) == kind) {
        return recipe.with(
            Trait.DISGUISE_DECADES, 1 + random.nextInt(kind == DisguiseKind.OFFSET ? 10 : 18));
      }
    }
  }

  private <T> void set(Trait<T> trait, T value) {
    recipe = recipe.with(trait, value);
  }

  /** Gives a trait one of its harder values, with the given probability. */
  private <T> void vary(Trait<T> trait, double probability) {
    List<T> values = trait.values();
    if (random.nextDouble() < probability) {
      set(trait, Seeds.pick(random, values.subList(1, values.size())));
    }
  }
}
