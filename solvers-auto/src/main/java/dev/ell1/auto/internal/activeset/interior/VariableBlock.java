package dev.ell1.auto.internal.activeset.interior;

import dev.ell1.auto.internal.activeset.normal.BlockDiagonal;
import dev.ell1.linear.Field;

/**
 * The variables of one term of the objective, x or r, in an interior-point method. Their dual
 * products z are Cᵀy for x, and y for r. Each block reduces its part of the Newton system to dv =
 * offsets + weights·dz.
 */
abstract class VariableBlock {
  final double[] values;
  final BlockDiagonal weights;
  final double[] offsets;

  VariableBlock(Field field, double[] values) {
    this.values = values;
    this.weights = new BlockDiagonal(field, values.length);
    this.offsets = new double[values.length];
  }

  /** Returns the number of products u·s, which are all equal on the central path. */
  abstract int degree();

  /** Returns Σ u·s after primal and dual steps of the given lengths. */
  abstract double complementarity(double primal, double dual);

  /** Sets the weights for this iteration, given the mean of u·s. */
  abstract void weigh(double[] z, double mean);

  /**
   * Sets the offsets for the predictor, whose target for u·s is 0, or for the corrector after it.
   */
  abstract void setOffsets(double[] z, double target);

  /** Completes the direction from dz, and returns the longest steps that stay in the interior. */
  abstract Steps direct(double[] dz);

  /** Moves along the last direction. */
  abstract void advance(Steps steps);

  /** Returns the values, with exact zeros where a variable is going to 0 and its slack is not. */
  abstract double[] rounded();

  /** The lengths of a primal and a dual step. */
  record Steps(double primal, double dual) {}
}
