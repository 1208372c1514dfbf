package dev.ell1.auto.internal.composite.interior;

import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.composite.subproblem.Subproblem;
import dev.ell1.auto.internal.interior.PiecewiseQuadratic;
import dev.ell1.linear.Vectors;

/**
 * A piecewise linear loss can be constant on an interval of an unpenalised variable, as it is
 * between the two middle values of an even sample. Rounding decides where an interior point ends in
 * that interval, so the answer would depend on the order of the rows. This takes the midpoint.
 */
final class FlatIntervals {
  /** A slope below this share of the sum of its terms is 0 but for rounding. */
  private static final double FLAT = 1e-13;

  private FlatIntervals() {}

  /** Moves each unpenalised, unbounded variable to the middle of its interval, if it is in one. */
  static void centre(Subproblem problem, PiecewiseQuadratic loss) {
    Blocks blocks = problem.blocks;
    double[] unit = new double[problem.x.length];
    double[] column = new double[problem.r.length];
    for (int b = 0; b < blocks.count(); b++) {
      for (int v = blocks.start(b); blocks.isFree(b) && v < blocks.end(b); v++) {
        unit[v] = 1;
        problem.matrix.apply(unit, column);
        unit[v] = 0;
        double step = stepToMiddle(loss, column, problem.r);
        problem.x[v] += step;
        Vectors.axpy(-step, column, problem.r);
      }
    }
  }

  /** Returns the middle of the steps t on which loss(r − t·column) is constant, or 0. */
  private static double stepToMiddle(PiecewiseQuadratic loss, double[] column, double[] r) {
    double slope = 0;
    double terms = 0;
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    for (int i = 0; i < r.length; i++) {
      if (column[i] == 0 || loss.lower()[i] == loss.upper()[i]) {
        continue;
      } else if (r[i] == 0 || loss.smoothing(i) > 0) {
        return 0;
      }
      double term = column[i] * (r[i] > 0 ? loss.upper()[i] : loss.lower()[i]);
      slope += term;
      terms += Math.abs(term);
      double kink = r[i] / column[i];
      below = kink < 0 ? Math.max(below, kink) : below;
      above = kink > 0 ? Math.min(above, kink) : above;
    }
    double middle = (below + above) / 2;
    return Math.abs(slope) <= FLAT * terms && Double.isFinite(middle + terms) ? middle : 0;
  }
}
