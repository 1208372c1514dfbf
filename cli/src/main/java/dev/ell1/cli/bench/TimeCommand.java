package dev.ell1.cli.bench;

import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.bench.time.SolveTimer;
import dev.ell1.bench.time.Timing;
import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.ProgressLine;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.ProblemOptions;
import dev.ell1.cli.flags.SolverOptions;
import dev.ell1.cli.flags.StartOptions;
import dev.ell1.frontend.internal.problem.LoadedProblem;
import dev.ell1.frontend.internal.report.Report;
import dev.ell1.problem.Problem;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ell1 bench time}: warm, repeated solves of one problem. */
@Command(
    name = "time",
    description = {
      "Time warm, repeated solves of one problem.",
      "It warms up until the times stop falling (3 to 20 s), then repeats for a second, three times"
          + " at least. Nothing computed from A or b is kept between solves."
    },
    footer = {
      "",
      "Example:",
      "  ell1 bench time --matrix A.npy --rhs b.npy --lambda-ratio 0.1 --json"
    })
final class TimeCommand implements Callable<Integer> {
  @Mixin Session session = new Session();
  @Mixin ProblemOptions problemOptions = new ProblemOptions();
  @Mixin SolverOptions solverOptions = new SolverOptions();
  @Mixin StartOptions start = new StartOptions();
  @Mixin TimerOptions timerOptions = new TimerOptions();
  @Mixin JsonOption json = new JsonOption();

  @Override
  public Integer call() {
    SolveTimer timer = timerOptions.applyTo(SolveTimer.defaults());
    Settings given = solverOptions.settings();
    solverOptions.checkName(session);
    LoadedProblem loaded = problemOptions.load(session, given);
    Problem problem = loaded.problem();
    Settings settings = start.applyTo(given, loaded);
    Solver solver = solverOptions.select(session, problem, settings);
    Timing timing;
    try (ProgressLine line = session.progress()) {
      timing =
          timer.time(
              solver,
              problem,
              settings,
              solves -> line.show(() -> "timing " + solver + ": solve " + solves));
    } finally {
      Thread.interrupted();
    }
    Report report =
        Report.of(problem, timing.solution())
            .put("min_seconds", timing.minSeconds())
            .put("median_seconds", timing.medianSeconds())
            .put("max_seconds", timing.maxSeconds())
            .put("repeats", timing.repeats())
            .put("warm_ups", timing.warmUps())
            .put("threads", settings.threads())
            .line(
                "time",
                "min %.4g ms, median %.4g ms, max %.4g ms",
                1e3 * timing.minSeconds(),
                1e3 * timing.medianSeconds(),
                1e3 * timing.maxSeconds())
            .line(
                "solves",
                "%,d timed, after %,d to warm up; threads: %s",
                timing.repeats(),
                timing.warmUps(),
                settings.threads());
    json.print(session, report);
    return ExitCodes.of(timing.solution().status());
  }
}
