package dev.ell1.auto.internal.composite.interior;

/** The barrier of the finite bounds on a vector. Each bound has a slack and a multiplier. */
final class BoundBarrier implements Barrier {
  private final int[] index;

  /** 1 for a lower bound and −1 for an upper one: the direction in which the slack grows. */
  private final int[] sign;

  private final double[] bound;
  private final double[] slack;
  private final double[] multiplier;
  private final double[] slackMove;
  private final double[] multiplierMove;
  private final double[] aimed;
  private final boolean[] active;
  private int count;

  /**
   * Starts at a point strictly inside its bounds; an entry whose bounds are equal is left out.
   *
   * @param push a force on each entry, which the multipliers start by balancing
   */
  BoundBarrier(double[] lower, double[] upper, double[] point, double[] push, double product) {
    int most = 2 * point.length;
    index = new int[most];
    sign = new int[most];
    bound = new double[most];
    slack = new double[most];
    multiplier = new double[most];
    slackMove = new double[most];
    multiplierMove = new double[most];
    aimed = new double[most];
    active = new boolean[most];
    for (int i = 0; i < point.length; i++) {
      for (int side = -1; side <= 1 && lower[i] < upper[i]; side += 2) {
        bound[count] = side > 0 ? lower[i] : upper[i];
        if (Double.isFinite(bound[count])) {
          index[count] = i;
          sign[count] = side;
          slack[count] = side * (point[i] - bound[count]);
          multiplier[count] = product / slack[count] + Math.max(0, -side * push[i]);
          count++;
        }
      }
    }
  }

  /** Adds the curvature of the barrier to a diagonal. */
  void addCurvature(double[] diagonal) {
    for (int k = 0; k < count; k++) {
      diagonal[index[k]] += multiplier[k] / slack[k];
    }
  }

  /** Puts each entry on the bound whose slack fell faster than its multiplier in the last step. */
  void round(double[] point) {
    for (int k = 0; k < count; k++) {
      point[index[k]] = active[k] ? bound[k] : point[index[k]];
    }
  }

  @Override
  public int degree() {
    return count;
  }

  @Override
  public double complementarity(double length) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += (slack[k] + length * slackMove[k]) * (multiplier[k] + length * multiplierMove[k]);
    }
    return sum;
  }

  @Override
  public double longestStep() {
    double fastest = 0;
    for (int k = 0; k < count; k++) {
      double fall = -Math.min(slackMove[k] / slack[k], multiplierMove[k] / multiplier[k]);
      fastest = Math.max(fastest, fall);
    }
    return 1 / fastest;
  }

  @Override
  public void aim(double target, boolean corrected, double[] force) {
    for (int k = 0; k < count; k++) {
      aimed[k] = (target - (corrected ? slackMove[k] * multiplierMove[k] : 0)) / slack[k];
      force[index[k]] += sign[k] * aimed[k];
    }
  }

  @Override
  public void follow(double[] move) {
    for (int k = 0; k < count; k++) {
      slackMove[k] = sign[k] * move[index[k]];
      multiplierMove[k] = aimed[k] - multiplier[k] * (1 + slackMove[k] / slack[k]);
    }
  }

  @Override
  public void advance(double length) {
    for (int k = 0; k < count; k++) {
      active[k] = slackMove[k] / slack[k] < multiplierMove[k] / multiplier[k];
      slack[k] += length * slackMove[k];
      multiplier[k] += length * multiplierMove[k];
    }
  }
}
