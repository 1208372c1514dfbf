package dev.ell1.frontend.internal.solve;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.frontend.internal.arguments.Arguments;
import dev.ell1.frontend.internal.arguments.Flag;
import dev.ell1.frontend.internal.arguments.Host;
import dev.ell1.frontend.internal.problem.LoadedProblem;
import dev.ell1.frontend.internal.problem.ProblemLoader;
import dev.ell1.frontend.internal.problem.StartFlags;
import dev.ell1.frontend.internal.report.Report;
import dev.ell1.frontend.internal.solver.SolverFlags;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** The job {@code solve}: from named values to a certified answer. */
public final class SolveJob {
  /** The switch that refits the answer. */
  public static final Flag<Boolean> DEBIAS =
      Flag.toggle(
          "debias",
          "Refit the chosen entries by least squares, and write that x. The certificate is still"
              + " that of the optimum.");

  /** Every flag of this job. */
  public static final List<Flag<?>> FLAGS =
      Flag.concat(ProblemLoader.FLAGS, SolverFlags.ALL, StartFlags.ALL, List.of(DEBIAS));

  private SolveJob() {}

  /** Loads the problem and solves it. An interrupt during the solve gives the best point so far. */
  public static Answer run(Arguments given, Host host) {
    Settings plain = SolverFlags.applyTo(Settings.defaults(), given);
    SolverFlags.checkName(given, host);
    LoadedProblem loaded = new ProblemLoader(given, host).load(plain, given.isOn(DEBIAS));
    Problem problem = loaded.problem();
    Settings settings = StartFlags.applyTo(plain, given, loaded);
    Solver solver = SolverFlags.select(given, host, problem, settings);
    Solution solution =
        host.watch(solver.name(), settings, watched -> solver.solve(problem, watched));
    Report report = Report.of(problem, solution);
    double[] x = given.isOn(DEBIAS) ? debiased(loaded, solution, report, host) : solution.x();
    return new Answer(solution.status(), report, loaded, x, solution.y());
  }

  private static double[] debiased(
      LoadedProblem loaded, Solution solution, Report report, Host host) {
    Optional<double[]> refit = Optional.empty();
    String excuse = "the solve ended as " + solution.status();
    if (solution.status() != Status.CANCELLED && solution.status() != Status.INFEASIBLE) {
      try {
        refit = loaded.debias(solution.x());
        excuse = "no entry stands out, or more than b can determine";
      } catch (CancellationException interrupted) {
        excuse = "the refit was cancelled";
      }
    }
    report.put("debiased", refit.isPresent());
    if (refit.isEmpty()) {
      host.note("x is not debiased: " + excuse + ".");
      return solution.x();
    }
    int count = new Support(loaded.problem(), refit.get()).count();
    report.put("debiased_nonzeros", count);
    report.line("debiased", "%s entries refitted; the lines above are of the optimum", count);
    return refit.get();
  }
}
