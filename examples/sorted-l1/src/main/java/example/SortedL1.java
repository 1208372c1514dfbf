package example;

import dev.ell1.linear.Vectors;
import dev.ell1.prox.FullPenalty;
import java.util.stream.IntStream;

/** The penalty of SLOPE: Σ wₖ|x|₍ₖ₎, with the moduli and the positive weights in falling order. */
public final class SortedL1 implements FullPenalty {
  private final double[] w;

  public SortedL1(double... weights) {
    w = weights.clone();
  }

  @Override
  public double value(double[] x) {
    int[] order = largestFirst(x);
    return IntStream.range(0, w.length).mapToDouble(k -> w[k] * Math.abs(x[order[k]])).sum();
  }

  /** Shrinks the sorted moduli, and pools neighbours whose means would then be out of order. */
  @Override
  public void prox(double[] v, double step, double[] out) {
    int[] order = largestFirst(v), sizes = new int[w.length];
    double[] sums = new double[w.length];
    int top = -1;
    for (int k = 0; k < w.length; k++) {
      sums[++top] = Math.abs(v[order[k]]) - step * w[k];
      for (sizes[top] = 1;
          top > 0 && sums[top] / sizes[top] > sums[top - 1] / sizes[top - 1];
          top--) {
        sums[top - 1] += sums[top];
        sizes[top - 1] += sizes[top];
      }
    }
    for (int pool = 0, k = 0; pool <= top; pool++) {
      for (int end = k + sizes[pool]; k < end; k++) {
        out[order[k]] = Math.signum(v[order[k]]) * Math.max(0, sums[pool] / sizes[pool]);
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
      gauge = Math.max(gauge, (sum += Math.abs(u[order[k]])) / (budget += w[k]));
    }
    return gauge;
  }

  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    double[] shrunk = new double[u.length];
    prox(u, 1, shrunk);
    Vectors.subtract(u, shrunk, out);
  }

  private static int[] largestFirst(double[] v) {
    return IntStream.range(0, v.length)
        .boxed()
        .sorted((i, j) -> Double.compare(Math.abs(v[j]), Math.abs(v[i])))
        .mapToInt(j -> j)
        .toArray();
  }
}
