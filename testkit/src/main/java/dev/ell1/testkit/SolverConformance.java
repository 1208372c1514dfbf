package dev.ell1.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ell1.Solvers;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Promise;
import dev.ell1.spi.SolverProvider;
import dev.ell1.term.Terms;
import dev.ell1.testkit.internal.law.ProblemForms;
import dev.ell1.testkit.planted.PlantedProblems;
import dev.ell1.testkit.planted.Recipe;
import java.net.URI;
import java.util.Arrays;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutionResult.Status;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.opentest4j.TestAbortedException;

/**
 * The laws as JUnit 5 tests, and two of them also as jqwik properties. Extend it, and name the
 * provider:
 *
 * <pre>{@code
 * class SparsaTest extends SolverConformance {
 *   SparsaTest() { super(new Sparsa()); }
 * }
 * }</pre>
 *
 * <p>The system properties {@code ell1.seed} and {@code ell1.effort} draw other problems, and more.
 */
@AddLifecycleHook(
    value = SolverConformance.SetUp.class,
    propagateTo = PropagationMode.ALL_DESCENDANTS)
public abstract class SolverConformance {
  private static final String EXEMPT = "Its capabilities do not call for it.";

  private final SolverProvider provider;

  /** Makes the tests of a provider, which need not be installed. */
  protected SolverConformance(SolverProvider provider) {
    this.provider = provider;
  }

  /** Returns one test for each law. Those that the capabilities do not call for are skipped. */
  @TestFactory
  public final Stream<DynamicTest> laws() {
    Conformance conformance = conformance().withEffort(effort());
    return Arrays.stream(Law.values()).map(law -> test(conformance, law));
  }

  private static DynamicTest test(Conformance conformance, Law law) {
    // Surefire reports a test whose source is a method as laws()[14], and any other by its name.
    URI source = URI.create("law:" + law);
    return DynamicTest.dynamicTest(law.toString(), source, () -> verify(conformance.check(law)));
  }

  /** {@link Law#FIXED_POINT} as a property, whose failure jqwik shrinks. */
  @Property
  public final void theAnswerIsAFixedPoint(@ForAll("recipes") Recipe recipe) {
    verifyOn(recipe, Law.FIXED_POINT);
  }

  /** {@link Law#PLANTED_OPTIMUM} as a property, whose failure jqwik shrinks. */
  @Property
  public final void itConvergesToThePlantedOptimum(@ForAll("recipes") Recipe recipe) {
    verifyOn(recipe, Law.PLANTED_OPTIMUM);
  }

  /** Returns small problems that the solver declares. Name it in properties of your own. */
  @Provide
  public final Arbitrary<Recipe> recipes() {
    return PlantedProblems.servedBy(provider.capabilities());
  }

  private void verifyOn(Recipe recipe, Law law) {
    Outcome outcome = conformance().run(law, runner -> runner.tryOn(recipe, true));
    outcome.orThrow();
    Assume.that(outcome.verdict() == Outcome.Verdict.HOLDS);
  }

  private Conformance conformance() {
    // Solvers.of also vets the provider's name and description.
    return Conformance.of(Solvers.of(provider).named(provider.name())).withSeed(seed());
  }

  static long seed() {
    return Long.getLong("ell1.seed", Conformance.DEFAULT_SEED);
  }

  static int effort() {
    return Integer.getInteger("ell1.effort", 1);
  }

  private static void verify(Outcome outcome) {
    outcome.orThrow();
    assumeTrue(outcome.verdict() == Outcome.Verdict.HOLDS, EXEMPT);
  }

  /** Gives the properties their seed and effort, or skips them. */
  static final class SetUp implements AroundPropertyHook {
    private static final int TRIES = 50;

    /** The laws say nothing about an ill-conditioned draw, or one that the solver declines. */
    private static final int DISCARDS_PER_CHECK = 20;

    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      if (context.targetMethod().getDeclaringClass() != SolverConformance.class) {
        return property.execute();
      }
      Capabilities declared = ((SolverConformance) context.testInstance()).provider.capabilities();
      if (!declared.promises().contains(Promise.OPTIMUM)
          || ProblemForms.all(declared, Terms.installed()).isEmpty()) {
        context.attributes().setTries(1);
        return property.execute().mapTo(Status.ABORTED, new TestAbortedException(EXEMPT));
      }
      context.attributes().setSeed(Long.toString(seed()));
      context.attributes().setTries(TRIES * effort());
      context.attributes().setMaxDiscardRatio(DISCARDS_PER_CHECK);
      return property.execute();
    }
  }
}
