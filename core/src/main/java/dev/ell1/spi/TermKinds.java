package dev.ell1.spi;

import dev.ell1.problem.Problem;
import java.util.function.Predicate;

/**
 * The composite problems that a solver serves: see {@link Capabilities#withComposite}.
 *
 * @param words what completes "it serves only …" in a refusal
 * @param test a quick test of a composite problem's terms
 */
public record TermKinds(String words, Predicate<Problem> test) {
  /** Any fidelity that has a proximity operator with any penalty, a user's own among them. */
  public static final TermKinds ANY =
      of("any loss and penalty with a prox", problem -> problem.fidelity().hasConjugate());

  /** Any differentiable fidelity with any penalty. Its gradient need not be Lipschitz. */
  public static final TermKinds SMOOTH_LOSS =
      of("smooth losses", problem -> problem.fidelity().isSmooth());

  /** Returns a narrower kind. */
  public static TermKinds of(String words, Predicate<Problem> test) {
    return new TermKinds(words, test);
  }

  /** Returns true if a composite problem is of this kind. */
  public boolean includes(Problem problem) {
    return test.test(problem);
  }

  /** Returns the kind in words. */
  @Override
  public String toString() {
    return words;
  }
}
