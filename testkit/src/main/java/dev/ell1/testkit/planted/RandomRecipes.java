package dev.ell1.testkit.planted;

import dev.ell1.testkit.internal.random.Seeds;
import java.util.List;
import java.util.Random;

/** The distribution of {@link Recipe#random}: each difficulty is there about one time in three. */
final class RandomRecipes {
  private final Random random;
  private Recipe recipe;

  private RandomRecipes(long seed) {
    random = Seeds.random(~seed);
    boolean large = random.nextInt(20) == 0;
    int rows = 2 + random.nextInt(large ? 149 : 59);
    int widest = large ? 400 : 160;
    boolean tall = random.nextInt(4) == 0;
    int columns =
        tall ? 2 + random.nextInt(rows - 1) : Math.min(widest, rows + random.nextInt(4 * rows));
    double filled = random.nextDouble();
    recipe =
        Recipe.of(Seeds.pick(random, Trait.MODEL.values()), rows, columns)
            .with(Trait.SUPPORT, 1 + (int) (filled * filled * Math.min(rows, columns)))
            .withSeed(seed);
  }

  static Recipe draw(long seed) {
    RandomRecipes kind = new RandomRecipes(seed);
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

  /** Gives a trait one of its harder values, with the given probability. */
  private <T> void vary(Trait<T> trait, double probability) {
    List<T> values = trait.values();
    if (random.nextDouble() < probability) {
      recipe = recipe.with(trait, Seeds.pick(random, values.subList(1, values.size())));
    }
  }
}
