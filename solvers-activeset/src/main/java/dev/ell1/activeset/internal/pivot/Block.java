package dev.ell1.activeset.internal.pivot;

import dev.ell1.activeset.internal.task.Spans;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Column;
import dev.ell1.spi.Context;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Products with a list of atoms, on the dense kernels and on several threads where that pays. */
final class Block {

  private final Context context;

  Block(Context context) {
    this.context = context;
  }

  /** Sets the slope of each atom to the inner product of its column with the vector. */
  void correlate(List<Atom> atoms, double[] vector) {
    int count = atoms.size();
    context.countColumns(count);
    double[][] dense = dense(atoms, vector.length);
    if (dense == null) {
      for (Atom atom : atoms) {
        atom.slope = atom.column.dot(vector);
      }
      return;
    }
    double[] slopes = new double[count];
    Spans.split(
        context.execution(),
        count,
        vector.length,
        (part, from, to) -> Kernels.active().dots(dense, vector, vector.length, slopes, from, to));
    for (int k = 0; k < count; k++) {
      atoms.get(k).slope = slopes[k];
    }
  }

  /** Computes vector ← vector + Σ factors[k]·(column k). */
  void accumulate(List<Atom> atoms, double[] factors, double[] vector) {
    int count = atoms.size();
    context.countColumns(count);
    double[][] dense = dense(atoms, vector.length);
    if (dense == null) {
      for (int k = 0; k < count; k++) {
        atoms.get(k).column.addTo(factors[k], vector);
      }
      return;
    }
    Spans.split(
        context.execution(),
        vector.length,
        count,
        (part, from, to) -> Kernels.active().accumulate(dense, factors, count, vector, from, to));
  }

  private static double @Nullable [][] dense(List<Atom> atoms, int length) {
    double[][] dense = new double[atoms.size()][];
    for (int k = 0; k < dense.length; k++) {
      Column column = atoms.get(k).column;
      if (!column.isDense()) {
        return null;
      }
      dense[k] = column.asDense(length);
    }
    return dense;
  }
}
