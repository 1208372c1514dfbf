package dev.ell1.prox;

import java.util.Optional;

/**
 * A loss that is a sum over the values of r. A subclass describes one value of weight 1 by a convex
 * function ℓ(b, r) ≥ 0, with r = {@link #origin origin(b)} − η. This class adds the row weights and
 * everything that the certificate and the solvers ask for.
 */
public abstract class SeparableLoss extends Loss implements SmoothRows {
  private static final long serialVersionUID = 1;

  /** Bisection alone could take this many steps to cross the range of a double. */
  private static final int MOST_STEPS = 2200;

  /** Makes a loss with unit row weights and no offsets. */
  protected SeparableLoss() {}

  /** Returns ℓ(b, r). */
  protected abstract double valueAt(double b, double r);

  /** Returns the derivative of ℓ in r; at a kink, the subgradient of least size. */
  protected abstract double slopeAt(double b, double r);

  /** Returns the second derivative of ℓ in r, or 0 where there is none. */
  protected abstract double curvatureAt(double b, double r);

  /** Returns the conjugate sup ur − ℓ(b, r), for u between the least and the greatest slope. */
  protected abstract double conjugateAt(double b, double u);

  /**
   * Returns an M with |ℓ‴| ≤ Mℓ″ for all b and r, or by default +∞. With one, the fits of a path
   * are certified without the conjugate, which is faster. A wrong M gives false proofs.
   */
  protected double curvatureRate() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the infimum of the slopes, which is at most 0. */
  protected double leastSlope(double b) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns the supremum of the slopes, which is at least 0. */
  protected double greatestSlope(double b) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the r with r + step·ℓ′(b, r) = v. The default is Newton's method inside a bracket,
   * which needs a smooth loss.
   */
  protected double proxAt(double b, double v, double step) {
    double far = v - step * slopeAt(b, v);
    double low = Math.max(Math.min(v, far), -Double.MAX_VALUE);
    double high = Math.min(Math.max(v, far), Double.MAX_VALUE);
    double r = v;
    double lastMove = Double.POSITIVE_INFINITY;
    for (int k = 0; k < MOST_STEPS; k++) {
      double excess = r - v + step * slopeAt(b, r);
      if (excess > 0) {
        high = r;
      } else {
        low = r;
      }
      double next = r - excess / (1 + step * curvatureAt(b, r));
      if (Math.abs(next - r) <= 2 * Math.ulp(r)) {
        return next;
      } else if (!(next >= low && next <= high && Math.abs(next - r) < lastMove / 2)) {
        next = low / 2 + high / 2;
      }
      lastMove = Math.abs(next - r);
      r = next;
      if (lastMove == 0) {
        break;
      }
    }
    return r;
  }

  /**
   * Returns the proximity operator of step·ℓ* at u. The default is the slope at a proximal point of
   * ℓ, which needs a smooth loss. Unlike Moreau's difference it cannot leave the domain of ℓ*.
   */
  protected double proxConjugateAt(double b, double u, double step) {
    return slopeAt(b, proxAt(b, u / step, 1 / step));
  }

  @Override
  public final double lowerDual(int index) {
    return weight(index) == 0 ? 0 : weight(index) * leastSlope(response(index));
  }

  @Override
  public final double upperDual(int index) {
    return weight(index) == 0 ? 0 : weight(index) * greatestSlope(response(index));
  }

  @Override
  public final double value(double[] r) {
    double sum = 0;
    for (int i = 0; i < r.length; i++) {
      double v = weight(i);
      sum += v == 0 ? 0 : v * valueAt(response(i), r[i]);
    }
    return sum;
  }

  @Override
  public final void subgradient(double[] r, double[] out) {
    for (int i = 0; i < r.length; i++) {
      double v = weight(i);
      out[i] = v == 0 ? 0 : v * slopeAt(response(i), r[i]);
    }
  }

  @Override
  public final void curvature(double[] r, double[] out) {
    for (int i = 0; i < r.length; i++) {
      double v = weight(i);
      out[i] = v == 0 ? 0 : v * curvatureAt(response(i), r[i]);
    }
  }

