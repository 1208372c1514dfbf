package dev.ell1.testkit;

import dev.ell1.testkit.internal.law.Violation;
import dev.ell1.testkit.internal.linear.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Collects the laws that an operator or a term breaks, so that one run reports them all. */
final class BrokenLaws {
  private final List<String> lines = new ArrayList<>();
  private final long seed;

  BrokenLaws(long seed) {
    this.seed = seed;
  }

  /** Tries a law several times, on random numbers that do not depend on the other laws. */
  void check(String law, int tries, Consumer<Random> body) {
    Random random = Seeds.random(31 * seed + law.hashCode());
    try {
      for (int i = 0; i < tries; i++) {
        body.accept(random);
      }
    } catch (Violation broken) {
      lines.add(law + ": " + broken.getMessage());
    } catch (RuntimeException thrown) {
      lines.add(law + ": It threw " + thrown + ".");
    }
  }

  void throwIfAny(Object subject) {
    if (!lines.isEmpty()) {
      throw new AssertionError(
          subject + " breaks these laws, with seed " + seed + ":\n  " + String.join("\n  ", lines));
    }
  }
}
