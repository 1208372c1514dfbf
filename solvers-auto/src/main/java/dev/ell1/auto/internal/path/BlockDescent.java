package dev.ell1.auto.internal.path;

import dev.ell1.auto.internal.composite.algebra.Hessian;
import dev.ell1.auto.internal.composite.newton.ModelSolver;
import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.composite.subproblem.ColumnMatrix;
import dev.ell1.auto.internal.composite.subproblem.Layout;
import dev.ell1.auto.internal.composite.subproblem.Work;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a model by the block coordinate descent of a {@link ModelSolver}, on columns V with VᵀV
 * = H. They are the rows of the factor of a {@link KeptHessian} or, without one, √W₀A.
 */
final class BlockDescent implements ModelMinimiser {
  /** The squared sine below which a column counts as dependent: the rounding of H. */
  private static final double DEPENDENT = 1e-13;

  private final Context context;
  private final StrongSet strong;
  private final double[] curvature;
  private final @Nullable KeptHessian kept;
  private final Work work;
  private final ModelSolver solver;
  private final List<double[]> factor = new ArrayList<>();
  private @Nullable Hessian hessian;
  private int[] variables = {};

  /** Shares W₀. */
  BlockDescent(Context context, StrongSet strong, double[] curvature, @Nullable KeptHessian kept) {
    this.context = context;
    this.strong = strong;
    this.curvature = curvature;
    this.kept = kept;
    this.work = new Work(context.execution(), kept == null ? context::countColumns : columns -> {});
    this.solver = new ModelSolver(work);
  }

  @Override
  public void reset() {
    hessian = null;
    factor.clear();
  }

  @Override
  public boolean minimise(GroupPenalty penalty, Iterate from, Iterate to, double slack) {
    int[] current = kept == null ? strong.variables : kept.variables;
    if (hessian == null || !Arrays.equals(variables, current)) {
      variables = current;
      hessian = kept == null ? onRows() : onFactor(kept);
    }
    Blocks blocks = new Blocks(variables.length);
    for (int g : kept == null ? strong.members : kept.groups) {
      blocks.add(penalty, g, strong.groups.size(g));
    }
    double[] x = Arrays.stream(variables).mapToDouble(v -> from.x[v]).toArray();
    double[] z = Arrays.stream(variables).mapToDouble(v -> from.z[v]).toArray();
    if (kept == null) {
      columns().adjoint(from.g, z);
    }
    boolean solved = solver.solveToGap(blocks, hessian, x, z, slack, from.loss);
    for (int k = 0; k < variables.length; k++) {
      to.x[variables[k]] = x[k];
      to.z[variables[k]] = z[k];
    }
    return solved;
  }

  private ColumnMatrix columns() {
    return new ColumnMatrix(
        Arrays.stream(variables).mapToObj(strong::column).toArray(Column[]::new),
        Arrays.stream(variables).map(v -> v % strong.tasks).toArray(),
        strong.source.layout,
        work);
  }

  private Hessian onRows() {
    work.columns().reset();
    return Hessian.of(columns(), curvature, context.problem().fidelity().blockSize(), null);
  }

  private Hessian onFactor(KeptHessian source) {
    int first = factor.size();
    int order = source.order();
    IntStream.range(first, order).forEach(i -> factor.add(Arrays.copyOf(source.rows[i], i + 1)));
    double[][] rows = factor.toArray(double[][]::new);
    Cholesky.factor(rows, first, order, DEPENDENT, context.execution());
    Column[] columns = new Column[order];
    Arrays.setAll(columns, i -> Column.dense(Cholesky.rootColumn(rows, i, order)));
    ColumnMatrix root = new ColumnMatrix(columns, new int[order], new Layout(1, order, 1), work);
    return Hessian.of(root, Vectors.filled(order, 1), 1, null);
  }
}
