package dev.ell1.cli.flags;

import dev.ell1.Settings;
import dev.ell1.jobs.internal.solver.SettingsFlags;

/** The mixin for the {@link SettingsFlags}. */
public final class SettingsOptions extends FlagGroup {
  /** Makes the mixin. */
  public SettingsOptions() {
    super(520, SettingsFlags.ALL);
  }

  /** Returns the given settings, changed by each flag that was given. */
  public Settings applyTo(Settings defaults) {
    return SettingsFlags.applyTo(defaults, arguments());
  }
}
