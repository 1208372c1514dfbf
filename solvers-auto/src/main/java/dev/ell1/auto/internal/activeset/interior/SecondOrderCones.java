package dev.ell1.auto.internal.activeset.interior;

import dev.ell1.Steps;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.prox.Term;
import java.util.Arrays;

/**
 * Complex variables v with the cost c|v|. Each has a primal point u = (t, v) and a dual slack s =
 * (c, −z) in the cone {(a, w): a ≥ |w|}. The direction uses the scaling W of Nesterov and Todd, for
 * which W⁻¹u = Ws. Below, ∘ is the Jordan product and det(a, w) = a² − |w|².
 *
 * <p>Yu. E. Nesterov and M. J. Todd, "Primal-dual interior-point methods for self-scaled cones",
 * SIAM Journal on Optimization 8(2), 1998.
 */
final class SecondOrderCones extends NormVariables {
  private final Cone[] cones;

  /** A vector of a cone's space. */
  private record Triple(double a, double re, double im) {
    static final Triple ZERO = new Triple(0, 0, 0);

    double modulus() {
      return Math.sqrt(re * re + im * im);
    }

    double det() {
      return (a - modulus()) * (a + modulus());
    }

    double dot(Triple o) {
      return a * o.a + tailDot(o);
    }

    double tailDot(Triple o) {
      return re * o.re + im * o.im;
    }

    Triple times(double factor) {
      return new Triple(factor * a, factor * re, factor * im);
    }

    Triple plus(double factor, Triple o) {
      return new Triple(a + factor * o.a, re + factor * o.re, im + factor * o.im);
    }

    Triple reflected() {
      return new Triple(a, -re, -im);
    }

    Triple jordan(Triple o) {
      return new Triple(dot(o), a * o.re + o.a * re, a * o.im + o.a * im);
    }

    /** Returns the q with this ∘ q = o. */
    Triple divide(Triple o) {
      double first = (a * o.a - tailDot(o)) / det();
      return new Triple(first, (o.re - first * re) / a, (o.im - first * im) / a);
    }

    /** Applies the hyperbolic rotation that takes (1, 0) to this point, whose det is 1. */
    Triple rotate(Triple o) {
      double share = o.a + tailDot(o) / (1 + a);
      return new Triple(dot(o), o.re + share * re, o.im + share * im);
    }

    /**
     * Returns one over the longest step along a direction that stays in the cone, or less than 0.
     */
    double steepness(Triple direction) {
      double size = Math.sqrt(det());
      Triple centred = reflected().times(1 / size).rotate(direction);
      return (centred.modulus() - centred.a) / size;
    }
  }

  /** One variable. Its scaling W is the rotation to w, times eta. */
  private static final class Cone {
    Triple u = Triple.ZERO;
    Triple s = Triple.ZERO;
    Triple du = Triple.ZERO;
    Triple ds = Triple.ZERO;
    Triple w = Triple.ZERO;
    double eta;

    /** The value of du + W²ds that complementarity fixes, and (c, −z) − s. */
    Triple sum = Triple.ZERO;

    Triple slackError = Triple.ZERO;
    boolean vanishing;

    Triple scale(Triple v) {
      return w.rotate(v).times(eta);
    }
  }

  SecondOrderCones(Term term, double[] values, double[] z, double mean) {
    super(term, values);
    cones = new Cone[bounded.length];
    for (int i = 0; i < cones.length; i++) {
      int k = bounded[i];
      Triple v = new Triple(0, values[2 * k], values[2 * k + 1]);
      Triple slack = new Triple(costs[k], -z[2 * k], -z[2 * k + 1]);
      double margin = mean / (v.modulus() + 2 * mean / costs[k]);
      double shrink = Math.min(1, (costs[k] - margin) / slack.modulus());
      cones[i] = new Cone();
      cones[i].s = new Triple(costs[k], shrink * slack.re, shrink * slack.im);
      cones[i].u = new Triple(v.modulus() + mean / costs[k], v.re, v.im);
    }
  }

  @Override
  int degree() {
    return cones.length;
  }

