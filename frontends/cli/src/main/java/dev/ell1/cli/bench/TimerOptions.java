package dev.ell1.cli.bench;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.bench.time.SolveTimer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that override how long a timing warms up and repeats. */
final class TimerOptions {
  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      order = 600,
      description = "Solve for this long before timing; 0 times the first solve.")
  @Nullable Double warmUp;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      order = 601,
      description = "Time this many solves.")
  @Nullable Integer repeats;

  SolveTimer applyTo(SolveTimer defaults) {
    SolveTimer timer = repeats == null ? defaults : defaults.withRepeats(repeats);
    if (warmUp == null) {
      return timer;
    }
    check(
        warmUp >= 0 && Double.isFinite(warmUp),
        "--warm-up is %s; give a number of seconds, 0 or more.",
        warmUp);
    return timer.withWarmUp(Duration.ofNanos((long) (warmUp * 1e9)));
  }
}
