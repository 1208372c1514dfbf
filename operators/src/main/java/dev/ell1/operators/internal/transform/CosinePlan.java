package dev.ell1.operators.internal.transform;

import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rows of the 1-D DCT-II, from the DFT V of the even entries followed by the odd ones in reverse
 * (J. Makhoul, "A fast cosine transform in one and two dimensions", IEEE Transactions on Acoustics,
 * Speech, and Signal Processing 28, 1980). Output k is Re(αVₖ), for α = exp(−iθ) and θ = πk/2n.
 *
 * <p>An even number of real values is read as half as many complex ones. With their DFT Z and β =
 * exp(−5iθ), that output is the real part of (α − iβ)Zₖ + (α + iβ)Z̄₋ₖ, up to a factor.
 */
final class CosinePlan implements Plan {
  /** Values that take about 30 µs to reorder, which pays for a second thread. */
  private static final int VALUES_PER_TASK = 1 << 15;

  private final int length;

  /** The distance between the entries in the DFT's input: 1, or 2 if they are its real parts. */
  private final int step;

  private final Plan dft;

  /** For each row, the places of its two frequencies, and the factors of their four parts. */
  private final int[] places;

  private final double[] factors;

  CosinePlan(int length, int @Nullable [] rows) {
    this.length = length;
    step = 1 + length % 2;
    int frequencies = step * length / 2;
    dft = Plan.fourier(Field.COMPLEX, frequencies);
    int count = rows == null ? length : rows.length;
    places = new int[2 * count];
    factors = new double[4 * count];
    UnitRoots unit = new UnitRoots(4L * length);
    double[] roots = new double[4];
    for (int row = 0; row < count; row++) {
      int k = rows == null ? row : rows[row];
      places[2 * row] = 2 * (k % frequencies);
      places[2 * row + 1] = 2 * Math.floorMod(-k, frequencies);
      double scale = Math.sqrt((k == 0 ? 1 : 2) * step / 8.0);
      unit.put(k, scale, roots, 0, 1);
      // The transform of real parts alone has Z̄₋ₖ = Zₖ, and needs no β.
      unit.put(5L * k, step == 1 ? scale : 0, roots, 2, 3);
      factors[4 * row] = roots[0] + roots[3];
      factors[4 * row + 1] = roots[2] - roots[1];
      factors[4 * row + 2] = roots[0] - roots[3];
      factors[4 * row + 3] = roots[2] + roots[1];
    }
  }

  @Override
  public Runner open(Execution execution) {
    Runner fourier = dft.open(execution);
    double[] data = new double[step * length];
    int tasks = Math.max(1, Math.min(execution.threads(), length / VALUES_PER_TASK));
    Shares.Product fold = new Shares.Product(execution, this::fold);
    Shares.Product unfold = new Shares.Product(execution, this::unfold);
    Shares.Product combine = new Shares.Product(execution, this::combine);
    return (adjoint, in, out) -> {
      // The middle entry of an odd length has no partner.
      if (adjoint) {
        spread(in, data);
        fourier.run(true, data, data);
        out[length - 1] = data[length - 1];
        unfold.run(data, out, tasks);
      } else {
        Arrays.fill(data, 0, (step - 1) * data.length, 0);
        data[length - 1] = in[length - 1];
        fold.run(in, data, tasks);
        fourier.run(false, data, data);
        combine.run(data, out, tasks);
      }
    };
  }

  private void fold(double[] x, double[] data, int task, int tasks) {
    int end = Shares.bound(length / 2, task + 1, tasks);
    for (int j = Shares.bound(length / 2, task, tasks); j < end; j++) {
      data[step * j] = x[2 * j];
      data[step * (length - 1 - j)] = x[2 * j + 1];
    }
  }

  private void unfold(double[] data, double[] x, int task, int tasks) {
    int end = Shares.bound(length / 2, task + 1, tasks);
    for (int j = Shares.bound(length / 2, task, tasks); j < end; j++) {
      x[2 * j] = data[step * j];
      x[2 * j + 1] = data[step * (length - 1 - j)];
    }
  }

  private void combine(double[] z, double[] out, int task, int tasks) {
    int end = Shares.bound(out.length, task + 1, tasks);
    for (int row = Shares.bound(out.length, task, tasks); row < end; row++) {
      int p = places[2 * row];
      int q = places[2 * row + 1];
      out[row] =
          (factors[4 * row] * z[p] + factors[4 * row + 1] * z[p + 1])
              + (factors[4 * row + 2] * z[q] + factors[4 * row + 3] * z[q + 1]);
    }
  }

  private void spread(double[] y, double[] z) {
    Arrays.fill(z, 0);
    for (int row = 0; row < y.length; row++) {
      int p = places[2 * row];
      int q = places[2 * row + 1];
      double value = y[row];
      z[p] += factors[4 * row] * value;
      z[p + 1] += factors[4 * row + 1] * value;
      z[q] += factors[4 * row + 2] * value;
      z[q + 1] += factors[4 * row + 3] * value;
    }
  }
}
