package dev.ell1.cli.solve;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.ProgressLine;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.ProblemOptions;
import dev.ell1.cli.flags.SolverOptions;
import dev.ell1.cli.flags.StartOptions;
import dev.ell1.frontend.internal.problem.LoadedProblem;
import dev.ell1.frontend.internal.problem.ProblemLoader;
import dev.ell1.frontend.internal.report.Report;
import dev.ell1.problem.Problem;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ell1 solve}: from files to a certified answer. */
@Command(
    name = "solve",
    description = "Solve a problem, and prove the answer (to a gap of 1e-8 by default).",
    footer = {
      "",
      "Examples:",
      "  ell1 solve --matrix A.csv --rhs b.csv --lambda-ratio 0.1 --out x.csv",
      "  ell1 solve --matrix data.mat:A --rhs data.mat:b --sigma 0.05 --debias --json",
      "  ell1 solve --operator dct --size 8192 --rows rows.npy --rhs b.npy --out x.npy"
    })
public final class SolveCommand implements Callable<Integer> {
  @Mixin Session session = new Session();
  @Mixin ProblemOptions problemOptions = new ProblemOptions();
  @Mixin SolverOptions solverOptions = new SolverOptions();
  @Mixin StartOptions start = new StartOptions();
  @Mixin AnswerFiles files = new AnswerFiles();
  @Mixin JsonOption json = new JsonOption();

  @Option(
      names = "--debias",
      order = 560,
      description =
          "Refit the chosen entries by least squares, and write that x. The certificate is still"
              + " that of the optimum.")
  boolean debias;

  @Override
  public Integer call() {
    Settings settings = solverOptions.settings();
    solverOptions.checkName(session);
    files.check(problemOptions, start);
    LoadedProblem loaded =
        new ProblemLoader(problemOptions.arguments(), session).load(settings, debias);
    Solution solution = solve(loaded.problem(), start.applyTo(settings, loaded));

    Report report = Report.of(loaded.problem(), solution);
    double[] x = debias ? debiased(loaded, solution, report) : solution.x();
    if (!json.isOn() && solution.status() != Status.INFEASIBLE) {
      new Support(loaded.problem(), x).describe(report, loaded.names());
    }
    // After Ctrl-C the best point is still to be written.
    Thread.interrupted();
    try {
      files.write(loaded, x, solution);
    } finally {
      json.print(session, report);
    }
    return ExitCodes.of(solution.status());
  }

  private Solution solve(Problem problem, Settings settings) {
    Solver solver = solverOptions.select(session, problem, settings);
    try (ProgressLine line = session.progress()) {
      return solver.solve(problem, line.following(solver.name(), settings));
    }
  }

  private double[] debiased(LoadedProblem loaded, Solution solution, Report report) {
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
      session.note("x is not debiased: " + excuse + ".");
      return solution.x();
    }
    int count = new Support(loaded.problem(), refit.get()).count();
    report.put("debiased_nonzeros", count);
    report.line("debiased", "%s entries refitted; the lines above are of the optimum", count);
    return refit.get();
  }
}
