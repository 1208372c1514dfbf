package dev.ell1.cli.flags;

import dev.ell1.jobs.internal.problem.StartFlags;

/** The mixin for the {@link StartFlags}. */
public final class StartOptions extends FlagGroup {
  /** Makes the mixin. */
  public StartOptions() {
    super(550, StartFlags.ALL);
  }
}
