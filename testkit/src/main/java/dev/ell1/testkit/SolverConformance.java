package dev.ell1.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ell1.Solvers;
import dev.ell1.spi.SolverProvider;
import java.net.URI;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The laws as JUnit 5 tests. Extend it, and name the provider:
 *
 * <pre>{@code
 * class SparsaTest extends SolverConformance {
 *   SparsaTest() { super(new Sparsa()); }
 * }
 * }</pre>
 *
 * <p>The system properties {@code ell1.seed} and {@code ell1.effort} draw other problems, and more.
 */
public abstract class SolverConformance {
  private final SolverProvider provider;

  /** Makes the tests of a provider, which need not be installed. */
  protected SolverConformance(SolverProvider provider) {
    this.provider = provider;
  }

  /** Returns one test for each law. Those that the capabilities do not call for are skipped. */
  @TestFactory
  public final Stream<DynamicTest> laws() {
    // Solvers.of also vets the provider's name and description.
    Conformance conformance =
        Conformance.of(Solvers.of(provider).named(provider.name()))
            .withSeed(Long.getLong("ell1.seed", Conformance.DEFAULT_SEED))
            .withEffort(Integer.getInteger("ell1.effort", 1));
    return Arrays.stream(Law.values()).map(law -> test(conformance, law));
  }

  private static DynamicTest test(Conformance conformance, Law law) {
    // Surefire reports a test whose source is a method as laws()[14], and any other by its name.
    URI source = URI.create("law:" + law);
    return DynamicTest.dynamicTest(law.toString(), source, () -> verify(conformance.check(law)));
  }

  private static void verify(Outcome outcome) {
    outcome.orThrow();
    assumeTrue(outcome.verdict() == Outcome.Verdict.HOLDS, "Its capabilities do not call for it.");
  }
}