  @Override
  double complementarity(double primal, double dual) {
    double sum = 0;
    for (Cone cone : cones) {
      sum += cone.u.plus(primal, cone.du).dot(cone.s.plus(dual, cone.ds));
    }
    return sum;
  }

  @Override
  void weighCones(double[] z) {
    for (int i = 0; i < cones.length; i++) {
      Cone cone = cones[i];
      int at = 2 * bounded[i];
      double primalSize = Math.sqrt(cone.u.det());
      double dualSize = Math.sqrt(cone.s.det());
      double cosine = cone.u.dot(cone.s) / (primalSize * dualSize);
      Triple sum = cone.u.times(1 / primalSize).plus(1 / dualSize, cone.s.reflected());
      cone.w = sum.times(1 / Math.sqrt(2 + 2 * cosine));
      cone.eta = Math.sqrt(primalSize / dualSize);
      cone.slackError = new Triple(0, -z[at] - cone.s.re, -z[at + 1] - cone.s.im);
      double modulus = cone.w.modulus();
      weights.gains[at + 1] = cone.eta * cone.eta;
      weights.gains[at] = cone.eta * cone.eta * (1 + 2 * modulus * modulus);
      weights.phases[at] = modulus > 0 ? cone.w.re / modulus : 1;
      weights.phases[at + 1] = modulus > 0 ? cone.w.im / modulus : 0;
    }
  }

  @Override
  void setConeOffsets(double target) {
    for (int i = 0; i < cones.length; i++) {
      Cone cone = cones[i];
      cone.sum = cone.u.times(-1);
      if (target > 0) {
        Triple scaledDu = cone.w.reflected().rotate(cone.du).times(1 / cone.eta);
        Triple secondOrder = cone.scale(cone.s).divide(scaledDu.jordan(cone.scale(cone.ds)));
        cone.sum =
            cone.sum
                .plus(target / cone.s.det(), cone.s.reflected())
                .plus(-1, cone.scale(secondOrder));
      }
      Triple offset = cone.sum.plus(-1, cone.scale(cone.scale(cone.slackError)));
      offsets[2 * bounded[i]] = offset.re;
      offsets[2 * bounded[i] + 1] = offset.im;
    }
  }

  @Override
  Steps directCones(double[] dz) {
    double primal = SolveState.ROUNDING;
    double dual = SolveState.ROUNDING;
    for (int i = 0; i < cones.length; i++) {
      Cone cone = cones[i];
      cone.ds = cone.slackError.plus(-1, new Triple(0, dz[2 * bounded[i]], dz[2 * bounded[i] + 1]));
      // W²ds loses digits along w, so the change of t is derived from that of v.
      Triple change = new Triple(0, changes[2 * bounded[i]], changes[2 * bounded[i] + 1]);
      double along = cone.w.tailDot(change.plus(-1, cone.sum)) / (1 + 2 * cone.w.tailDot(cone.w));
      cone.du = new Triple(cone.sum.a + 2 * cone.w.a * along, change.re, change.im);
      primal = Math.max(primal, cone.u.steepness(cone.du));
      dual = Math.max(dual, cone.s.steepness(cone.ds));
    }
    return new Steps(1 / primal, 1 / dual);
  }

  @Override
  void advance(Steps steps) {
    for (int i = 0; i < cones.length; i++) {
      Cone cone = cones[i];
      Triple u = cone.u.plus(steps.primal(), cone.du);
      Triple s = cone.s.plus(steps.dual(), cone.ds);
      // Tapia's indicator: of t and the slack, the one that this step shrinks more is the zero.
      cone.vanishing = u.a / cone.u.a < s.det() / cone.s.det();
      cone.u = u;
      cone.s = s;
      values[2 * bounded[i]] = u.re;
      values[2 * bounded[i] + 1] = u.im;
    }
    super.advance(steps);
  }

  @Override
  double[] rounded() {
    double[] rounded = values.clone();
    for (int i = 0; i < cones.length; i++) {
      if (cones[i].vanishing) {
        Arrays.fill(rounded, 2 * bounded[i], 2 * bounded[i] + 2, 0);
      }
    }
    return rounded;
  }
}
