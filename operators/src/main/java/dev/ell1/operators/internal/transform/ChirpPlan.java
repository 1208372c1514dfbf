package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/**
 * Bluestein's DFT, for lengths with large prime factors. As 2jk = j² + k² − (k − j)², the DFT is a
 * convolution between two multiplications by the chirp exp(−πij²/n). The convolution is padded to a
 * power of two.
 */
final class ChirpPlan implements Plan {
  private final Plan padded;
  private final double[] chirp;
  private final double[] filter;

  ChirpPlan(int length) {
    // The two ends of the filter are equal, so they may share a place: 2n − 2 values are enough.
    int size = 2 * Integer.highestOneBit(2 * length - 3);
    padded = GridPlan.ofLine(size);
    chirp = new double[2 * length];
    filter = new double[2 * size];
    UnitRoots unit = new UnitRoots(2L * length);
    for (int j = 0; j < length; j++) {
      unit.put((long) j * j, 1, chirp, 2 * j, 2 * j + 1);
      int opposite = (size - j) % size;
      filter[2 * j] = filter[2 * opposite] = chirp[2 * j];
      filter[2 * j + 1] = filter[2 * opposite + 1] = -chirp[2 * j + 1];
    }
    padded.open(Execution.serial()).apply(filter, filter);
    Vectors.scale(Math.sqrt((double) size / length), filter, filter);
  }

  @Override
  public Runner open(Execution execution) {
    Runner fourier = padded.open(execution);
    double[] data = new double[filter.length];
    return (adjoint, in, out) -> {
      double sign = adjoint ? -1 : 1;
      ComplexProducts.multiply(chirp, sign, in, data);
      Arrays.fill(data, chirp.length, data.length, 0);
      fourier.run(false, data, data);
      ComplexProducts.multiply(filter, sign, data, data);
      fourier.run(true, data, data);
      ComplexProducts.multiply(chirp, sign, data, out);
    };
  }
}
