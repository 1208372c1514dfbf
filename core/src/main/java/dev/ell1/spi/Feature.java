package dev.ell1.spi;

import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import java.util.EnumSet;
import java.util.Set;

/** What a problem may have beyond a plain real model. Later releases may add constants. */
public enum Feature {
  /** Complex x. */
  COMPLEX("complex x"),
  /** Real x with a complex A and b. */
  REAL_X("real x with complex data"),
  /** Nonnegative x. */
  NONNEGATIVE("nonnegative x"),
  /** Weights other than 1, +∞ among them. */
  WEIGHTS("weights"),
  /** Weights of 0. */
  ZERO_WEIGHTS("zero weights"),
  /** λ = 0. */
  ZERO_LAMBDA("lambda = 0");

  private final String words;

  Feature(String words) {
    this.words = words;
  }

  /** Returns the features that a problem has. A composite one has only those of its fields. */
  public static Set<Feature> of(Problem problem) {
    LinearOperator a = problem.operator();
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    if (a.range() == Field.COMPLEX) {
      features.add(a.domain() == Field.COMPLEX ? COMPLEX : REAL_X);
    }
    if (problem.model() == Model.COMPOSITE) {
      return features;
    }
    if (problem.norm().isNonnegative()) {
      features.add(NONNEGATIVE);
    }
    if (problem.norm().isWeighted()) {
      features.add(WEIGHTS);
    }
    if (problem.lambda() == 0) {
      features.add(ZERO_LAMBDA);
    } else if (problem.penalty().freeCount() > 0) {
      features.add(ZERO_WEIGHTS);
    }
    return features;
  }

  /** Returns the feature in words. */
  @Override
  public String toString() {
    return words;
  }
}
