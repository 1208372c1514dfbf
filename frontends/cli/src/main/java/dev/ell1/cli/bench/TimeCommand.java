package dev.ell1.cli.bench;

import dev.ell1.Solution;
import dev.ell1.bench.time.SolveTimer;
import dev.ell1.bench.time.Timing;
import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.ProgressLine;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.ProblemOptions;
import dev.ell1.cli.flags.SolverOptions;
import dev.ell1.cli.flags.StartOptions;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.jobs.internal.solve.SolveJob;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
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
    SolveJob job = new SolveJob(problemOptions.arguments(), session);
    List<Solution> latest = new ArrayList<>();
    Supplier<Solution> solve =
        () -> {
          latest.clear();
          latest.addAll(job.solve());
          return SolveJob.worst(latest);
        };
    Timing timing;
    try (ProgressLine line = session.progress()) {
      timing =
          timer.time(
              solve, solves -> line.show(() -> "timing " + job.solverName() + ": solve " + solves));
    } finally {
      Thread.interrupted();
    }
    Report report =
        job.report(latest, timing.medianSeconds())
            .put("min_seconds", timing.minSeconds())
            .put("median_seconds", timing.medianSeconds())
            .put("max_seconds", timing.maxSeconds())
            .put("repeats", timing.repeats())
            .put("warm_ups", timing.warmUps())
            .put("threads", job.threads())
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
                job.threads());
    json.print(session, report);
    return ExitCodes.of(timing.solution().status());
  }
}
