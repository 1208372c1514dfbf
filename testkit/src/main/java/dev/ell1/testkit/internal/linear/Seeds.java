package dev.ell1.testkit.internal.linear;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Random numbers that are the same on every JVM. */
public final class Seeds {
  private Seeds() {}

  /** Returns a generator for a seed. Neighbouring seeds give unrelated numbers. */
  public static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /** Returns one of the values, each as likely as another. */
  public static <T> T pick(Random random, List<T> values) {
    return values.get(random.nextInt(values.size()));
  }
}
