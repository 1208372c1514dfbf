package dev.ell1.auto.internal.composite.workingset;

import dev.ell1.auto.internal.interior.RowLoss;
import dev.ell1.prox.GroupPenalty;

/** The function loss(b − Ax) + penalty(x) that a {@link WorkingSetMethod} is to minimise. */
public final class RoundObjective {
  private final double[] data;
  private final RowLoss loss;
  private final GroupPenalty penalty;

  /** Makes the objective, which shares b. */
  public RoundObjective(double[] data, RowLoss loss, GroupPenalty penalty) {
    this.data = data;
    this.loss = loss;
    this.penalty = penalty;
  }

  double[] data() {
    return data;
  }

  RowLoss loss() {
    return loss;
  }

  GroupPenalty penalty() {
    return penalty;
  }
}
