package dev.ell1.auto.internal.composite.subproblem;

import dev.ell1.prox.GroupPenalty;
import java.util.stream.IntStream;

/**
 * The penalty Σ (t‖x_b‖ + ρ‖x_b‖²/2) on consecutive blocks of real variables. Only a block of one
 * variable has bounds, or may have t = 0.
 */
public final class Blocks {
  private final int[] starts;
  private final double[] thresholds;
  private final double[] ridges;
  private final double[] lower;
  private final double[] upper;
  private int count;

  /** Starts with no block, and room for the given number. */
  public Blocks(int capacity) {
    starts = new int[capacity + 1];
    thresholds = new double[capacity];
    ridges = new double[capacity];
    lower = new double[capacity];
    upper = new double[capacity];
  }

  /** Appends a block of the given size. */
  public void add(int size, double threshold, double ridge, double least, double most) {
    thresholds[count] = threshold;
    ridges[count] = ridge;
    lower[count] = least;
    upper[count] = most;
    starts[count + 1] = starts[count] + size;
    count++;
  }

  /** Appends so many variables of a group. Without a threshold, nothing ties them together. */
  public void add(GroupPenalty penalty, int group, int size) {
    int each = penalty.threshold(group) == 0 ? 1 : size;
    int entry = penalty.groups().entry(group, 0);
    for (int v = 0; v < size; v += each) {
      add(
          each,
          penalty.threshold(group),
          penalty.curvature(group),
          penalty.lower(entry),
          penalty.upper(entry));
    }
  }

  /** Returns true if a block is one variable without a penalty or a bound. */
  public boolean isFree(int block) {
    return thresholds[block] + ridges[block] == 0
        && upper[block] == Double.POSITIVE_INFINITY
        && lower[block] == Double.NEGATIVE_INFINITY;
  }

  /** Returns the number of blocks. */
  public int count() {
    return count;
  }

  /** Returns the first variable of a block. */
  public int start(int block) {
    return starts[block];
  }

  /** Returns one more than the last variable of a block. */
  public int end(int block) {
    return starts[block + 1];
  }

  /** Returns the number of variables in a block. */
  public int size(int block) {
    return starts[block + 1] - starts[block];
  }

  /** Returns t. */
  public double threshold(int block) {
    return thresholds[block];
  }

  /** Returns ρ. */
  public double ridge(int block) {
    return ridges[block];
  }

  /** Returns the lower bound. */
  public double lower(int block) {
    return lower[block];
  }

  /** Returns the upper bound. */
  public double upper(int block) {
    return upper[block];
  }

  /** Returns the value nearest to v that a block's bounds allow. */
  public double clamp(int block, double v) {
    return v < lower[block] ? lower[block] : v > upper[block] ? upper[block] : v;
  }

  /** Returns true if x lies within the bounds. */
  public boolean allows(double[] x) {
    return IntStream.range(0, count).allMatch(b -> clamp(b, x[starts[b]]) == x[starts[b]]);
  }

  /** Returns the inner product of two vectors on one block. */
  public double dot(int block, double[] a, double[] b) {
    double sum = 0;
    for (int v = starts[block]; v < starts[block + 1]; v++) {
      sum += a[v] * b[v];
    }
    return sum;
  }

  /** Returns the norm of one block of x. */
  public double norm(int block, double[] x) {
    return size(block) == 1 ? Math.abs(x[starts[block]]) : Math.sqrt(dot(block, x, x));
  }

  /** Returns the penalty at an x within the bounds. */
  public double value(double[] x) {
    double sum = 0;
    for (int b = 0; b < count; b++) {
      double norm = norm(b, x);
      sum += norm * (thresholds[b] + ridges[b] * norm / 2);
    }
    return sum;
  }

  /** Returns the penalty at x + αd less that at x, with an error relative to αd and not to x. */
  public double change(double[] x, double alpha, double[] d) {
    double sum = 0;
    for (int b = 0; b < count; b++) {
      double before = 0;
      double after = 0;
      double difference = 0;
      for (int v = starts[b]; v < starts[b + 1]; v++) {
        double move = alpha * d[v];
        before += x[v] * x[v];
        after += (x[v] + move) * (x[v] + move);
        difference += move * (2 * x[v] + move);
      }
      if (difference != 0) {
        double norms = Math.sqrt(before) + Math.sqrt(after);
        sum += difference * (thresholds[b] / norms + ridges[b] / 2);
      }
    }
    return sum;
  }

  /**
   * Moves one block of d to the minimiser of the penalty at x + d, plus a quadratic about the
   * present d. Keeping d apart from x keeps the digits of a small step.
   *
   * @param pull minus the gradient of the quadratic; it is overwritten by the move of d
   * @param curvature the second derivative of the quadratic, in every direction
   * @return the squared length of the move, times the curvature
   */
  public double proximalStep(int block, double[] x, double[] d, double[] pull, double curvature) {
    int from = starts[block];
    int to = starts[block + 1];
    double square = 0;
    for (int v = from; v < to; v++) {
      double target = curvature * (x[v] + d[v]) + pull[v];
      square += target * target;
    }
    double norm = Math.sqrt(square);
    double total = curvature + ridges[block];
    boolean vanishes = !(norm > thresholds[block] && total > 0);
    double moved = 0;
    for (int v = from; v < to; v++) {
      double now = x[v] + d[v];
      double next = -x[v];
      if (!vanishes) {
        double direction = (curvature * now + pull[v]) / norm;
        next = d[v] + (pull[v] - thresholds[block] * direction - ridges[block] * now) / total;
        double allowed = clamp(block, x[v] + next);
        next = allowed == x[v] + next ? next : allowed - x[v];
      }
      pull[v] = next - d[v];
      moved += pull[v] * pull[v];
      d[v] = next;
    }
    return total * moved;
  }

  /**
   * Estimates the penalty's part of the duality gap that the certificate would find. Making y
   * feasible costs a share of the penalty where a threshold is passed, and a term of first order
   * where an unpenalised variable has a slope. Under a ridge or a bound y is feasible as it is, but
   * a weak ridge or a far bound charges more for a passed threshold than shrinking y would.
   *
   * @param z the inner products of the columns with y
   * @param diagonal the diagonal of the loss's Hessian in x
   */
  public double gapEstimate(double[] x, double[] z, double[] diagonal, double objective) {
    return Math.min(
        gapEstimate(x, z, diagonal, objective, false),
        gapEstimate(x, z, diagonal, objective, true));
  }

  private double gapEstimate(
      double[] x, double[] z, double[] diagonal, double objective, boolean shrinksIfFar) {
    double gap = 0;
    double shrinkage = 0;
    for (int b = 0; b < count; b++) {
      int first = starts[b];
      double threshold = thresholds[b];
      double ridge = ridges[b];
      double size = norm(b, x);
      double pull = norm(b, z);
      double room = z[first] > 0 ? upper[b] : -lower[b];
      double kept = 1;
      double length = pull > threshold ? Math.min((pull - threshold) / ridge, room) : 0;
      boolean far = shrinksIfFar && threshold > 0 && length > 2 * size;
      if (length < Double.POSITIVE_INFINITY && !far) {
        gap += length * (pull - threshold - ridge * length / 2);
      } else if (threshold > 0) {
        kept = threshold / pull;
        shrinkage = Math.max(shrinkage, 1 - kept);
      } else {
        kept = 0;
        gap += Math.min(objective, pull * Math.sqrt(objective / diagonal[first]));
      }
      gap += size * (threshold + ridge * size / 2) - kept * dot(b, x, z);
    }
    return gap + shrinkage * (value(x) + shrinkage * objective);
  }
}
