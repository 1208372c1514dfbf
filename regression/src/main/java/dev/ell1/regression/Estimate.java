package dev.ell1.regression;

import dev.ell1.Solution;
import dev.ell1.problem.Problem;

/** One solve on one training set, with coefficients for its stored columns and response. */
final class Estimate {
  final Problem problem;
  final Solution solution;
  final Coefficients linear;

  /** The gap that is proved on the rows. */
  final double gap;

  /** Whether the Gram matrix stood in for the rows. */
  final boolean compressed;

  Estimate(
      Problem problem, Solution solution, Coefficients linear, double gap, boolean compressed) {
    this.problem = problem;
    this.solution = solution;
    this.linear = linear;
    this.gap = gap;
    this.compressed = compressed;
  }
}
