package dev.ell1.testkit.planted;

import java.util.Random;

/** A stage of planting. All stages of one problem draw from the same random numbers, in turn. */
abstract class PlantingStage {
  final Recipe recipe;
  final Random random;

  PlantingStage(Recipe recipe, Random random) {
    this.recipe = recipe;
    this.random = random;
  }

  final <T> T get(Trait<T> trait) {
    return recipe.get(trait);
  }

  /** Draws a number uniformly from an interval. */
  final double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Returns ten to the power of a trait. */
  final double powerOfTen(Trait<Integer> exponent) {
    return StrictMath.pow(10, recipe.get(exponent));
  }
}
