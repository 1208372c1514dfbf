package dev.ell1.auto.internal.interior;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The bounds ‖w_g‖ ≤ c_g on some groups of a vector. Each pairs a multiplier u = (t, v_g) with a
 * slack s = (c_g, −w_g), both in the cone {(a, b) : ‖b‖ ≤ a}. With J = diag(1, −1, …, −1), the
 * scaling of Nesterov and Todd has W² = η²(2ppᵀ − J) and W²s = u, where pᵀJp = 1. So G is η²(I +
 * 2qqᵀ), for the tail q of p.
 *
 * <p>L. Vandenberghe, "The CVXOPT linear and quadratic cone program solvers", 2010.
 */
public final class SecondOrderCones implements Cone {
  /** Cone g has the values from starts[g], which is its head, to before starts[g + 1]. */
  private final int[] starts;

  /** For each value but a head, its position in w. */
  private final int[] positions;

  private final double weight;
  private final double[] u;
  private final double[] s;
  private final double[] du;
  private final double[] ds;
  private final double[] p;

  /** The du + W²ds that complementarity asks for, and the error of s. */
  private final double[] sums;

  private final double[] errors;
  private final double[] etaSquared;
  private final boolean[] vanishing;

  /**
   * Starts at w = 0 and the force v, with about the given product in each cone.
   *
   * @param groups the positions of each group
   * @param weight the number of products that each cone counts for
   */
  public SecondOrderCones(
      List<int[]> groups, IntToDoubleFunction radius, double[] v, double product, double weight) {
    this.weight = weight;
    starts = new int[groups.size() + 1];
    for (int g = 0; g < groups.size(); g++) {
      starts[g + 1] = starts[g] + 1 + groups.get(g).length;
    }
    positions = new int[starts[groups.size()]];
    u = new double[positions.length];
    s = new double[u.length];
    du = new double[u.length];
    ds = new double[u.length];
    p = new double[u.length];
    sums = new double[u.length];
    errors = new double[u.length];
    etaSquared = new double[groups.size()];
    vanishing = new boolean[groups.size()];
    for (int g = 0; g < groups.size(); g++) {
      System.arraycopy(groups.get(g), 0, positions, starts[g] + 1, groups.get(g).length);
      for (int k = starts[g] + 1; k < starts[g + 1]; k++) {
        u[k] = v[positions[k]];
      }
      s[starts[g]] = radius.applyAsDouble(g);
      u[starts[g]] = Math.sqrt(tail(g, u, u)) + weight * product / s[starts[g]];
    }
  }

  /** Moves the start towards another w, as far as keeps about the given products. */
  public void startNear(double[] w, double product) {
    track(w);
    for (int g = 0; g < count(); g++) {
      double radius = s[starts[g]];
      double margin = product / (u[starts[g]] + product / radius);
      double share = Math.min(1, (radius - margin) / Math.sqrt(tail(g, errors, errors)));
      for (int k = starts[g] + 1; k < starts[g + 1]; k++) {
        s[k] = share * errors[k];
        errors[k] = 0;
      }
    }
  }

  /** Returns the number of cones. */
  public int count() {
    return etaSquared.length;
  }

  /** Returns the eigenvalue of a group's G across its axis. */
  public double gainAcross(int g) {
    return etaSquared[g];
  }

  /** Returns the eigenvalue along the axis. */
  public double gainAlong(int g) {
    return etaSquared[g] * (1 + 2 * tail(g, p, p));
  }

  /** Writes the axis of each group: the unit vector along q, or any if that is 0. */
  public void axes(double[] out) {
    for (int g = 0; g < count(); g++) {
      double norm = Math.sqrt(tail(g, p, p));
      for (int k = starts[g] + 1; k < starts[g + 1]; k++) {
        out[positions[k]] = norm > 0 ? p[k] / norm : k == starts[g] + 1 ? 1 : 0;
      }
    }
  }

  /** Computes out ← out + G⁻¹·in on every group. */
  public void addInverseGain(double[] in, double[] out) {
    for (int g = 0; g < count(); g++) {
      double along = 0;
      for (int k = starts[g] + 1; k < starts[g + 1]; k++) {
        along += p[k] * in[positions[k]];
      }
      along *= 2 / (1 + 2 * tail(g, p, p));
      for (int k = starts[g] + 1; k < starts[g + 1]; k++) {
        out[positions[k]] += (in[positions[k]] - along * p[k]) / etaSquared[g];
      }
    }
  }

  @Override
  public void roundForce(double[] v) {
    for (int g = 0; g < count(); g++) {
      for (int k = starts[g] + 1; vanishing[g] && k < starts[g + 1]; k++) {
        v[positions[k]] = 0;
      }
    }
  }

  @Override
  public double degree() {
    return weight * count();
  }

  @Override
  public double complementarity(StepLengths lengths) {
    double sum = 0;
    for (int g = 0; g < count(); g++) {
      double product = 0;
      for (int k = starts[g]; k < starts[g + 1]; k++) {
        product += (u[k] + lengths.ofMultipliers() * du[k]) * (s[k] + lengths.ofSlacks() * ds[k]);
      }
      sum += product;
    }
    return sum;
  }

