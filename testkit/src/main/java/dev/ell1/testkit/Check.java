package dev.ell1.testkit;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Promise;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * How a law is tried.
 *
 * @param applies whether a solver with these capabilities is held to the law
 * @param cases on how many problems, at an effort of 1
 * @param body throws {@link Violation} if the law is broken
 * @param shrinks whether a simpler problem would explain a failure better
 */
record Check(
    Predicate<Capabilities> applies,
    Terrain terrain,
    int cases,
    Consumer<Trial> body,
    boolean shrinks) {

  static Check on(Terrain terrain, int cases, Consumer<Trial> body) {
    return new Check(capabilities -> true, terrain, cases, body, true);
  }

  Check when(Predicate<Capabilities> condition) {
    return new Check(applies.and(condition), terrain, cases, body, shrinks);
  }

  Check given(Promise promise) {
    return when(capabilities -> capabilities.promises().contains(promise));
  }

  Check withoutShrinking() {
    return new Check(applies, terrain, cases, body, false);
  }
}
