package dev.ell1.auto.internal.interior;

import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Vectors;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The bounds lower ≤ w ≤ upper. Each finite bound has a slack s and a multiplier u. Both slacks of
 * an entry are stored, since they get far smaller than its rounding. G is diagonal.
 */
public final class LinearCone implements Cone {
  /** Gives a starting value for one bound: its side is 1 for an upper bound and −1 for a lower. */
  public interface Start {
    /** Returns the value, given the distance from w to the bound or, for u, the slack. */
    double of(int entry, double side, double slack);
  }

  private final int[] entries;
  private final double[] sides;
  private final double[] bounds;
  private final double[] u;
  private final double[] s;
  private final double[] du;
  private final double[] ds;

  /** For each pair: u/s; the u that complementarity asks for if s stays; and the error of s. */
  private final double[] ratios;

  private final double[] aims;
  private final double[] errors;
  private final boolean[] binding;

  /** Starts at w. An entry whose bounds are equal is left out. */
  public LinearCone(double[] lower, double[] upper, double[] w, Start slack, Start multiplier) {
    IntToDoubleFunction bound = k -> k % 2 == 0 ? upper[k / 2] : lower[k / 2];
    int[] pairs =
        Indices.where(
            2 * w.length,
            k -> lower[k / 2] < upper[k / 2] && Double.isFinite(bound.applyAsDouble(k)));
    entries = new int[pairs.length];
    sides = new double[pairs.length];
    bounds = new double[pairs.length];
    u = new double[pairs.length];
    s = new double[pairs.length];
    du = new double[pairs.length];
    ds = new double[pairs.length];
    ratios = new double[pairs.length];
    aims = new double[pairs.length];
    errors = new double[pairs.length];
    binding = new boolean[pairs.length];
    for (int k = 0; k < pairs.length; k++) {
      entries[k] = pairs[k] / 2;
      sides[k] = pairs[k] % 2 == 0 ? 1 : -1;
      bounds[k] = bound.applyAsDouble(pairs[k]);
      s[k] = slack.of(entries[k], sides[k], sides[k] * (bounds[k] - w[entries[k]]));
      u[k] = multiplier.of(entries[k], sides[k], s[k]);
    }
  }

  /** Starts at a w strictly inside its bounds, near the force v, with about the given products. */
  public static LinearCone inside(
      double[] lower, double[] upper, double[] w, double[] v, double product) {
    return new LinearCone(
        lower,
        upper,
        w,
        (i, side, distance) -> distance,
        (i, side, slack) -> product / slack + Math.max(0, side * v[i]));
  }

  /** Adds G to a diagonal. */
  public void addGains(double[] diagonal) {
    for (int k = 0; k < u.length; k++) {
      diagonal[entries[k]] += ratios[k];
    }
  }

  /** Writes the current force on each entry that has a bound. */
  public void force(double[] v) {
    for (int k = 0; k < u.length; k++) {
      v[entries[k]] = (k > 0 && entries[k - 1] == entries[k] ? v[entries[k]] : 0) + sides[k] * u[k];
    }
  }

  /** Puts each entry on the bound whose slack the last step shrank more than its multiplier. */
  public void roundToBounds(double[] w) {
    for (int k = 0; k < u.length; k++) {
      w[entries[k]] = binding[k] ? bounds[k] : w[entries[k]];
    }
  }

  @Override
  public void roundForce(double[] v) {
    for (int k = 0; k < u.length; k++) {
      v[entries[k]] = !binding[k] && v[entries[k]] * sides[k] > 0 ? 0 : v[entries[k]];
    }
  }

  @Override
  public double degree() {
    return u.length;
  }

  @Override
  public double complementarity(StepLengths lengths) {
    double a = lengths.ofMultipliers();
    double b = lengths.ofSlacks();
    return Vectors.dot(u, s)
        + (a == 0 && b == 0
            ? 0
            : a * Vectors.dot(du, s) + b * Vectors.dot(u, ds) + a * b * Vectors.dot(du, ds));
  }

  @Override
  public void linearise() {
    for (int k = 0; k < u.length; k++) {
      ratios[k] = u[k] / s[k];
    }
  }

  @Override
  public void track(double[] w) {
    for (int k = 0; k < u.length; k++) {
      errors[k] = sides[k] * (bounds[k] - w[entries[k]]) - s[k];
    }
  }

  @Override
  public void aim(double target, boolean corrected, double[] force) {
    for (int k = 0; k < u.length; k++) {
      aims[k] = corrected ? (target - du[k] * ds[k]) / s[k] : 0;
      force[entries[k]] += sides[k] * (aims[k] - ratios[k] * errors[k]);
    }
  }

  @Override
  public StepLengths follow(double[] dw, double @Nullable [] next) {
    for (int k = 0; k < u.length; k++) {
      ds[k] = errors[k] - sides[k] * dw[entries[k]];
      du[k] = aims[k] - u[k] - ratios[k] * ds[k];
    }
    // Of two multipliers, that with the larger gain has lost digits, and takes what v leaves.
    for (int k = 0, other; next != null && k < u.length; k = other + 1) {
      other = k + 1 < u.length && entries[k + 1] == entries[k] ? k + 1 : k;
      int heavy = ratios[k] >= ratios[other] ? k : other;
      int light = k + other - heavy;
      double rest = other == k ? 0 : u[light] + du[light];
      du[heavy] = sides[heavy] * next[entries[k]] + rest - u[heavy];
    }
    return new StepLengths(longestStep(u, du), longestStep(s, ds));
  }

  private static double longestStep(double[] values, double[] changes) {
    double steepest = 0;
    for (int k = 0; k < values.length; k++) {
      if (!(-changes[k] <= steepest * values[k])) {
        steepest = Math.max(steepest, -changes[k] / values[k]);
      }
    }
    return 1 / steepest;
  }

  @Override
  public void advance(StepLengths lengths) {
    for (int k = 0; k < u.length; k++) {
      binding[k] = ds[k] * ratios[k] < du[k];
    }
    Vectors.axpy(lengths.ofMultipliers(), du, u);
    Vectors.axpy(lengths.ofSlacks(), ds, s);
  }
}
