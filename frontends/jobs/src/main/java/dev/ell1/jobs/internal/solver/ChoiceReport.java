package dev.ell1.jobs.internal.solver;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.base.Joiner;
import com.google.common.base.Strings;
import dev.ell1.Candidate;
import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows a job's automatic choice of a solver, and says in its report how that came about. */
public final class ChoiceReport {
  private record Choice(Problem problem, Settings settings) {}

  private final Arguments given;

  /** A job's problems are all of one kind, so the latest choice stands for them all. */
  private volatile @Nullable Choice latest;

  public ChoiceReport(Arguments given) {
    this.given = given;
  }

  /** Returns the solvers from which the job must choose. */
  public Solvers solvers() {
    return given
        .host()
        .solvers()
        .withListener((problem, settings) -> latest = new Choice(problem, settings));
  }

  /** Returns the solver that was named, or the best for the problem. */
  public Solver select(Problem problem, Settings settings) {
    String name = SolverFlags.name(given);
    if (given.isOn(SolverFlags.EXPLAIN)) {
      List<Candidate> all = solvers().explain(problem, settings);
      check(
          all.stream().anyMatch(each -> each.outcome() == Candidate.Outcome.CHOSEN),
          "No solver takes %s.\n%s",
          problem,
          Joiner.on('\n').join(all));
    }
    Solver solver = solvers().select(name, problem, settings);
    if (name.equals(Solvers.AUTO)) {
      try {
        var unused = solver.objection(problem, settings);
      } catch (BadInputException option) {
        throw refusal(
            "%s It was the automatic choice; name another with %s.",
            option.reason(), SolverFlags.SOLVER);
      }
    }
    return solver;
  }

  /** Adds every solver if that was asked for, and always a plug-in's win over a built-in solver. */
  public Report addTo(Report report) {
    Choice choice = latest;
    if (choice == null || !SolverFlags.name(given).equals(Solvers.AUTO)) {
      return report;
    }
    List<Candidate> all = given.host().solvers().explain(choice.problem, choice.settings);
    List<Solver> able =
        all.stream()
            .filter(each -> each.outcome() != Candidate.Outcome.REFUSED)
            .map(Candidate::solver)
            .toList();
    Solver builtIn = able.stream().filter(Solver::isBuiltIn).findFirst().orElse(null);
    if (builtIn != null && !able.get(0).isBuiltIn()) {
      report.put("chosen_over", builtIn.name());
      report.line(
          "plug-in",
          "%s (rank %s) was chosen over the built-in %s (rank %s); %s asks for that",
          able.get(0),
          able.get(0).provider().rank(),
          builtIn,
          builtIn.provider().rank(),
          given.host().spell(SolverFlags.SOLVER.is(builtIn.name())));
    }
    if (given.isOn(SolverFlags.EXPLAIN)) {
      report.put("candidates", all.stream().map(ChoiceReport::values).toList());
      int width = all.stream().mapToInt(each -> each.solver().name().length()).max().orElse(0);
      for (Candidate each : all) {
        report.line(
            each.equals(all.get(0)) ? "choice" : "",
            "%s rank %4d  %s: %s",
            Strings.padEnd(each.solver().name(), width, ' '),
            each.rank(),
            each.outcome(),
            each.reason());
      }
    }
    return report;
  }

  private static Map<String, @Nullable Object> values(Candidate candidate) {
    return new Report()
        .put("solver", candidate.solver().name())
        .put("rank", candidate.rank())
        .put("built_in", candidate.solver().isBuiltIn())
        .put("outcome", candidate.outcome().toString())
        .put("reason", candidate.reason())
        .values();
  }
}
