package dev.ell1.cli.flags;

import dev.ell1.Settings;
import dev.ell1.cli.console.Session;
import dev.ell1.jobs.internal.solver.SolverFlags;

/** The mixin for the {@link SolverFlags}. */
public final class SolverOptions extends FlagGroup {
  /** Makes the mixin. */
  public SolverOptions() {
    super(500, SolverFlags.ALL);
  }

  /** Returns the name that was given, or {@code auto}. */
  public String name() {
    return SolverFlags.name(arguments());
  }

  /** Returns the default settings, changed by each flag that was given. */
  public Settings settings() {
    return applyTo(Settings.defaults());
  }

  /** Returns the given settings, changed by each flag that was given. */
  public Settings applyTo(Settings defaults) {
    return SolverFlags.applyTo(defaults, arguments());
  }

  /** Refuses an unknown solver. Call it before reading files, which may take long. */
  public void checkName(Session session) {
    SolverFlags.checkName(arguments(), session);
  }
}
