package dev.ell1.stop;

import static dev.ell1.input.BadInputException.check;

import java.io.Serializable;
import java.time.Duration;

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
    return new Combination(this, other, false);
  }

  /** Returns a rule that is met when both are, at the same step. */
  default StoppingRule and(StoppingRule other) {
    return new Combination(this, other, true);
  }

  /** Returns the default rule: gap and infeasibility are within the tolerance of the settings. */
  static StoppingRule certified() {
    return Standard.CERTIFIED;
  }

  /** Returns the rule of the solver's paper. The tolerance of the settings is then that rule's. */
  static StoppingRule published() {
    return Standard.PUBLISHED;
  }

  /** Returns the rule ‖x − x⁻‖ ≤ tolerance·‖x⁻‖. It proves nothing about the answer. */
  static StoppingRule relativeChange(double tolerance) {
    check(tolerance >= 0, "The tolerance is %s; it must be 0 or more.", tolerance);
    return progress -> progress.relativeChange() <= tolerance;
  }

  /** Returns the rule ‖b − Ax‖ ≤ tolerance·‖b‖, which costs one product a step. */
  static StoppingRule relativeResidual(double tolerance) {
    check(tolerance >= 0, "The tolerance is %s; it must be 0 or more.", tolerance);
    return progress -> progress.relativeResidual() <= tolerance;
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

  /** Returns a rule that is met by the first step to end after the given time. */
  static StoppingRule afterTime(Duration time) {
    check(!time.isNegative(), "The time is %s; it must not be negative.", time);
    double seconds = time.toSeconds() + time.toNanosPart() * 1e-9;
    return progress -> progress.seconds() >= seconds;
  }
}
