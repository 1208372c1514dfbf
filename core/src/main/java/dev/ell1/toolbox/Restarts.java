package dev.ell1.toolbox;

import dev.ell1.linear.Vectors;
import dev.ell1.spi.Option;
import dev.ell1.spi.Request;
import dev.ell1.spi.Signal;
import java.util.Arrays;

/**
 * Frees a primal-dual iteration from tuning, at no cost in products. It cuts the run into epochs of
 * growing length, and does two things at the end of each (after Applegate, Díaz, Hinder, Lu, Lubin,
 * O'Donoghue and Schudy, "Practical large-scale linear programming using primal-dual hybrid
 * gradient", NeurIPS 2021).
 *
 * <p>It moves the <em>weight</em>, the root of the dual step over the primal step, towards
 * ‖Δy‖/‖Δx‖ over the epoch, which does not depend on the units of the data. And if the iterates
 * have been circling, it puts their mean in their place.
 */
public final class Restarts {
  /** The option that every solver with restarts has. */
  public static final Option<Boolean> ADAPTIVE =
      Option.flag("adaptive", "balance the steps, and restart from the mean; false is as printed")
          .withComputedDefault("true, except under the published stop or a schedule of your own");

  private static final int SHORTEST_EPOCH = 20;

  /**
   * An epoch is at least this share of the steps so far, so the weight changes ever more rarely.
   */
  private static final double EPOCH_SHARE = 0.2;

  private static final double LARGEST_FACTOR = 4;

  /** The mean is taken if it promises a step no longer than this share of the latest one. */
  private static final double CIRCLING = 0.5;

  /** A y that diverges at an even pace grows by EPOCH_SHARE an epoch; half of that is reported. */
  private static final double DIVERGING = 1 + EPOCH_SHARE / 2;

  private final double[][] state;
  private final double[][] sums;
  private final double[][] anchor;
  private final double[][] latest;
  private final boolean on;
  private boolean epochEnded;
  private double dualSize = Double.POSITIVE_INFINITY;
  private long steps;
  private long begun;
  private long due = SHORTEST_EPOCH;

  /**
   * Watches the arrays of an iteration, which it may overwrite.
   *
   * @param on false for restarts that do nothing, and hold no vectors
   * @param carried the rest of the state: whatever must be averaged along with x and y
   */
  public Restarts(boolean on, double[] x, double[] y, double[]... carried) {
    this.on = on;
    state = new double[2 + carried.length][];
    state[0] = x;
    state[1] = y;
    System.arraycopy(carried, 0, state, 2, carried.length);
    sums = new double[state.length][];
    Arrays.setAll(sums, i -> new double[on ? state[i].length : 0]);
    anchor = on ? new double[][] {x.clone(), y.clone()} : sums;
    latest = on ? new double[][] {x.clone(), y.clone()} : sums;
  }

  /** Returns true if the caller wants restarts, given the options of the printed schedule. */
  public static boolean isChosen(Request request, Option<?>... schedule) {
    boolean printed =
        request.usesPublishedStop()
            || Arrays.stream(schedule).anyMatch(option -> request.optionIfSet(option).isPresent());
    return request.optionIfSet(ADAPTIVE).orElse(!printed);
  }

  /** Returns false if these restarts do nothing. */
  public boolean isOn() {
    return on;
  }

  /**
   * Returns the given signal, or {@link Signal#INFEASIBLE} if an epoch has just ended in which the
   * norm of y grew. When no x fits, y diverges along a proof of that, which the driver checks.
   */
  public Signal orDiverging(Signal signal, double[] y) {
    if (!epochEnded || signal != Signal.CONTINUE) {
      return signal;
    }
    epochEnded = false;
    double before = dualSize;
    dualSize = Vectors.norm(y);
    return dualSize > DIVERGING * before ? Signal.INFEASIBLE : signal;
  }

  /** Call it before each step. Returns the factor by which the weight should change, mostly 1. */
  public double beforeStep(double weight) {
    if (!on) {
      return 1;
    }
    for (int i = 0; i < state.length && steps > 0; i++) {
      Vectors.axpy(1, state[i], sums[i]);
    }
    double factor = steps == due ? endEpoch(weight) : 1;
    if (++steps == due) {
      remember(latest);
    }
    return factor;
  }

  private double endEpoch(double weight) {
    long length = steps - begun;
    // Where the iteration is affine, a step from the mean is the mean of the steps.
    boolean circling = distance(anchor, weight) / length < CIRCLING * distance(latest, weight);
    for (int i = 0; i < state.length; i++) {
      if (circling) {
        Vectors.scale(1.0 / length, sums[i], state[i]);
      }
      Arrays.fill(sums[i], 0);
    }
    double primal = weight * Vectors.distance(state[0], anchor[0]);
    double dual = Vectors.distance(state[1], anchor[1]);
    remember(anchor);
    epochEnded = true;
    begun = steps;
    due = steps + Math.max(SHORTEST_EPOCH, (long) (EPOCH_SHARE * steps));
    return dual == primal
        ? 1
        : Math.max(1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, Math.sqrt(dual / primal)));
  }

  private double distance(double[][] from, double weight) {
    return Math.hypot(
        weight * Vectors.distance(state[0], from[0]), Vectors.distance(state[1], from[1]));
  }

  private void remember(double[][] copy) {
    Vectors.copy(state[0], copy[0]);
    Vectors.copy(state[1], copy[1]);
  }
}
