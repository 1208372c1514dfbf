package dev.ell1.activeset.internal.newton;

import dev.ell1.activeset.internal.task.Task;
import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Column;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.L1Ball;
import dev.ell1.prox.L1Norm;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.WeightedNorm;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The problem in the unknowns uⱼ = ‖aⱼ‖xⱼ, in which one step size suits every column. */
final class UnitColumns {
  private static final int BATCH = 4096;

  /** 1/‖aⱼ‖ for each value of x, and 0 for a zero column. */
  final double[] scales;

  final WeightedNorm norm;
  final Penalty penalty;

  private final Task task;
  private final double[] scratch;

  UnitColumns(Task task) {
    Problem problem = task.problem;
    int width = problem.operator().domain().width();
    double[] norms = columnNorms(task);
    double[] weights = new double[norms.length];
    Arrays.setAll(
        weights,
        j -> norms[j] > 0 ? problem.norm().weight(j) / norms[j] : Double.POSITIVE_INFINITY);
    this.task = task;
    this.scales = new double[problem.xLength()];
    Arrays.setAll(scales, i -> norms[i / width] > 0 ? 1 / norms[i / width] : 0);
    this.scratch = new double[scales.length];
    this.norm = problem.norm().withWeights(weights);
    this.penalty =
        problem.penalty() instanceof L1Ball ball
            ? new L1Ball(norm, ball.radius())
            : new L1Norm(norm, problem.lambda());
  }

  private static double[] columnNorms(Task task) {
    LinearOperator a = task.problem.operator();
    double[] norms = new double[a.columnCount()];
    if (a.hasColumns() && !task.isRemote()) {
      for (int from = 0; from < norms.length; from += BATCH) {
        int[] batch = IntStream.range(from, Math.min(norms.length, from + BATCH)).toArray();
        List<Column> columns = task.columns().fetch(batch);
        for (int k = 0; k < batch.length; k++) {
          norms[from + k] = Math.sqrt(columns.get(k).dot(columns.get(k)));
        }
      }
      task.context.countColumns(norms.length);
    } else if (a.hasOrthonormalRows()) {
      Arrays.fill(norms, Math.sqrt((double) a.rowCount() / a.columnCount()));
    } else {
      double[] estimates =
          NormEstimate.ofColumns(task.products, task.problem.xLength(), task.data.length);
      Arrays.setAll(norms, j -> a.domain().modulus(estimates, j));
    }
    return norms;
  }

  void apply(double[] u, double[] out) {
    Vectors.multiply(scales, u, scratch);
    task.products.apply(scratch, out);
  }

  void adjoint(double[] y, double[] out) {
    task.products.adjoint(y, out);
    Vectors.multiply(scales, out, out);
  }
}
