package dev.ell1.bench.generate;

import java.util.random.RandomGenerator;

/** The random draws that the generators share. */
final class Draws {
  private Draws() {}

  /** Returns distinct indices below n in rising order, each subset being equally likely. */
  static int[] subset(int count, int n, RandomGenerator random) {
    int[] chosen = new int[count];
    for (int j = 0, taken = 0; taken < count; j++) {
      if (random.nextInt(n - j) < count - taken) {
        chosen[taken++] = j;
      }
    }
    return chosen;
  }

  /** Returns independent standard normal values. */
  static double[] normal(int count, RandomGenerator random) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = random.nextGaussian();
    }
    return values;
  }
}
