package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The DCT-II of an even length n, by Makhoul's FFT of length N = n/2. The frequencies k and N − k
 * give four outputs, and frequency k's place then holds output k and, as its imaginary part, n − k.
 */
final class EvenCosine extends Reduction {
  /** α = exp(−iθ)/√(2n) and β = exp(−5iθ)/√(2n) of each pair, for θ = πk/2n. */
  private final double[] table;

  /** The runs of each group. */
  private final Run[][] runs;

  /** Pairs of positions p + j and q − j, for j &lt; count, with their factors from index t. */
  private record Run(int p, int q, int count, int t) {}

  EvenCosine(int length, TransformKernels kernels) {
    super(Field.REAL, length, length / 2, kernels);
    int pairs = fft.length / 2;
    table = new double[4 * pairs];
    UnitRoots unit = new UnitRoots(4L * length);
    double scale = 1 / Math.sqrt(2.0 * length);
    List<List<Run>> found = Stream.<List<Run>>generate(ArrayList::new).limit(fft.blocks).toList();
    for (int p = 1, t = 0; p < fft.length; ) {
      int q = opposite(p);
      int group = fft.group(p);
      int count = 0;
      while (p + count <= q - count
          && opposite(p + count) == q - count
          && fft.group(p + count) == group) {
        long k = fft.position(p + count);
        int at = t + count++;
        unit.put(k, scale, table, at, at + pairs);
        unit.put(5 * k, scale, table, at + 2 * pairs, at + 3 * pairs);
      }
      if (count > 0) {
        found.get(group).add(new Run(p, q, count, t));
      }
      t += count;
      p += Math.max(count, 1);
    }
    runs = found.stream().map(group -> group.toArray(Run[]::new)).toArray(Run[][]::new);
  }

  private int opposite(int position) {
    return fft.position(fft.length - fft.position(position));
  }

  @Override
  void move(boolean adjoint, double[] x, int at, double[] data, int task, int tasks) {
    int share = length / 4 / tasks;
    if (adjoint) {
      kernels.unfold(x, at, data, 0, fft.im, fft.length - 1, task * share, (task + 1) * share);
    } else {
      kernels.fold(x, at, data, 0, fft.im, fft.length - 1, task * share, (task + 1) * share);
    }
    if (length % 4 != 0 && adjoint) {
      x[at + length - 2] = data[length / 4];
      x[at + length - 1] = data[fft.im + length / 4];
    } else if (length % 4 != 0) {
      data[length / 4] = x[at + length - 2];
      data[fft.im + length / 4] = x[at + length - 1];
    }
  }

  @Override
  void finish(double[] data, boolean adjoint, int group) {
    if (group == 0) {
      double scale = 1 / Math.sqrt(length);
      double even = data[0];
      double odd = data[fft.im];
      data[0] = scale * (even + odd);
      data[fft.im] = scale * (even - odd);
    }
    for (Run run : runs[group]) {
      if (adjoint) {
        kernels.unmirror(data, 0, fft.im, run.p, run.q, run.count, table, run.t);
      } else {
        kernels.mirror(data, 0, fft.im, run.p, run.q, run.count, table, run.t);
      }
    }
  }

  @Override
  int location(int output) {
    return output < fft.length
        ? fft.position(output)
        : fft.im + fft.position(output == fft.length ? 0 : length - output);
  }
}
