package dev.ell1.cli.flags;

import dev.ell1.io.ReadOptions;
import dev.ell1.jobs.internal.arguments.TableFlags;

/** The mixin for the {@link TableFlags}. */
public final class TableOptions extends FlagGroup {
  /** Makes the mixin, whose flags stand near the end of the help. */
  public TableOptions() {
    super(901, TableFlags.ALL);
  }

  /** Returns the options that these flags give. */
  public ReadOptions readOptions() {
    return TableFlags.readOptions(arguments());
  }
}
