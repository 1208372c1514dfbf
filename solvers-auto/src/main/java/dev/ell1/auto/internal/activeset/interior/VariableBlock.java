package dev.ell1.auto.internal.activeset.interior;

import dev.ell1.auto.internal.activeset.normal.BlockDiagonal;
import dev.ell1.auto.internal.interior.Cone;
import dev.ell1.auto.internal.interior.StepLengths;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.List;

/**
 * The variables of one term of the objective, x or r, in an interior-point method. Their dual
 * products z are Cᵀy for x, and y for r. Each block reduces its part of the Newton system to dv =
 * offsets + weights·dz.
 */
abstract class VariableBlock {
  final double[] values;
  final BlockDiagonal weights;
  final double[] offsets;

  /** The change of each value along the direction. */
  final double[] changes;

  VariableBlock(Field field, double[] values) {
    this.values = values;
    this.weights = new BlockDiagonal(field, values.length);
    this.offsets = new double[values.length];
    this.changes = new double[values.length];
  }

  abstract List<Cone> cones();

  /** Sets the weights for this iteration, given the mean product of the cones. */
  abstract void weigh(double[] z, double mean);

  /** Sets the offsets for a target of the cones' products. */
  abstract void setOffsets(double[] z, double target, boolean corrected);

  /** Completes the direction from dz, and returns the longest steps that stay in the interior. */
  abstract StepLengths direct(double[] dz);

  /** Moves along the last direction, after the cones have moved. */
  void advance(double length) {
    Vectors.axpy(length, changes, values);
  }

  /** Returns the values, with exact zeros where a variable is going to 0 and its slack is not. */
  final double[] rounded() {
    double[] rounded = values.clone();
    cones().forEach(cone -> cone.roundForce(rounded));
    return rounded;
  }
}
