package dev.ell1.bench.internal.papers;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.bench.internal.phase.PhaseTransition;
import dev.ell1.bench.internal.run.Entrant;
import dev.ell1.stop.StoppingRule;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** How the papers' experiments are run: at which size, and with which solvers beside their own. */
public final class Plan {
  /** No published run takes a tenth of this. */
  private static final int MOST_ITERATIONS = 20_000;

  private static final Duration GUEST_TIME_LIMIT = Duration.ofMinutes(1);

  /** Tells a guest from the same solver as its paper runs it. */
  private static final String GUEST_MARK = "+";

  private final Solvers solvers;
  private final boolean full;
  private final OptionalInt trials;
  private final List<String> guestNames;
  private final List<Entrant> guests;

  /**
   * Makes a plan.
   *
   * @param trials replaces the number of trials of every experiment
   * @param guests solvers that enter every experiment, and run to a certificate
   */
  public Plan(
      Solvers solvers, boolean full, OptionalInt trials, List<String> guests, Settings forGuests) {
    check(
        trials.orElse(1) >= 1,
        "The number of trials is %s; it must be at least 1.",
        trials.orElse(1));
    this.solvers = solvers;
    this.full = full;
    this.trials = trials;
    this.guestNames = guests.stream().distinct().toList();
    Settings settings =
        forGuests.withThreads(1).withTimeLimit(forGuests.timeLimit().orElse(GUEST_TIME_LIMIT));
    this.guests =
        guestNames.stream()
            .map(name -> Entrant.named(solvers, name, settings).labelled(name + GUEST_MARK))
            .toList();
  }

  /** Returns the value for the quick form or that for the papers' own sizes. */
  <T> T pick(T quick, T inFull) {
    return full ? inFull : quick;
  }

  int trials(int quick, int inFull) {
    return trials.orElse(pick(quick, inFull));
  }

  /** Enters a solver as published, with its paper's stopping rule. */
  Entrant published(String name) {
    return Entrant.named(
        solvers,
        name,
        Settings.defaults()
            .withStop(StoppingRule.published())
            .withThreads(1)
            .withMaxIterations(MOST_ITERATIONS));
  }

  Entrant published(String name, double tolerance) {
    return published(name).with(settings -> settings.withTolerance(tolerance));
  }

  /** Returns the paper's entrants, followed by the guests. */
  List<Entrant> lineUp(Entrant... own) {
    return Stream.concat(Stream.of(own), guests.stream()).toList();
  }

  /** Returns the guests as they enter a phase transition. */
  List<Entrant> phaseGuests() {
    return guestNames.stream()
        .map(name -> PhaseTransition.entrant(solvers, name).labelled(name + GUEST_MARK))
        .toList();
  }
}
