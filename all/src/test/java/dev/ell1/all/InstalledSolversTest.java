package dev.ell1.all;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.ell1.Solvers;
import dev.ell1.testkit.Conformance;
import dev.ell1.testkit.Law;
import java.net.URI;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;

/** Every installed solver obeys every law that its capabilities call for. */
class InstalledSolversTest {
  private static final long SEED = Long.getLong("ell1.seed", Conformance.DEFAULT_SEED);

  /** The problems for each law and solver in every build. */
  private static final int SAMPLE = 2;

  private static final EnumSet<Law> ON_LARGE_PROBLEMS =
      EnumSet.of(Law.SIZE, Law.POLLING, Law.RECOVERY);

  @Test
  void everyProviderLoads() {
    assertEquals(List.of(), Solvers.installed().failures());
    assertFalse(Solvers.installed().all().isEmpty());
  }

  /** {@code -Dell1.seed=N} draws another sample. The one peer is the default solver. */
  @TestFactory
  Stream<DynamicTest> eachObeysTheLawsOnASample() {
    Solvers peers = Solvers.of(Solvers.installed().all().get(0).provider());
    return laws(
        EnumSet.complementOf(ON_LARGE_PROBLEMS),
        conformance -> conformance.withPeers(peers).withSeed(SEED).withSample(SAMPLE));
  }

  @TestFactory
  @Tag("long")
  Stream<DynamicTest> eachObeysEveryLaw() {
    int effort = Integer.getInteger("ell1.effort", 2);
    return laws(
        EnumSet.allOf(Law.class), conformance -> conformance.withSeed(SEED).withEffort(effort));
  }

  private static Stream<DynamicTest> laws(Set<Law> laws, UnaryOperator<Conformance> setting) {
    return Solvers.installed().all().stream()
        .flatMap(
            solver -> {
              Conformance conformance = setting.apply(Conformance.of(solver));
              return laws.stream()
                  .map(law -> test(solver + "-" + law, () -> conformance.check(law).orThrow()));
            });
  }

  /** With a source that is no method, Surefire reports the test by its name. */
  private static DynamicTest test(String name, Executable body) {
    return DynamicTest.dynamicTest(name, URI.create("law:" + name), body);
  }
}
