package dev.ell1.prox;

import dev.ell1.input.BadInputException;

/** The one rule for λ, ε and τ. */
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
}