  @Override
  public final void prox(double[] v, double step, double[] out) {
    for (int i = 0; i < v.length; i++) {
      double weighted = step * weight(i);
      out[i] = weighted == 0 ? v[i] : proxAt(response(i), v[i], weighted);
    }
  }

  /** Returns f*(y), or +∞ if y is outside its domain by more than rounding. */
  @Override
  public final double conjugate(double[] y) {
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      sum += conjugateOf(i, y[i]);
    }
    return sum;
  }

  private double conjugateOf(int i, double y) {
    double v = weight(i);
    double b = response(i);
    double u = v == 0 ? 0 : Math.max(leastSlope(b), Math.min(greatestSlope(b), y / v));
    if (!(Math.abs(y - v * u) <= ROUNDING * Math.abs(y) + Double.MIN_NORMAL)) {
      return Double.POSITIVE_INFINITY;
    }
    return v == 0 ? 0 : v * conjugateAt(b, u);
  }

  @Override
  public final Optional<SmoothRows> smoothRows() {
    return isSmooth() ? Optional.of(this) : Optional.empty();
  }

  @Override
  public final boolean isQuadratic() {
    return curvatureRate() == 0;
  }

  /** A subclass overrides this only for speed, where one exponential gives all three. */
  @Override
  public double evaluate(double[] r, double[] slopes, double[] curvatures, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double v = weight(i);
      double b = response(i);
      slopes[i] = v == 0 ? 0 : v * slopeAt(b, r[i]);
      curvatures[i] = v == 0 ? 0 : v * curvatureAt(b, r[i]);
      sum += v == 0 ? 0 : v * valueAt(b, r[i]);
    }
    return sum;
  }

  @Override
  public final double gap(
      double[] r, double[] slopes, double[] curvatures, double[] y, int from, int to) {
    double rate = curvatureRate();
    double sum = 0;
    for (int i = from; i < to; i++) {
      double d = y[i] - slopes[i];
      if (rate * Math.abs(d) < SMALL_STEP * curvatures[i]) {
        sum += gapOfSmallStep(d, curvatures[i], rate);
      } else if (d != 0) {
        sum += weight(i) * valueAt(response(i), r[i]) + conjugateOf(i, y[i]) - y[i] * r[i];
      }
    }
    return sum;
  }

  @Override
  public final void proxConjugate(double[] u, double step, double[] out) {
    for (int i = 0; i < u.length; i++) {
      double v = weight(i);
      out[i] = v == 0 ? 0 : v * proxConjugateAt(response(i), u[i] / v, step / v);
    }
  }

  @Override
  public final double dualGauge(double[] y) {
    double gauge = 0;
    for (int i = 0; i < y.length; i++) {
      double bound = y[i] > 0 ? upperDual(i) : lowerDual(i);
      gauge = bound == 0 ? gauge : Math.max(gauge, y[i] / bound);
    }
    return gauge;
  }

  @Override
  public final void clipDual(double[] y, double[] out) {
    for (int i = 0; i < y.length; i++) {
      out[i] = Math.max(lowerDual(i), Math.min(upperDual(i), y[i]));
    }
  }

  /**
   * Computes the product of the distances from y to the ends of its interval, over the length of
   * that interval. For the logistic and Poisson losses this is the curvature.
   */
  @Override
  public final void dualWeights(double[] y, double[] out) {
    for (int i = 0; i < y.length; i++) {
      double below = Math.max(0, y[i] - lowerDual(i));
      double above = Math.max(0, upperDual(i) - y[i]);
      out[i] =
          Math.min(below, above) == Double.POSITIVE_INFINITY
              ? weight(i)
              : 1 / (1 / below + 1 / above);
    }
  }

  /** A slope that only tends to 0 is taken to mean that ℓ keeps falling on that side. */
  @Override
  public final boolean fallsForEver(double[] direction, double slack) {
    boolean falls = false;
    for (int i = 0; i < direction.length; i++) {
      if (weight(i) > 0 && !(Math.abs(direction[i]) <= slack)) {
        double b = response(i);
        if ((direction[i] > 0 ? leastSlope(b) : greatestSlope(b)) != 0) {
          return false;
        }
        falls |= valueAt(b, -Math.signum(direction[i])) > 0 && valueAt(b, 0) > 0;
      }
    }
    return falls;
  }
}
