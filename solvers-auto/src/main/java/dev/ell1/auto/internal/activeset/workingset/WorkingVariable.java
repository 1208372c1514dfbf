package dev.ell1.auto.internal.activeset.workingset;

import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.internal.algebra.ColumnBlock;
import dev.ell1.linear.Column;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/** One column of the working set, with its entry of x. */
final class WorkingVariable {
  /** A sparse column with at most this many values is copied, so that a sweep reads in order. */
  private static final int SHORT = 100;

  private static final double ULP = Math.ulp(1.0);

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

  /** The sign that the value has, or is about to take, in the active set; 0 outside it. */
  double sign;

  /** The change of the value that the residual does not yet reflect. */
  double moved;

  WorkingVariable(Problem problem, int entry, Column column, double value) {
    this.entry = entry;

    this.column = column.isDense() || column.size() > SHORT ? column : column.times(1);
    this.square = this.column.squaredNorm();
    this.norm = Math.sqrt(square);
    this.weight = problem.penalty().isFree(entry) ? 0 : problem.norm().weight(entry);
    this.nonnegative = problem.norm().isNonnegative();
    this.value = square > 0 ? value : 0;
  }

  /** Returns the columns of some variables, for products with them. */
  static ColumnBlock block(SolveState state, List<WorkingVariable> variables, int length) {
    List<Column> columns = new ArrayList<>(variables.size());
    for (WorkingVariable variable : variables) {
      columns.add(variable.column);
    }
    return state.block(columns, length);
  }

  /** Returns true if the objective has a kink or a bound where this entry is 0. */
  boolean stopsAtZero() {
    return weight > 0 || nonnegative;
  }

  /** Returns by how much the correlation exceeds the threshold μwⱼ. */
  double excess(double mu) {
    return (nonnegative ? correlation : Math.abs(correlation)) - mu * weight;
  }

  /**
   * Returns minus the derivative of the objective, for the current sign and a threshold that is
   * lower by the rounding of the correlation. A correlation above its threshold shrinks all of y,
   * and so costs the gap a share of the whole penalty. One below costs only this entry's part.
   */
  double descent(double mu, double residualNorm) {
    double threshold = mu * weight;
    return correlation - sign * Math.max(threshold / 2, threshold - ULP * norm * residualNorm);
  }
}
