package dev.ell1.testkit.planted;

import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Problem;

/**
 * A penalty with a point x and a subgradient z at x, for λ = 1. Each array has one complex vector
 * for each column of x.
 */
interface PlantedPenalty {
  double[][] x();

  double[][] z();

  /** Returns the penalty at x, for λ = 1. */
  double value();

  /** Returns about how many unknowns the optimality conditions must determine. */
  int freedom();

  /** Returns the recipe's problem, with this penalty times λ. */
  Problem problem(LinearOperator a, PlantedLoss loss, double lambda);

  /** Returns the problem's dual point, given its part for the rows of A. */
  default double[] dual(double[] y, double lambda) {
    return y;
  }
}
