package dev.ell1.auto.internal.composite.newton;

import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.composite.subproblem.ColumnMatrix;
import dev.ell1.auto.internal.composite.subproblem.Submatrix;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.dense.Gram;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Newton step on the norms of the nonzero blocks of a {@link QuadraticModel}, with their
 * directions held. It has one unknown for each block. After it the pull of each block is right
 * along the block, so the norm of that pull, and with it the gap, is off by a second-order term.
 */
final class RadialNewton {
  /** The squared sine below which the image of a block counts as dependent. */
  private static final double DEPENDENT = 1e-11;

  /** Blocks must have this many variables on average, or the step saves little over a full one. */
  private static final double LEAST_SIZE = 1.5;

  /** The images of the blocks may take this many values: 64 MB. */
  private static final int MOST_VALUES = 1 << 23;

  private RadialNewton() {}

  /** Returns true if the blocks of a model are large, and have stored columns. */
  static boolean suits(Blocks blocks, Submatrix matrix) {
    return matrix instanceof ColumnMatrix && matrix.size() > LEAST_SIZE * blocks.count();
  }

  /** Steps on the unpenalised variables, and on the other blocks if they are few and large. */
  static void step(QuadraticModel model) {
    Blocks blocks = model.blocks;
    ColumnMatrix columns = (ColumnMatrix) model.hessian.root();
    double[] directions = new double[model.x.length];
    Vectors.combine(1, model.x, 1, model.d, directions);
    double[] norms = new double[blocks.count()];
    Arrays.setAll(norms, b -> blocks.norm(b, directions));
    int[] moving =
        IntStream.range(0, norms.length).filter(b -> blocks.isFree(b) || norms[b] > 0).toArray();
    if (!suits(blocks, columns)
        || moving.length > Math.min(columns.height(), MOST_VALUES / columns.height())) {
      moving = Arrays.stream(moving).filter(blocks::isFree).toArray();
    }
    double[][] images = new double[moving.length][columns.height()];
    double[] steps = new double[moving.length];
    for (int k = 0; k < moving.length; k++) {
      int b = moving[k];
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        directions[v] = blocks.isFree(b) ? 1 : directions[v] / norms[b];
      }
      columns.apply(blocks.start(b), blocks.end(b), directions, images[k]);
      model.hessian.project(images[k]);
      steps[k] =
          blocks.dot(b, directions, model.z)
              - Vectors.dot(images[k], model.image)
              - blocks.threshold(b)
              - blocks.ridge(b) * norms[b];
    }
    double[][] factor = Cholesky.triangle(moving.length);
    Gram.lower(images, columns.height(), 0, moving.length, factor, model.work.execution());
    for (int k = 0; k < moving.length; k++) {
      factor[k][k] += blocks.ridge(moving[k]);
    }
    Cholesky.factor(factor, 0, moving.length, DEPENDENT, model.work.execution());
    Cholesky.solve(factor, moving.length, steps);
    double[] move = new double[directions.length];
    for (int k = 0; k < moving.length; k++) {
      int b = moving[k];
      boolean vanishes = !blocks.isFree(b) && steps[k] <= -norms[b];
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        move[v] = vanishes ? -(model.x[v] + model.d[v]) : steps[k] * directions[v];
      }
    }
    model.tryMove(move);
  }
}
