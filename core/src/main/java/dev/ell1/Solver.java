package dev.ell1;

import dev.ell1.input.BadInputException;
import dev.ell1.problem.Problem;
import dev.ell1.spi.SolverProvider;
import java.util.List;
import java.util.Optional;

/** One algorithm behind the driver. It is immutable, and can solve on many threads at once. */
public final class Solver {
  private final SolverProvider provider;
  private final List<SolverProvider> peers;

  Solver(SolverProvider provider, List<SolverProvider> peers) {
    this.provider = provider;
    this.peers = peers;
  }

  /** Returns the solver of a provider that need not be installed. */
  public static Solver of(SolverProvider provider) {
    return new Solver(provider, List.of());
  }

  /** Returns the name. */
  public String name() {
    return provider.name();
  }

  /** Returns the provider, which has the description, the capabilities and the options. */
  public SolverProvider provider() {
    return provider;
  }

  /** Returns true if this solver comes with ell1, and false for a plug-in. */
  public boolean isBuiltIn() {
    return FatJar.isBuiltIn(provider.getClass().getName());
  }

  /** Returns true if this solver takes the problem with default settings. */
  public boolean serves(Problem problem) {
    return objection(problem, Settings.defaults()).isEmpty();
  }

  /**
   * Returns why this solver would refuse the problem with these settings; empty if it would not.
   *
   * @throws BadInputException if an option is unknown or out of range
   */
  public Optional<String> objection(Problem problem, Settings settings) {
    return new CheckedRequest(provider, problem, settings).objection();
  }

  /** Solves with default settings. */
  public Solution solve(Problem problem) {
    return solve(problem, Settings.defaults());
  }

  /**
   * Solves. Interrupt the thread to cancel; every outcome of the work is a {@link Status}.
   *
   * @throws BadInputException before any work, if the problem is not served or a setting is wrong
   */
  public Solution solve(Problem problem, Settings settings) {
    try (Series series = series(settings)) {
      return series.solve(problem);
    }
  }

  /**
   * Solves independent problems in parallel, such as one for each right-hand side. Those with the
   * same operator object share the work on it. The limits apply to each, and a listener may be
   * called from several threads at once.
   */
  public List<Solution> solveAll(List<Problem> problems, Settings settings) {
    return ParallelSolves.solve(problems, problem -> this, settings);
  }

  /** Returns a series of warm-started solves, which the caller closes. */
  public Series series(Settings settings) {
    return new Series(this, settings);
  }

  /** Starts the bare iteration on a problem that is not trivial. The caller closes it. */
  public Steps steps(Problem problem, Settings settings) {
    return new Steps(this, problem, settings);
  }

  /** Returns the solvers that this one was found with, or else those that its class can see. */
  Solvers neighbours() {
    return peers.isEmpty()
        ? Solvers.installed(provider.getClass().getClassLoader())
        : Solvers.of(peers.toArray(SolverProvider[]::new));
  }

  CheckedRequest accept(Problem problem, Settings settings) {
    CheckedRequest request = new CheckedRequest(provider, problem, settings);
    Optional<String> objection = request.objection();
    if (objection.isEmpty()) {
      return request;
    }
    List<String> able =
        peers.stream()
            .filter(
                peer -> !peer.equals(provider) && objectionOf(peer, problem, settings).isEmpty())
            .map(SolverProvider::name)
            .toList();
    String others = able.isEmpty() ? "" : " These can: " + String.join(", ", able) + ".";
    throw BadInputException.refusal(
        "The solver %s cannot take this problem: %s.%s", name(), objection.get(), others);
  }

  /** Returns why a provider refuses the problem under this stop, whatever options are set. */
  static Optional<String> objectionOf(SolverProvider provider, Problem problem, Settings settings) {
    Settings plain = Settings.defaults().withStop(settings.stop());
    return new CheckedRequest(provider, problem, plain).objection();
  }

  @Override
  public String toString() {
    return name();
  }
}
