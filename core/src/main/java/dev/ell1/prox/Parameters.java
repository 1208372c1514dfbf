package dev.ell1.prox;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import java.util.function.DoublePredicate;

/** The checks on the parameters of a term, and the words of their refusals. */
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

  /** Refuses a norm that was made for another x. */
  static void checkFits(Norm norm, Field field, int entries) {
    check(
        norm.size() < 0 || norm.size() == entries,
        "The penalty is for %s entries, but x has %s. Give a group label or weight for each column"
            + " of A.",
        norm.size(),
        entries);
    check(
        norm.field() == field,
        "The penalty is for %s x, but A acts on %s x.",
        field == Field.REAL ? "complex" : "real",
        field == Field.REAL ? "real" : "complex");
  }

  static BadInputException refusal(Object term, String verb) {
    return new BadInputException(
        "The penalty '%s' cannot %s here. Make a penalty that does so itself."
            .formatted(describe(term), verb));
  }

  /** Returns a term's own words for itself, or the name of its class if it has none. */
  static String describe(Object term) {
    String type = term.getClass().getName();
    String words = String.valueOf(term);
    return words.startsWith(type + "@") ? type : words;
  }

  /** Returns a copy of weights that lie in [0, +∞]. */
  static double[] checkedWeights(double[] weights) {
    return checkedCopy(
        weights,
        weight -> weight >= 0,
        "Weight %s (counting from 0) is %s; weights must be 0 or more.");
  }

  /** Returns a copy, or refuses the first value that fails a test, by its index and itself. */
  static double[] checkedCopy(double[] values, DoublePredicate test, String refusal) {
    double[] copy = values.clone();
    for (int k = 0; k < copy.length; k++) {
      if (!test.test(copy[k])) {
        throw BadInputException.refusal(refusal, k, copy[k]);
      }
    }
    return copy;
  }
}
