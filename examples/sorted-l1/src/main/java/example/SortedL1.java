package example;

import dev.ell1.linear.Field;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Norm;
import java.util.Optional;
import java.util.stream.IntStream;

/** The norm of SLOPE: Σ wₖ|x|₍ₖ₎, with the moduli and the positive weights in falling order. */
public record SortedL1(double... w) implements Norm {
  @Override
  public double value(double[] x) {
    int[] order = largestFirst(x);
    return IntStream.range(0, order.length).mapToDouble(k -> w[k] * Math.abs(x[order[k]])).sum();
  }

  @Override
  public double dual(double[] z) {
    int[] order = largestFirst(z);
    double largest = 0, sum = 0, budget = 0;
    for (int k = 0; k < order.length; k++) {
      sum += Math.abs(z[order[k]]);
      budget += w[k];
      largest = Math.max(largest, sum / budget);
    }
    return largest;
  }

  /** Shrinks the sorted moduli, and pools neighbouring runs until their means fall. */
  @Override
  public void prox(double[] v, double step, double[] out) {
    int[] order = largestFirst(v);
    int[] starts = new int[order.length + 1];
    double[] sums = new double[order.length];
    int runs = 0;
    for (int k = 0; k < order.length; k++) {
      double sum = Math.abs(v[order[k]]) - step * w[k];
      while (runs > 0
          && sums[runs - 1] / (starts[runs] - starts[runs - 1]) <= sum / (k + 1 - starts[runs])) {
        sum += sums[--runs];
      }
      sums[runs++] = sum;
      starts[runs] = k + 1;
    }
    System.arraycopy(v, 0, out, 0, v.length);
    for (int run = 0; run < runs; run++) {
      double mean = Math.max(0, sums[run] / (starts[run + 1] - starts[run]));
      for (int k = starts[run]; k < starts[run + 1]; k++) {
        out[order[k]] = Math.signum(out[order[k]]) * mean;
      }
    }
  }

  @Override
  public int size() {
    return w.length;
  }

  /** The prox leaves any entry at 0 that is 0, so a solver may work on a few entries. */
  @Override
  public Optional<Groups> blocks() {
    return Optional.of(Groups.singletons(Field.REAL, w.length));
  }

  @Override
  public String toString() {
    return "sorted l1 norm";
  }

  /** Returns the entries that are not 0. */
  private static int[] largestFirst(double[] v) {
    return IntStream.range(0, v.length)
        .filter(j -> v[j] != 0)
        .boxed()
        .sorted((i, j) -> Double.compare(Math.abs(v[j]), Math.abs(v[i])))
        .mapToInt(j -> j)
        .toArray();
  }
}
