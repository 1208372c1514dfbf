package dev.ell1.testkit.internal.law;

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
 * @param composite whether it is also tried on as many composite problems, if the solver has any
 */
public record LawCheck(
    Predicate<Capabilities> applies,
    ProblemSampler sampler,
    int cases,
    Consumer<Trial> body,
    boolean shrinks,
    boolean composite) {

  public static LawCheck on(ProblemSampler sampler, int cases, Consumer<Trial> body) {
    return new LawCheck(capabilities -> true, sampler, cases, body, true, true);
  }

  public LawCheck when(Predicate<Capabilities> condition) {
    return new LawCheck(applies.and(condition), sampler, cases, body, shrinks, composite);
  }

  public LawCheck given(Promise promise) {
    return when(capabilities -> capabilities.promises().contains(promise));
  }

  public LawCheck withoutShrinking() {
    return new LawCheck(applies, sampler, cases, body, false, composite);
  }

  public LawCheck onSixModelsOnly() {
    return new LawCheck(applies, sampler, cases, body, shrinks, false);
  }
}
