package dev.ell1.jobs.internal.solver;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import java.time.Duration;
import java.util.List;

/** The flags for the tolerance, the limits and the threads. */
public final class SettingsFlags {
  private static final Flag<Double> TOLERANCE =
      Flag.number("tol", "T", "The relative gap and infeasibility that count as optimal.");
  private static final Flag<Long> MAX_ITERATIONS =
      Flag.longInteger(
          "max-iterations", "N", "Stop a solve after this many steps (default 100000).");
  private static final Flag<Double> TIME_LIMIT =
      Flag.number(
          "time-limit", "SECONDS", "Stop a solve after this time, with the best point so far.");
  private static final Flag<Integer> THREADS =
      Flag.integer("threads", "N", "Use at most this many threads (default: all cores).");

  /** These flags, in the order of the help. */
  public static final List<Flag<?>> ALL = List.of(TOLERANCE, MAX_ITERATIONS, TIME_LIMIT, THREADS);

  private SettingsFlags() {}

  /** Returns the given settings, changed by each flag that was given. */
  public static Settings applyTo(Settings defaults, Arguments given) {
    Settings settings = defaults;
    if (given.has(TOLERANCE)) {
      settings = settings.withTolerance(given.require(TOLERANCE));
    }
    if (given.has(MAX_ITERATIONS)) {
      settings = settings.withMaxIterations(given.require(MAX_ITERATIONS));
    }
    if (given.has(TIME_LIMIT)) {
      double seconds = given.require(TIME_LIMIT);
      check(seconds >= 0, "--time-limit is %s; give a number of seconds, 0 or more.", seconds);
      // The cast saturates at about 292 years.
      settings = settings.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
    }
    return given.has(THREADS) ? settings.withThreads(given.require(THREADS)) : settings;
  }
}
