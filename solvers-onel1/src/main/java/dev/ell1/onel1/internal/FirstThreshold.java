package dev.ell1.onel1.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.WeightedNorm;
import dev.ell1.spi.Context;
import dev.ell1.spi.Option;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** The first 1/μ: a high quantile of |Aᴴb|, so that the first x has few entries. */
final class FirstThreshold {
  static final Option<Double> QUANTILE =
      Option.real("quantile", "(0, 1]", "the quantile of |Aᴴb| that is the first threshold")
          .withDefault(0.99);

  /** A quantile below this share of the largest entry says nothing of the scale of x. */
  private static final double NEGLIGIBLE = 1e-6;

  private FirstThreshold() {}

  /** Returns the quantile, or the largest entry where Aᴴb is so sparse that the quantile is 0. */
  static double of(Context context, RowMetric metric) {
    Problem problem = context.problem();
    WeightedNorm norm = problem.norm();
    double[] back = new double[problem.xLength()];
    if (metric.isScalar()) {
      Vectors.scale(metric.scale(), context.adjointOfData(), back);
    } else {
      double[] b = problem.data();
      metric.weigh(b, b);
      context.products().adjoint(b, back);
    }
    double[] sizes = new double[problem.operator().columnCount()];
    Arrays.setAll(sizes, j -> norm.weight(j) > 0 ? norm.reach(back, j) / norm.weight(j) : 0);
    double quantile =
        new Percentile(100 * context.option(QUANTILE))
            .withEstimationType(Percentile.EstimationType.R_7)
            .evaluate(sizes);
    double largest = norm.dual(back);
    if (quantile > NEGLIGIBLE * largest) {
      return quantile;
    }
    return largest > 0 ? largest : Vectors.normInf(back, norm.field());
  }
}
