package dev.ell1.cli.bench;

import dev.ell1.Solution;
import dev.ell1.bench.time.SolveTimer;
import dev.ell1.bench.time.Timing;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.jobs.internal.solve.SolveJob;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;

/** {@code ell1 bench time}: warm, repeated solves of one problem. */
final class TimeCommand {
  private static final String HELP =
"""
Time warm, repeated solves of one problem.
It warms up until the times stop falling (3 to 20 s), then repeats for a second, three times \
at least. Nothing computed from A or b is kept between solves.

Example:
  ell1 bench time --matrix A.npy --rhs b.npy --lambda-ratio 0.1 --json
""";

  private static final Flag<Double> WARM_UP =
      Flag.number(
          "warm-up", "SECONDS", "Solve for this long before timing; 0 times the first solve.");
  private static final Flag<Integer> REPEATS =
      Flag.integer("repeats", "N", "Time this many solves.");
  static final List<Flag<?>> TIMER_FLAGS = List.of(WARM_UP, REPEATS);

  private TimeCommand() {}

  static CommandSpec spec() {
    return Subcommand.of(
        HELP, Flag.concat(SolveJob.SOLVING, TIMER_FLAGS, TableFlags.ALL), TimeCommand::run);
  }

  /** Returns a timer, changed by each flag that was given. */
  static SolveTimer timer(Arguments given, SolveTimer defaults) {
    given.refuseNegative(WARM_UP);
    SolveTimer timer = given.change(defaults, REPEATS, SolveTimer::withRepeats);
    return given.has(WARM_UP) ? timer.withWarmUp(given.duration(WARM_UP)) : timer;
  }

  private static int run(Arguments given, Session session) {
    SolveTimer timer = timer(given, SolveTimer.defaults());
    SolveJob job = new SolveJob(given);
    List<Solution> latest = new ArrayList<>();
    Supplier<Solution> solve =
        () -> {
          latest.clear();
          latest.addAll(job.solve());
          return SolveJob.worst(latest);
        };
    Timing timing =
        timer.time(
            solve,
            solves -> session.line.show(() -> "timing " + job.solverName() + ": solve " + solves));
    Thread.interrupted();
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
    session.print(report.values(), report::text);
    return ExitCodes.of(timing.solution().status());
  }
}
