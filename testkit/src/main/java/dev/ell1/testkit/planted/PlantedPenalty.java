package dev.ell1.testkit.planted;

import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Problem;
import java.util.Random;

/**
 * A penalty with a point x and a subgradient z at x, for λ = 1. Each array has one complex vector
 * for each column of x.
 */
abstract class PlantedPenalty extends PlantingStage {
  final double[][] x = new double[recipe.width()][2 * get(Trait.COLUMNS)];
  final double[][] z = new double[recipe.width()][2 * get(Trait.COLUMNS)];

  PlantedPenalty(Recipe recipe, Random random) {
    super(recipe, random);
  }

  /** Returns the penalty at x, for λ = 1. */
  abstract double value();

  /** Returns about how many unknowns the optimality conditions must determine. */
  abstract int freedom();

  /** Returns the recipe's problem, with this penalty times λ. */
  abstract Problem problem(LinearOperator a, PlantedLoss loss, double lambda);

  /** Returns the problem's dual point, given its part for the rows of A. */
  double[] dual(double[] y, double lambda) {
    return y;
  }
}
