package dev.ell1.auto.internal.path;

import dev.ell1.auto.internal.composite.workingset.ColumnSource;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Context;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps the true Hessian of a loss that is no sum over rows in a {@link KeptHessian}. Each column
 * is a difference of gradients, all at one residual, which may be old.
 */
final class DifferenceHessian {
  /** The step of a difference, as a share of the size of the residual. */
  private static final double STEP = 1e-7;

  /** The share of the diagonal bound that stays in H. It outweighs the error of the differences. */
  private static final double DAMPING = 1e-6;

  final StrongSet strong;
  final KeptHessian kept;
  final ModelMinimiser minimiser;

  /** The norm of the column of each variable that has been in H. */
  final double[] norms;

  private final Context context;
  private final Fidelity loss;
  private final double[] curvature;
  private final double[] residual;
  private final double[] gradient;

  DifferenceHessian(Context context, GroupPenalty penalty) {
    this.context = context;
    loss = context.problem().fidelity();
    curvature = new double[context.problem().yLength()];
    norms = new double[context.problem().xLength()];
    residual = new double[curvature.length];
    gradient = new double[curvature.length];
    strong = new StrongSet(new ColumnSource(context, penalty), penalty.groups());
    kept = new KeptHessian(context, strong, curvature);
    minimiser =
        penalty.groups().isSingletons()
            ? new GramActiveSet(kept, context.execution())
            : new BlockDescent(context, strong, curvature, kept);
  }

  /** Forgets every group, and takes later ones at this point. */
  void restartAt(Iterate point) {
    Vectors.copy(point.r, residual);
    Vectors.copy(point.g, gradient);
    loss.curvature(residual, curvature);
    kept.clear();
    minimiser.reset();
  }

  /** Adds groups, or returns false if H would be too large. */
  boolean add(GroupPenalty penalty, int[] groups) {
    BitSet all = new BitSet();
    IntStream.concat(IntStream.of(kept.groups), IntStream.of(groups)).forEach(all::set);
    var unused = strong.renew(penalty, all, List.of(), 1, Double.POSITIVE_INFINITY);
    int first = kept.order();
    if (!kept.add(groups)) {
      return false;
    }
    double size =
        Math.max(
            Vectors.normInf(residual, Field.REAL),
            Vectors.norm(gradient) / Math.max(Double.MIN_NORMAL, Vectors.norm(curvature)));
    context.execution().forEach(kept.order() - first, k -> differentiate(first + k, STEP * size));
    return true;
  }

  private void differentiate(int slot, double length) {
    Column column = strong.column(kept.variables[slot]);
    norms[kept.variables[slot]] = column.norm();
    double step = length / Vectors.normInf(column.values(), Field.REAL);
    if (!(step > 0 && Double.isFinite(step))) {
      return;
    }
    double[] moved = residual.clone();
    double[] change = new double[moved.length];
    column.addTo(step, moved);
    loss.subgradient(moved, change);
    Vectors.subtract(change, gradient, change);
    for (int j = 0; j <= slot; j++) {
      double entry =
          (1 - DAMPING) * strong.dot(kept.variables[j], change) / step
              + DAMPING * kept.rows[slot][j];
      kept.rows[slot][j] = entry;
      kept.rows[j][slot] = entry;
    }
  }
}
