package dev.ell1.composite.internal.newton;

import dev.ell1.composite.internal.subproblem.Blocks;
import dev.ell1.composite.internal.subproblem.ColumnMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cyclic block coordinate descent, with extrapolation. A cycle sweeps every block once, and then
 * only those that are not 0.
 */
final class CoordinateDescent implements Descent {
  private final QuadraticModel model;
  private final Blocks blocks;
  private final ColumnMatrix columns;
  private final @Nullable ColumnMatrix coupled;
  private final BlockMinimiser minimiser;
  private final AndersonExtrapolation extrapolation;
  private final double[][] image;

  /** The image of d under the coupled columns, since the image was last projected. */
  private final double[] shared;

  private final double[] move;
  private boolean sweptAll;

  CoordinateDescent(QuadraticModel model, ColumnMatrix columns, BlockMinimiser minimiser) {
    this.model = model;
    this.blocks = model.blocks;
    this.columns = columns;
    this.coupled = model.hessian.coupled();
    this.minimiser = minimiser;
    this.extrapolation = new AndersonExtrapolation(model.hessian.diagonal());
    this.image = columns.layout().newTasks();
    this.shared = new double[columns.layout().length()];
    this.move = new double[columns.size()];
  }

  @Override
  public double start() {
    double progress = sweep(true, move);
    storeImage();
    sweptAll = true;
    return progress;
  }

  @Override
  public double cycle(double goal) {
    columns.layout().split(model.image, image);
    Arrays.fill(shared, 0);
    double progress = sweptAll ? Double.POSITIVE_INFINITY : sweep(true, move);
    sweptAll = false;
    for (int k = 0; k < AndersonExtrapolation.DEPTH && progress > goal; k++) {
      progress = sweep(false, extrapolation.step(k));
    }
    storeImage();
    if (progress > goal) {
      model.tryMove(extrapolation.move());
    }
    return progress;
  }

  private void storeImage() {
    columns.layout().merge(image, model.image);
    model.hessian.project(model.image);
  }

  /** Updates each block in turn, leaves the moves in the given array, and returns the progress. */
  private double sweep(boolean all, double[] moves) {
    double progress = 0;
    double cost = 0;
    int used = 0;
    for (int b = 0; b < blocks.count(); b++) {
      int from = blocks.start(b);
      int to = blocks.end(b);
      if (!all && model.isZero(b)) {
        Arrays.fill(moves, from, to, 0);
        continue;
      }
      for (int v = from; v < to; v++) {
        moves[v] = model.z[v] - columns.column(v).dot(image[columns.task(v)]);
        moves[v] += coupled == null ? 0 : coupled.column(v).dot(shared);
      }
      progress += minimiser.minimise(b, model, moves);
      for (int v = from; v < to; v++) {
        if (moves[v] != 0) {
          columns.column(v).addTo(moves[v], image[columns.task(v)]);
          if (coupled != null) {
            coupled.column(v).addTo(moves[v], shared);
          }
        }
        cost += columns.cost(v);
      }
      used += to - from;
    }
    int passes = coupled == null ? 2 : 4;
    model.work.addColumns(passes * used, passes * cost);
    return progress;
  }
}
