package dev.ell1.cli.options;

import dev.ell1.Settings;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for a warm start. */
public final class StartOptions {
  @Option(names = "--start", paramLabel = "FILE", order = 550, description = "Start at this x.")
  @Nullable String primal;

  @Option(
      names = "--dual-start",
      paramLabel = "FILE",
      order = 551,
      description = "Start at this y, as --dual-out writes it.")
  @Nullable String dual;

  /** Returns the files that {@link #applyTo} reads. */
  public List<String> inputs() {
    return Stream.of(primal, dual).filter(Objects::nonNull).toList();
  }

  /** Returns the settings with the starting points that were given. */
  public Settings applyTo(Settings settings, LoadedProblem loaded) {
    Settings started = primal == null ? settings : settings.withStart(loaded.readX(primal));
    return dual == null ? started : started.withDualStart(loaded.readY(dual));
  }
}
