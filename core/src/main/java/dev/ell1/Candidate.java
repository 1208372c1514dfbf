package dev.ell1;

import dev.ell1.problem.Problem;
import dev.ell1.spi.SolverProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One solver's part in the automatic choice for a problem: see {@link Solvers#explain}.
 *
 * @param solver the solver
 * @param outcome whether it was chosen
 * @param reason why, as a clause such as "it does not serve the model bp"
 */
public record Candidate(Solver solver, Outcome outcome, String reason) {
  /** What became of a solver. */
  public enum Outcome {
    /** It is the best-ranked one that takes the problem. */
    CHOSEN,
    /** It takes the problem, but so does one before it. */
    OUTRANKED,
    /** It does not take the problem. */
    REFUSED;

    /** Returns the name that reports use, such as {@code outranked}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Asks each of the solvers, which come in the order of their ranks. */
  static List<Candidate> among(List<Solver> ranked, Problem problem, Settings settings) {
    List<Candidate> candidates = new ArrayList<>();
    SolverProvider chosen = null;
    for (Solver solver : ranked) {
      Optional<String> objection = Solver.objectionOf(solver.provider(), problem, settings);
      if (objection.isPresent()) {
        candidates.add(new Candidate(solver, Outcome.REFUSED, objection.get()));
      } else if (chosen == null) {
        chosen = solver.provider();
        candidates.add(
            new Candidate(solver, Outcome.CHOSEN, "it is the first that takes the problem"));
      } else {
        String reason =
            chosen.rank() > solver.provider().rank()
                ? chosen.name() + " has a higher rank"
                : chosen.name() + " has the same rank, and comes first in the alphabet";
        candidates.add(new Candidate(solver, Outcome.OUTRANKED, reason));
      }
    }
    return List.copyOf(candidates);
  }

  /** Returns the solver's rank. */
  public int rank() {
    return solver.provider().rank();
  }

  /** Returns the name, the rank, the outcome and the reason, in one line. */
  @Override
  public String toString() {
    return "%s (rank %s) is %s: %s".formatted(solver, rank(), outcome, reason);
  }
}
