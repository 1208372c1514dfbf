package dev.ell1.frontend.internal.problem;

import dev.ell1.Settings;
import dev.ell1.frontend.internal.arguments.Arguments;
import dev.ell1.frontend.internal.arguments.Flag;
import java.util.List;

/** The flags for a warm start. */
public final class StartFlags {
  private static final Flag<Object> PRIMAL = Flag.input("start", "FILE", "Start at this x.");
  private static final Flag<Object> DUAL =
      Flag.input("dual-start", "FILE", "Start at this y, as --dual-out writes it.");

  /** These flags, in the order of the help. */
  public static final List<Flag<?>> ALL = List.of(PRIMAL, DUAL);

  private StartFlags() {}

  /** Returns the settings with the starting points that were given. */
  public static Settings applyTo(Settings settings, Arguments given, LoadedProblem loaded) {
    Settings started = given.has(PRIMAL) ? settings.withStart(loaded.readX(PRIMAL)) : settings;
    return given.has(DUAL) ? started.withDualStart(loaded.readY(DUAL)) : started;
  }
}
