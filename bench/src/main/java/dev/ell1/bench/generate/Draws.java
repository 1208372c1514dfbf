package dev.ell1.bench.generate;

import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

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
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }
}
