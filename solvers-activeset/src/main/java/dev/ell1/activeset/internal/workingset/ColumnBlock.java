package dev.ell1.activeset.internal.workingset;

import dev.ell1.activeset.internal.state.Spans;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Column;
import dev.ell1.spi.Context;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Products with a list of atoms, on the dense kernels and on several threads where that pays. */
final class ColumnBlock {

  private final Context context;

  ColumnBlock(Context context) {
    this.context = context;
  }

  /** Sets the slope of each atom to the inner product of its column with the vector. */
  void correlate(List<Variable> variables, double[] vector) {
    int count = variables.size();
    context.countColumns(count);
    double[][] dense = dense(variables, vector.length);
    if (dense == null) {
      for (Variable variable : variables) {
        variable.correlation = variable.column.dot(vector);
      }
      return;
    }
    double[] correlations = new double[count];
    Spans.split(
        context.execution(),
        count,
        vector.length,
        (part, from, to) ->
            Kernels.active().dots(dense, vector, vector.length, correlations, from, to));
    for (int k = 0; k < count; k++) {
      variables.get(k).correlation = correlations[k];
    }
  }

  /** Computes vector ← vector + Σ factors[k]·(column k). */
  void accumulate(List<Variable> variables, double[] factors, double[] vector) {
    int count = variables.size();
    context.countColumns(count);
    double[][] dense = dense(variables, vector.length);
    if (dense == null) {
      for (int k = 0; k < count; k++) {
        variables.get(k).column.addTo(factors[k], vector);
      }
      return;
    }
    Spans.split(
        context.execution(),
        vector.length,
        count,
        (part, from, to) -> Kernels.active().accumulate(dense, factors, count, vector, from, to));
  }

  private static double @Nullable [][] dense(List<Variable> variables, int length) {
    double[][] dense = new double[variables.size()][];
    for (int k = 0; k < dense.length; k++) {
      Column column = variables.get(k).column;
      if (!column.isDense()) {
        return null;
      }
      dense[k] = column.asDense(length);
    }
    return dense;
  }
}
