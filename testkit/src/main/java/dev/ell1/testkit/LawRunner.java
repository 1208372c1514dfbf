package dev.ell1.testkit;

import dev.ell1.spi.Capabilities;
import dev.ell1.testkit.internal.law.Coverage;
import dev.ell1.testkit.internal.law.ProblemSampler;
import dev.ell1.testkit.internal.law.Trial;
import dev.ell1.testkit.internal.law.Violation;
import dev.ell1.testkit.internal.law.Watchdog;
import dev.ell1.testkit.internal.linear.Seeds;
import dev.ell1.testkit.planted.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One law on one solver: draws problems until enough have held, or shrinks the first failure. */
final class LawRunner implements AutoCloseable {
  /** A solver may decline nine problems in ten; beyond that a law has seen too little of it. */
  private static final int DRAWS_PER_CASE = 10;

  /** Draws that the sampler does not admit are not the solver's doing, but must end too. */
  private static final int ATTEMPTS_PER_DRAW = 10;

  /** The aspects beside a goal's own, in each of the tries to meet it. */
  private static final int[] EXTRAS = {6, 3, 1, 0, 0, 0, 0, 0};

  private static final int SHRINKING_ATTEMPTS = 60;

  /**
   * A smaller sample still gets the draws for this many problems, so that chance cannot fail it.
   */
  private static final int FEWEST_CASES = 6;

  private final Conformance subject;
  private final Law law;
  private final ProblemSampler sampler;

  /** Trials have a thread of their own, so that a solver that hangs is reported and left behind. */
  private final ExecutorService executor = Executors.newSingleThreadExecutor(Watchdog::daemon);

  private Watchdog watchdog = new Watchdog(1);
  private String objection = "its capabilities exclude them";
  final Outcome found;

  LawRunner(Conformance subject, Law law) {
    this.subject = subject;
    this.law = law;
    this.found = new Outcome(subject, law);
    this.sampler = law.check.sampler();
  }

  /** Tries the law on a number of problems of the six models, and on as many composite ones. */
  void search(int cases) {
    Random random = Seeds.random(31 * subject.seed + law.toString().hashCode());
    int effort = Math.max(1, cases / law.check.cases());
    watchdog = new Watchdog(effort);
    if (sampler.covers()) {
      Coverage coverage = new Coverage(subject.solver, subject.terms, sampler, random);
      IntStream.range(0, effort).forEach(round -> cover(coverage, cases));
    } else {
      // In a sample, not every form can have its turn.
      int first = cases < law.check.cases() ? random.nextInt(1000) : 0;
      draw(false, first, cases, random);
      if (found.cause == null && law.check.composite()) {
        draw(true, first, cases, random);
      }
    }
    if (found.recipe != null && law.check.shrinks()) {
      found.recipe = found.recipe.shrink(this::failsAlike, SHRINKING_ATTEMPTS);
    }
  }

  private void draw(boolean composite, int first, int cases, Random random) {
    Capabilities declared = subject.solver.provider().capabilities();
    List<Recipe> forms = sampler.forms(declared, subject.terms, composite, random);
    int goal = forms.isEmpty() ? found.cases : found.cases + cases;
    int most = found.cases + found.declined + DRAWS_PER_CASE * Math.max(cases, FEWEST_CASES);
    for (int k = 0;
        found.cause == null
            && found.cases < goal
            && found.cases + found.declined < most
            && k < ATTEMPTS_PER_DRAW * most;
        k++) {
      tryOn(sampler.draw(declared, forms, composite, first + k, random), true);
    }
    // A law may say nothing about the few composite forms that a solver serves.
    if (found.cause == null
        && found.cases < goal
        && sampler.isOrdinary()
        && !(composite && found.declined == 0)) {
      found.cause =
          new Violation(
              "It took %d problems and declined %d, so the law is not shown: %s."
                  .formatted(found.cases, found.declined, objection));
    }
  }

  /**
   * Tries the law until it has held for every goal. A problem with more aspects meets more goals,
   * but may be hard; then plainer ones are tried.
   */
  private void cover(Coverage coverage, int cases) {
    List<Recipe> passed = new ArrayList<>();
    for (List<Coverage.Aspect<?>> goal : coverage.goals()) {
      if (sampler != ProblemSampler.PAIRS) {
        passed.clear();
      }
      for (int extras : EXTRAS) {
        boolean open = found.cause == null && found.cases < cases && !coverage.isMet(goal, passed);
        Recipe recipe = open ? coverage.find(goal, extras).orElse(null) : null;
        if (recipe == null) {
          break;
        } else if (tryOn(recipe, true)) {
          passed.add(recipe);
        }
      }
    }
  }

  /** Returns true if the law holds on a problem, which its sampler may have to admit. */
  boolean tryOn(Recipe recipe, boolean onlyIfAdmitted) {
    Throwable thrown = attempt(recipe, onlyIfAdmitted);
    if (thrown == null) {
      found.cases++;
    } else if (thrown instanceof Trial.Declined) {
      found.declined++;
      objection = String.valueOf(thrown.getMessage());
    } else if (!(thrown instanceof Trial.NotApplicable)) {
      found.recipe = recipe;
      found.cause = thrown;
    }
    return thrown == null;
  }

  private boolean failsAlike(Recipe simpler) {
    watchdog = new Watchdog(1);
    Throwable thrown = subject.hung.get() ? null : attempt(simpler, true);
    boolean alike =
        thrown != null && found.cause != null && thrown.getClass() == found.cause.getClass();
    found.cause = alike ? thrown : found.cause;
    return alike;
  }

  private @Nullable Throwable attempt(Recipe recipe, boolean onlyIfAdmitted) {
    Runnable task =
        () -> {
          Trial trial = new Trial(subject.solver, subject.peers, recipe, watchdog);
          if (onlyIfAdmitted && !sampler.admits(trial)) {
            throw new Trial.NotApplicable();
          }
          law.check.body().accept(trial);
        };
    try {
      executor.submit(task).get(subject.timeout.toMillis(), TimeUnit.MILLISECONDS);
      return null;
    } catch (ExecutionException thrown) {
      return Objects.requireNonNullElse(thrown.getCause(), thrown);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while checking a law.");
    } catch (TimeoutException hung) {
      subject.hung.set(true);
      return new Violation(
          "It did not return. Each step must end; poll Execution.checkCancelled().");
    }
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