  @Override
  public void linearise() {
    for (int g = 0; g < count(); g++) {
      int head = starts[g];
      double uSize = Math.sqrt(determinant(g, u));
      double sSize = Math.sqrt(determinant(g, s));
      double norm = Math.sqrt(2 + 2 * (u[head] * s[head] + tail(g, u, s)) / uSize / sSize);
      for (int k = head + 1; k < starts[g + 1]; k++) {
        p[k] = (u[k] / uSize - s[k] / sSize) / norm;
      }
      p[head] = Math.sqrt(1 + tail(g, p, p));
      etaSquared[g] = uSize / sSize;
    }
  }

  @Override
  public void track(double[] w) {
    for (int g = 0; g < count(); g++) {
      for (int k = starts[g] + 1; k < starts[g + 1]; k++) {
        errors[k] = -w[positions[k]] - s[k];
      }
    }
  }

  @Override
  public void aim(double target, boolean corrected, double[] force) {
    for (int g = 0; g < count(); g++) {
      int head = starts[g];
      if (corrected) {
        secondOrderTerm(g);
      }
      double share = weight * target / determinant(g, s);
      double along = 2 * tail(g, p, errors);
      for (int k = head; k < starts[g + 1]; k++) {
        double aim = share * (k == head ? s[k] : -s[k]) - (corrected ? du[k] : 0);
        sums[k] = aim - u[k];
        if (k > head) {
          force[positions[k]] += aim - etaSquared[g] * (errors[k] + along * p[k]);
        }
      }
    }
  }

  /**
   * Overwrites du by W(λ \ (W⁻¹du ∘ W·ds)), for λ = Ws and the Jordan product ∘. Here η cancels.
   */
  private void secondOrderTerm(int g) {
    int head = starts[g];
    rotate(g, du, -1);
    rotate(g, ds, 1);
    double first = du[head] * ds[head] + tail(g, du, ds);
    for (int k = head + 1; k < starts[g + 1]; k++) {
      du[k] = du[head] * ds[k] + ds[head] * du[k];
    }
    System.arraycopy(s, head, ds, head, starts[g + 1] - head);
    rotate(g, ds, 1);
    du[head] = (ds[head] * first - tail(g, ds, du)) / determinant(g, s);
    for (int k = head + 1; k < starts[g + 1]; k++) {
      du[k] = (du[k] - du[head] * ds[k]) / ds[head];
    }
    rotate(g, du, 1);
  }

  /** Multiplies by W/η, or for the sign −1 by its inverse. */
  private void rotate(int g, double[] a, double sign) {
    int head = starts[g];
    double along = tail(g, p, a);
    double factor = sign * a[head] + along / (1 + p[head]);
    a[head] = p[head] * a[head] + sign * along;
    for (int k = head + 1; k < starts[g + 1]; k++) {
      a[k] += factor * p[k];
    }
  }

  @Override
  public StepLengths follow(double[] dw, double @Nullable [] next) {
    double ofMultipliers = 0;
    double ofSlacks = 0;
    for (int g = 0; g < count(); g++) {
      int head = starts[g];
      ds[head] = 0;
      for (int k = head + 1; k < starts[g + 1]; k++) {
        ds[k] = errors[k] - dw[positions[k]];
      }
      double along = 2 * tail(g, p, ds);
      double moved = 0;
      for (int k = head + 1; k < starts[g + 1]; k++) {
        du[k] =
            next == null
                ? sums[k] - etaSquared[g] * (ds[k] + along * p[k])
                : next[positions[k]] - u[k];
        moved += p[k] * (du[k] - sums[k]);
      }
      // W²ds loses digits along p, so the change of t is derived from that of v.
      du[head] = sums[head] + 2 * p[head] * moved / (1 + 2 * tail(g, p, p));
      ofMultipliers = Math.max(ofMultipliers, steepness(g, u, du));
      ofSlacks = Math.max(ofSlacks, steepness(g, s, ds));
    }
    return new StepLengths(1 / ofMultipliers, 1 / ofSlacks);
  }

  /** Returns the inverse of the step at which a point leaves the cone, or at most 0 if it stays. */
  private double steepness(int g, double[] point, double[] move) {
    int head = starts[g];
    double size = Math.sqrt(determinant(g, point));
    double first = (point[head] * move[head] - tail(g, point, move)) / size;
    double share = (first + move[head]) / (point[head] + size);
    double square = 0;
    for (int k = head + 1; k < starts[g + 1]; k++) {
      square += (move[k] - share * point[k]) * (move[k] - share * point[k]);
    }
    return (Math.sqrt(square) - first) / size;
  }

  @Override
  public void advance(StepLengths lengths) {
    for (int g = 0; g < count(); g++) {
      double head = u[starts[g]];
      double slack = determinant(g, s);
      for (int k = starts[g]; k < starts[g + 1]; k++) {
        u[k] += lengths.ofMultipliers() * du[k];
        s[k] += lengths.ofSlacks() * ds[k];
      }
      vanishing[g] = u[starts[g]] / head < determinant(g, s) / slack;
    }
  }

  /** Returns aᵀJa. */
  private double determinant(int g, double[] a) {
    double norm = Math.sqrt(tail(g, a, a));
    return (a[starts[g]] - norm) * (a[starts[g]] + norm);
  }

  private double tail(int g, double[] a, double[] b) {
    double sum = 0;
    for (int k = starts[g] + 1; k < starts[g + 1]; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
