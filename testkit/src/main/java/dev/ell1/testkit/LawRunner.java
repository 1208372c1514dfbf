package dev.ell1.testkit;

import dev.ell1.spi.Capabilities;
import dev.ell1.testkit.internal.law.Coverage;
import dev.ell1.testkit.internal.law.ProblemSampler;
import dev.ell1.testkit.internal.law.Trial;
import dev.ell1.testkit.internal.law.Violation;
import dev.ell1.testkit.internal.law.Watchdog;
import dev.ell1.testkit.internal.random.Seeds;
import dev.ell1.testkit.planted.Recipe;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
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

  /** Trials have a thread of their own, so that a solver that hangs is reported and left behind. */
  private final ExecutorService executor = Executors.newSingleThreadExecutor(Watchdog::daemon);

  private int held;
  private int declined;

  LawRunner(Conformance subject, Law law) {
    this.subject = subject;
    this.law = law;
  }

  /**
   * Tries the law on a number of problems of the six models, and on as many composite ones.
   *
   * @param sample whether that number is too small for each form to have its turn
   */
  Outcome search(int cases, boolean sample) {
    Random random = Seeds.random(31 * subject.seed + law.toString().hashCode());
    if (law.check.sampler().covers()) {
      return cover(cases, random);
    }
    int first = sample ? random.nextInt(1000) : 0;
    Optional<Outcome> failure = search(false, first, cases, random);
    if (failure.isEmpty() && law.check.composite()) {
      failure = search(true, first, cases, random);
    }
    return failure.orElseGet(
        () -> held > 0 ? outcome(Outcome.Verdict.HOLDS, null, null) : exempt());
  }

  private Optional<Outcome> search(boolean composite, int first, int cases, Random random) {
    Capabilities declared = subject.solver.provider().capabilities();
    ProblemSampler sampler = law.check.sampler();
    List<Recipe> forms = new ArrayList<>(sampler.forms(declared, composite));
    if (forms.isEmpty()) {
      return Optional.empty();
    } else if (composite) {
      // There are more forms than most laws have problems.
      Collections.shuffle(forms, random);
    }
    String objection = "its capabilities exclude them";
    int goal = held + cases;
    int most = held + declined + DRAWS_PER_CASE * Math.max(cases, FEWEST_CASES);
    for (int draw = 0;
        held < goal && held + declined < most && draw < ATTEMPTS_PER_DRAW * most;
        draw++) {
      Recipe recipe = sampler.draw(declared, forms, composite, first + draw, random);
      Throwable thrown = attempt(recipe, true);
      if (thrown == null) {
        held++;
      } else if (thrown instanceof Trial.Declined) {
        declined++;
        objection = String.valueOf(thrown.getMessage());
      } else if (!(thrown instanceof Trial.NotApplicable)) {
        return Optional.of(shrink(recipe, thrown));
      }
    }
    String tooFew =
        "It took %d problems and declined %d, so the law is not shown: %s."
            .formatted(held, declined, objection);
    // A law may say nothing about the few composite forms that a solver serves.
    boolean shown = held == goal || !sampler.isOrdinary() || (composite && declined == 0);
    return shown ? Optional.empty() : Optional.of(fails(null, new Violation(tooFew)));
  }

  /**
   * Tries the law until it has held for every goal, once for each unit of effort. A problem with
   * more aspects meets more goals, but may be hard; then plainer ones are tried.
   */
  private Outcome cover(int cases, Random random) {
    Coverage coverage = new Coverage(subject.solver, law.check.sampler(), random);
    for (int left = cases; left > 0; left -= law.check.cases()) {
      List<Recipe> passed = new ArrayList<>();
      for (List<Coverage.Aspect<?>> goal : coverage.goals()) {
        if (law.check.sampler() != ProblemSampler.PAIRS) {
          passed.clear();
        }
        for (int k = 0; k < EXTRAS.length && held < cases && !coverage.isMet(goal, passed); k++) {
          Recipe recipe = coverage.find(goal, EXTRAS[k]).orElse(null);
          if (recipe == null) {
            break;
          }
          Throwable thrown = attempt(recipe, true);
          if (thrown == null) {
            held++;
            passed.add(recipe);
          } else if (!(thrown instanceof Trial.NotApplicable || thrown instanceof Trial.Declined)) {
            return shrink(recipe, thrown);
          }
        }
      }
    }
    return held > 0 ? outcome(Outcome.Verdict.HOLDS, null, null) : exempt();
  }

  /** Tries the law on one problem, perhaps even if its sampler would not admit it. */
  Outcome replay(Recipe recipe, boolean onlyIfAdmitted) {
    Throwable thrown = attempt(recipe, onlyIfAdmitted);
    if (thrown instanceof Trial.Declined || thrown instanceof Trial.NotApplicable) {
      declined += thrown instanceof Trial.Declined ? 1 : 0;
      return exempt();
    } else if (thrown != null) {
      return fails(recipe, thrown);
    }
    held++;
    return outcome(Outcome.Verdict.HOLDS, null, null);
  }

  Outcome exempt() {
    return outcome(Outcome.Verdict.NOT_APPLICABLE, null, null);
  }

  Outcome fails(@Nullable Recipe recipe, Throwable cause) {
    return outcome(Outcome.Verdict.FAILS, recipe, cause);
  }

  private Outcome shrink(Recipe recipe, Throwable first) {
    Map<Recipe, Throwable> failures = new HashMap<>();
    Predicate<Recipe> failsAlike =
        simpler -> {
          Throwable thrown = subject.hung.get() ? null : attempt(simpler, true);
          return thrown != null
              && thrown.getClass() == first.getClass()
              && failures.put(simpler, thrown) == null;
        };
    Recipe simplest = recipe.shrink(failsAlike, law.check.shrinks() ? SHRINKING_ATTEMPTS : 0);
    return fails(simplest, failures.getOrDefault(simplest, first));
  }

  private @Nullable Throwable attempt(Recipe recipe, boolean onlyIfAdmitted) {
    Runnable task =
        () -> {
          Trial trial = new Trial(subject.solver, subject.peers, recipe);
          if (onlyIfAdmitted && !law.check.sampler().admits(trial)) {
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

  private Outcome outcome(
      Outcome.Verdict verdict, @Nullable Recipe recipe, @Nullable Throwable cause) {
    return new Outcome(
        subject.solver.name(), law, subject.seed, verdict, held, declined, recipe, cause);
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
