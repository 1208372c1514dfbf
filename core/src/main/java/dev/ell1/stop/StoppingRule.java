package dev.ell1.stop;

import static dev.ell1.input.BadInputException.check;

import java.io.Serializable;

/**
 * Says when a solve has gone far enough. A rule holds no state, so it can be shared. A solve that a
 * rule ends is {@code stopped}, or {@code optimal} if its certificate also holds.
 */
@FunctionalInterface
public interface StoppingRule extends Serializable {
  /** Returns true if the solve should end after this step. */
  boolean isMet(Progress progress);

  /**
   * Returns true if the driver should compute certificates from the first step on. Otherwise it
   * begins once the rule has asked its {@link Progress} for one.
   */
  default boolean needsCertificates() {
    return false;
  }

  /** Returns true if the solver must run as published, and test its paper's rule. */
  default boolean needsPublishedRule() {
    return false;
  }

  /** Returns a rule that is met when either is. */
  default StoppingRule or(StoppingRule other) {
    return new DeclaredRule(
        progress -> isMet(progress) || other.isMet(progress),
        needsCertificates() || other.needsCertificates(),
        needsPublishedRule() || other.needsPublishedRule());
  }

  /** Returns the default rule: gap and infeasibility are within the tolerance of the settings. */
  static StoppingRule certified() {
    return DeclaredRule.CERTIFIED;
  }

  /** Returns the rule of the solver's paper. The tolerance of the settings is then that rule's. */
  static StoppingRule published() {
    return new DeclaredRule(Progress::meetsPublishedRule, false, true);
  }

  /** Returns a rule that is met after the given number of steps. */
  static StoppingRule afterIterations(long count) {
    check(count >= 1, "The number of iterations is %s; it must be at least 1.", count);
    return progress -> progress.iterations() >= count;
  }

  /** Returns a rule that is met by the first step to reach the given number of products. */
  static StoppingRule afterProducts(long count) {
    check(count >= 1, "The number of products is %s; it must be at least 1.", count);
    return progress -> progress.products() >= count;
  }
}
