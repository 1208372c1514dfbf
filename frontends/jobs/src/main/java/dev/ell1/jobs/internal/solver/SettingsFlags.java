package dev.ell1.jobs.internal.solver;

import dev.ell1.Settings;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import java.util.List;

/** The flags for the tolerance, the limits and the threads. */
public final class SettingsFlags {
  public static final Flag<Double> TOLERANCE =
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
    Settings settings = given.change(defaults, TOLERANCE, Settings::withTolerance);
    settings = given.change(settings, MAX_ITERATIONS, Settings::withMaxIterations);
    settings = given.change(settings, THREADS, Settings::withThreads);
    return given.has(TIME_LIMIT) ? settings.withTimeLimit(given.duration(TIME_LIMIT)) : settings;
  }
}
