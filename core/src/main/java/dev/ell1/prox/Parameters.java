package dev.ell1.prox;

import dev.ell1.input.BadInputException;

/** The checks on λ, ρ, ε, τ and the weights of a penalty. */
final class Parameters {
  private Parameters() {}

  static double checked(String name, double value) {
    BadInputException.check(
        value >= 0 && value < Double.POSITIVE_INFINITY,
        "%s is %s; it must be a finite number, 0 or more.",
        name,
        value);
    return value + 0.0;
  }

  /** Returns a copy of weights that lie in [0, +∞]. */
  static double[] checkedWeights(double[] weights) {
    double[] copy = weights.clone();
    for (int j = 0; j < copy.length; j++) {
      if (!(copy[j] >= 0)) {
        throw new BadInputException(
            "Weight " + j + " (counting from 0) is " + copy[j] + "; weights must be 0 or more.");
      }
    }
    return copy;
  }
}
