package dev.ell1.testkit;

import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.problem.Model;
import dev.ell1.spi.Promise;
import dev.ell1.term.Terms;
import dev.ell1.testkit.internal.law.Violation;
import dev.ell1.testkit.planted.Recipe;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/**
 * Holds one solver to the laws, without a test framework. The same seed and effort draw the same
 * problems. Laws may be checked from several threads at once.
 */
public final class Conformance {
  /** The seed, unless another is set. */
  public static final long DEFAULT_SEED = 1;

  private static final int MOST_EFFORT = 10_000;

  /** A trial takes milliseconds, so one that takes this long will not end. */
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  final Solver solver;
  final List<Solver> peers;
  final Terms terms;
  final long seed;

  /** The number of problems for a law. */
  private final ToIntFunction<Law> cases;

  final Duration timeout;
  final AtomicBoolean hung = new AtomicBoolean();

  Conformance(
      Solver solver,
      List<Solver> peers,
      Terms terms,
      long seed,
      ToIntFunction<Law> cases,
      Duration timeout) {
    this.terms = terms;
    this.solver = solver;
    this.peers = peers;
    this.seed = seed;
    this.cases = cases;
    this.timeout = timeout;
  }

  /** Returns the laws for a solver, with the installed solvers as its peers. */
  public static Conformance of(Solver solver) {
    return new Conformance(
            solver, List.of(), Terms.installed(), DEFAULT_SEED, law -> law.check.cases(), TIMEOUT)
        .withPeers(Solvers.installed());
  }

  /** Returns this with the solvers that {@link Law#AGREEMENT} compares it with. */
  public Conformance withPeers(Solvers solvers) {
    Set<Model> models = solver.provider().capabilities().models();
    List<Solver> others =
        solvers.all().stream()
            .filter(peer -> !peer.name().equals(solver.name()))
            .filter(peer -> peer.provider().capabilities().promises().contains(Promise.OPTIMUM))
            .filter(peer -> !Collections.disjoint(models, peer.provider().capabilities().models()))
            .toList();
    return new Conformance(solver, others, terms, seed, cases, timeout);
  }

  /** Returns this drawing from other terms than those on the class path, such as a plug-in's. */
  public Conformance withTerms(Terms terms) {
    return new Conformance(solver, peers, terms, seed, cases, timeout);
  }

  /** Returns this with another seed, and so other problems. */
  public Conformance withSeed(long seed) {
    return new Conformance(solver, peers, terms, seed, cases, timeout);
  }

  /** Returns this with a multiple of the usual number of problems. The usual ones come first. */
  public Conformance withEffort(int effort) {
    BadInputException.check(
        effort >= 1 && effort <= MOST_EFFORT,
        "The effort is %s; it multiplies the number of problems, and must be from 1 to %s.",
        effort,
        MOST_EFFORT);
    return new Conformance(solver, peers, terms, seed, law -> effort * law.check.cases(), timeout);
  }

  /**
   * Returns this with only a few problems for each law, in place of an effort. Such a sample is a
   * quick check for every build; it does not cover each model and feature.
   */
  public Conformance withSample(int problems) {
    BadInputException.check(problems >= 1, "A sample of %s problems tests nothing.", problems);
    return new Conformance(
        solver, peers, terms, seed, law -> Math.min(problems, law.check.cases()), timeout);
  }

  /**
   * Checks one law on 6 to 48 problems for each unit of effort, and on as many composite ones if
   * the solver serves any. It shrinks a failure. Whatever the solver throws is a failure. So is a
   * solve that has not returned in two minutes, and after that every law fails untried.
   */
  public Outcome check(Law law) {
    return run(law, runner -> runner.search(cases.applyAsInt(law)));
  }

  /** Checks one law on one problem, such as the counterexample of an earlier outcome. */
  public Outcome check(Law law, Recipe recipe) {
    return run(law, runner -> runner.tryOn(recipe, false));
  }

  Outcome run(Law law, Consumer<LawRunner> work) {
    boolean applies =
        law.check.applies().test(solver.provider().capabilities())
            && !(law == Law.OPTIONS && solver.provider().options().isEmpty())
            && !(law == Law.AGREEMENT && peers.isEmpty());
    try (LawRunner runner = new LawRunner(this, law)) {
      if (applies && hung.get()) {
        runner.found.cause = new Violation("Not tried, since an earlier solve did not return.");
      } else if (applies) {
        work.accept(runner);
      }
      return runner.found;
    }
  }
}
