package dev.ell1.activeset.internal.workingset;

import dev.ell1.linear.Column;
import dev.ell1.problem.Problem;

/** One column of the working set, with its entry of x. */
final class Variable {
  /** The most stored values of a sparse column that is copied. */
  private static final int SHORT = 100;

  final int entry;
  final Column column;
  final double square;
  final double norm;

  /** The weight in the penalty, which is 0 for an unpenalised entry. */
  final double weight;

  final boolean nonnegative;

  double value;

  /** The inner product of the column with the residual, as last computed. */
  double correlation;

  /** The sign that the value has, or is about to take, on the face; 0 off the face. */
  double sign;

  /** The change of the value that the residual does not yet reflect. */
  double moved;

  Variable(Problem problem, int entry, Column column, double value) {
    this.entry = entry;
    // A short sparse column is copied, so that a sweep reads memory in order.
    this.column = column.isDense() || column.size() > SHORT ? column : column.times(1);
    this.square = this.column.squaredNorm();
    this.norm = Math.sqrt(square);
    this.weight = problem.penalty().isFree(entry) ? 0 : problem.norm().weight(entry);
    this.nonnegative = problem.norm().isNonnegative();
    this.value = square > 0 ? value : 0;
  }

  /** Returns true if the objective has a kink or a bound where this entry is 0. */
  boolean stopsAtZero() {
    return weight > 0 || nonnegative;
  }

  /** Returns by how much the slope exceeds what holds the entry at 0. */
  double excess(double level) {
    return (nonnegative ? correlation : Math.abs(correlation)) - level * weight;
  }

  /** Returns minus the derivative of the objective, on the face. */
  double descent(double level) {
    return correlation - level * weight * sign;
  }
}
