package dev.ell1.jobs.internal.problem;

import dev.ell1.Settings;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import java.util.ArrayList;
import java.util.List;

/** The flags for a warm start. */
public final class StartFlags {
  public static final Flag<Object> PRIMAL = Flag.input("start", "FILE", "Start at this x.");
  private static final Flag<Object> DUAL =
      Flag.input("dual-start", "FILE", "Start at this y, as --dual-out writes it.");

  /** These flags, in the order of the help. */
  public static final List<Flag<?>> ALL = List.of(PRIMAL, DUAL);

  private StartFlags() {}

  /** Returns the settings of each problem, with the starting points that were given. */
  public static List<Settings> applyTo(Settings settings, Arguments given, LoadedProblem loaded) {
    List<double[]> xs = given.has(PRIMAL) ? loaded.readX(given.input(PRIMAL)) : List.of();
    List<double[]> ys = given.has(DUAL) ? loaded.readY(given.input(DUAL)) : List.of();
    List<Settings> each = new ArrayList<>();
    for (int k = 0; k < loaded.problems().size(); k++) {
      Settings started = xs.isEmpty() ? settings : settings.withStart(xs.get(k));
      each.add(ys.isEmpty() ? started : started.withDualStart(ys.get(k)));
    }
    return each;
  }
}
