package dev.ell1.auto.internal.composite.newton;

import dev.ell1.auto.internal.composite.subproblem.ColumnMatrix;
import dev.ell1.auto.internal.progress.AndersonExtrapolation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cyclic block coordinate descent, with extrapolation. A cycle sweeps every block once, and then
 * only those that are not 0.
 */
final class BlockCoordinateDescent implements Descent {
  private final QuadraticModel model;
  private final ColumnMatrix columns;
  private final @Nullable ColumnMatrix coupled;
  private final Panels panels;
  private final AndersonExtrapolation extrapolation;
  private final double[][] image;

  /** The image of d under the coupled columns, since the image was last projected. */
  private final double[] shared;

  private final double[] move;
  private boolean sweptAll;

  BlockCoordinateDescent(QuadraticModel model, ColumnMatrix columns, Panels panels) {
    this.model = model;
    this.columns = columns;
    this.coupled = model.hessian.coupled();
    this.panels = panels;
    this.extrapolation = new AndersonExtrapolation(model.hessian.diagonal());
    this.image = columns.layout().newTasks();
    this.shared = new double[columns.layout().length()];
    this.move = new double[columns.size()];
  }

  @Override
  public double start() {
    columns.layout().split(model.image, image);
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

  /** Updates each panel in turn, leaves the moves in the given array, and returns the progress. */
  private double sweep(boolean all, double[] moves) {
    double progress = 0;
    int used = 0;
    for (int panel = 0; panel < panels.count(); panel++) {
      int from = panels.start(panel);
      int to = panels.start(panel + 1);
      if (!all && model.isZero(from, to)) {
        Arrays.fill(moves, from, to, 0);
        continue;
      }
      columns.dots(from, to, image, moves);
      for (int v = from; v < to; v++) {
        moves[v] = model.z[v] - moves[v] + (coupled == null ? 0 : coupled.column(v).dot(shared));
      }
      progress += panels.minimise(panel, model, moves);
      columns.accumulate(from, to, moves, image);
      for (int v = from; v < to && coupled != null; v++) {
        if (moves[v] != 0) {
          coupled.column(v).addTo(moves[v], shared);
        }
      }
      used += to - from;
    }
    used *= coupled == null ? 2 : 4;
    model.work.addColumns(used, used * columns.passCost() / Math.max(1, columns.size()));
    return progress;
  }
}
