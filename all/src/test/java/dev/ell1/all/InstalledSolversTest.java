package dev.ell1.all;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.ell1.Solvers;
import dev.ell1.testkit.Conformance;
import dev.ell1.testkit.Law;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every installed solver obeys every law that its capabilities call for. */
class InstalledSolversTest {
  private static final long SEED = Long.getLong("ell1.seed", Conformance.DEFAULT_SEED);

  @Test
  void everyProviderLoads() {
    assertEquals(List.of(), Solvers.installed().failures());
    assertFalse(Solvers.installed().all().isEmpty());
  }

  @TestFactory
  Stream<DynamicTest> eachObeysTheLaws() {
    return laws(SEED, 1);
  }

  @TestFactory
  @Tag("long")
  Stream<DynamicTest> eachObeysTheLawsOnManyMoreProblems() {
    return laws(SEED + 1, Integer.getInteger("ell1.effort", 10));
  }

  private static Stream<DynamicTest> laws(long seed, int effort) {
    return Solvers.installed().all().stream()
        .flatMap(
            solver -> {
              Conformance conformance = Conformance.of(solver).withSeed(seed).withEffort(effort);
              return Arrays.stream(Law.values())
                  .map(
                      law ->
                          DynamicTest.dynamicTest(
                              solver + " " + law, () -> conformance.check(law).orThrow()));
            });
  }
}
