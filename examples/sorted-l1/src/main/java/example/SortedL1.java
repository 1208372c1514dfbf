package example;

import dev.ell1.prox.FullPenalty;
import java.util.stream.IntStream;

/** The penalty of SLOPE: Σ wₖ|x|₍ₖ₎, with the moduli and the positive weights in falling order. */
public record SortedL1(double... w) implements FullPenalty {
  @Override
  public double value(double[] x) {
    int[] order = largestFirst(x);
    return IntStream.range(0, w.length).mapToDouble(k -> w[k] * Math.abs(x[order[k]])).sum();
  }

  /** Shrinks the sorted moduli; the run with the greatest mean takes that mean, and so on. */
  @Override
  public void prox(double[] v, double step, double[] out) {
    int[] order = largestFirst(v);
    for (int from = 0, to = 0; from < w.length; from = to) {
      double sum = 0, mean = Double.NEGATIVE_INFINITY;
      for (int k = from; k < w.length; k++) {
        sum += Math.abs(v[order[k]]) - step * w[k];
        to = sum / (k + 1 - from) < mean ? to : k + 1;
        mean = Math.max(mean, sum / (k + 1 - from));
      }
      for (int k = from; k < to; k++) {
        out[order[k]] = Math.signum(v[order[k]]) * Math.max(0, mean);
      }
    }
  }

  /** The conjugate of a norm is 0 on the dual ball, and the gauge is the dual norm. */
  @Override
  public double conjugate(double[] u) {
    return 0;
  }

  @Override
  public double dualGauge(double[] u) {
    int[] order = largestFirst(u);
    double gauge = 0, sum = 0, budget = 0;
    for (int k = 0; k < w.length; k++) {
      sum += Math.abs(u[order[k]]);
      budget += w[k];
      gauge = Math.max(gauge, sum / budget);
    }
    return gauge;
  }

  private static int[] largestFirst(double[] v) {
    return IntStream.range(0, v.length)
        .boxed()
        .sorted((i, j) -> Double.compare(Math.abs(v[j]), Math.abs(v[i])))
        .mapToInt(j -> j)
        .toArray();
  }
}
