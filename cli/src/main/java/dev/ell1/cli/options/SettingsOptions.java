package dev.ell1.cli.options;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the tolerance, the limits and the threads. */
public final class SettingsOptions {
  @Option(
      names = "--tol",
      paramLabel = "T",
      order = 520,
      description = "The relative gap and infeasibility that count as optimal.")
  @Nullable Double tolerance;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      order = 540,
      description = "Stop a solve after this many steps (default 100000).")
  @Nullable Long maxIterations;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      order = 541,
      description = "Stop a solve after this time, with the best point so far.")
  @Nullable Double seconds;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 542,
      description = "Use at most this many threads (default: all cores).")
  @Nullable Integer threads;

  /** Returns the given settings, changed by each flag that was given. */
  public Settings applyTo(Settings defaults) {
    Settings settings = defaults;
    if (tolerance != null) {
      settings = settings.withTolerance(tolerance);
    }
    if (maxIterations != null) {
      settings = settings.withMaxIterations(maxIterations);
    }
    if (seconds != null) {
      check(seconds >= 0, "--time-limit is %s; give a number of seconds, 0 or more.", seconds);
      // The cast saturates at about 292 years.
      settings = settings.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
    }
    return threads == null ? settings : settings.withThreads(threads);
  }
}
